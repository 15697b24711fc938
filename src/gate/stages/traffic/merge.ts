// Lets identical reads that are in flight together share one request to the server.
import { type Answer, CANCELLED } from "../../../wire/answer.js";
import { Cancellation } from "../../../wire/cancellation.js";
import { freshId, withId } from "../../../wire/compose.js";
import { needsInput } from "../../../wire/era.js";
import { type Call, decisionOf, type Next, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";

export interface Flight {
  /** The call that is sent. It is cancelled only when nobody waits for it any more. */
  readonly call: Call;
  readonly answer: Promise<Answer>;
  waiting: number;
}

export function merge({ server: { load } }: Context): Stage {
  function launch(call: Call, key: string, next: Next): Flight {
    // It may outlive the request that began it, whose id the client is then free to use again.
    const outgoing = withId(call.outgoing, freshId());
    const sent = { ...call, outgoing, cancellation: new Cancellation() };
    const flight = { call: sent, answer: next(sent), waiting: 0 };
    const land = (): unknown => load.flights.get(key) === flight && load.flights.delete(key);
    flight.answer.then(land, land);
    sent.cancellation.listen(land);
    load.flights.set(key, flight);
    return flight;
  }

  return async function mergeStage(call, next) {
    const { answerKey: key, cancellation } = call;
    if (key === undefined || !decisionOf(call).traffic?.merge || cancellation.requested) {
      return next(call);
    }
    const joined = load.flights.get(key);
    const flight = joined ?? launch(call, key, next);
    const answer = await share(flight, cancellation);
    // A question, and the state that goes with it, is for the one who was asked.
    if (joined && answer.kind === "response" && needsInput(answer.body.result)) {
      return next(call);
    }
    call.served = joined ? "merged" : call.served;
    call.forwarded = flight.call.forwarded;
    return answer.kind === "response" ? withId(answer, call.request.id) : answer;
  };
}

function share(flight: Flight, cancellation: Cancellation): Promise<Answer> {
  flight.waiting++;
  return new Promise((resolve, reject) => {
    flight.answer.then(resolve, reject);
    cancellation.listen(() => {
      resolve(CANCELLED);
      if (--flight.waiting === 0) {
        flight.call.cancellation.request();
      }
    });
  });
}
