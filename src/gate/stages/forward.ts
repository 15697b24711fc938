// The end of the way: hands the call to the upstream, in the order in which the client sent it.
import { CANCELLED } from "../../wire/answer.js";
import type { Next } from "../call.js";
import type { Context } from "../context.js";

export function forward({ upstream }: Context): Next {
  return function forwardCall(call) {
    return new Promise((resolve) => {
      call.turn.take(() => {
        call.forwarded = !call.cancellation.requested;
        resolve(call.forwarded ? upstream.request(call.outgoing, call.cancellation) : CANCELLED);
      });
    });
  };
}
