// The end of the way: hands the call to the upstream, in the order in which the client sent it.
import { CANCELLED } from "../../../wire/answer.js";
import { inTurn, type Next } from "../../call.js";
import type { Context } from "../../deps.js";

export function forward({ upstream }: Context): Next {
  return function forwardCall(call) {
    return inTurn(call, () => {
      if (call.cancellation.requested) {
        return Promise.resolve(CANCELLED);
      }
      call.forwarded = true;
      call.sentAt = performance.now();
      return upstream.request(call.outgoing, call.cancellation, call.onRelated);
    });
  };
}
