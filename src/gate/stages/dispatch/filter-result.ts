// Screens what the server answers, and keeps it from sampling where the policy says so.
import { objectAt, valueAt } from "../../../json/value.js";
import { refuse } from "../../../wire/answer.js";
import { decisionOf, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";
import { screen } from "../../filter/result-size.js";

export const SAMPLING = "sampling/createMessage";
export const NO_SAMPLING = "The policy does not let this server have the model write for it.";

export function screenResult({ server, running }: Context): Stage {
  return async function screenStage(call, next) {
    const { guards } = decisionOf(call);
    running.begin(call, guards);
    const answer = await next(call);
    running.end(call, answer);
    if (answer.kind !== "response") {
      return answer;
    }
    if (guards.sampling === "deny") {
      const asked = Object.values(objectAt(answer.body, "result", "inputRequests"));
      if (asked.some((request) => valueAt(request, "method") === SAMPLING)) {
        return refuse("prohibited", NO_SAMPLING);
      }
    }
    if (guards.secrets === "off" && guards.resultSize === "off") {
      return answer;
    }
    const { response, ...screened } = screen(answer, guards, server.secrets);
    call.screened = screened;
    return response;
  };
}
