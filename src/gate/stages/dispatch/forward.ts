// The end of the pipeline: hands the call to the upstream, in the order in which the client sent it.
import { CANCELLED } from "../../../wire/answer.js";
import type { DecidedCall } from "../../call.js";
import { inTurn } from "../../client/message-order.js";
import type { ConnectionDeps } from "../../deps.js";
import type { Next } from "../../stage.js";

export function forward({ upstream }: Pick<ConnectionDeps, "upstream">): Next<DecidedCall> {
  return function forwardCall({ outgoing, sender, delivery, onRelated, lease }) {
    const { turn, cancellation } = sender;
    return inTurn(turn, () => {
      if (cancellation.requested) {
        return Promise.resolve(CANCELLED);
      }
      delivery.isForwarded = true;
      delivery.sentAt = performance.now();
      return (lease ?? upstream).request(outgoing, cancellation, onRelated);
    });
  };
}
