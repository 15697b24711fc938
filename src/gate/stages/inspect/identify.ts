// Finds the tool that a call names among those that its server lists and the policy shows.

import { objectAt, valueAt } from "../../../json/value.js";
import { standingProhibition } from "../../../policy/evaluate/decide.js";
import { didYouMean } from "../../../text/suggest.js";
import { shorten } from "../../../text/visible.js";
import { healthOf, openCircuit } from "../../../upstream/breaker.js";
import { type Answer, type Refusal, refuse } from "../../../wire/answer.js";
import { withId } from "../../../wire/compose.js";
import { isNegotiation } from "../../../wire/era.js";
import { ErrorCode } from "../../../wire/message.js";
import type { Call, Next, Stage } from "../../call.js";
import type { Context } from "../../deps.js";
import { isHidden } from "../../filter/tool-list.js";
import type { ToolList } from "../../server/tool-catalogue.js";
import { blocked } from "../decide/judge.js";

export function identify(context: Context): Stage {
  function find(call: Call, tools: ToolList | Answer, next: Next): ReturnType<Stage> {
    if (tools.kind !== "tools") {
      return tools;
    }
    const { server, kind, name, roles, arguments: args } = call.subject;
    const definition = tools.byName.get(name);
    if (!definition) {
      return call.outage ?? unlisted(call, tools, context);
    }
    const annotations = objectAt(definition, "annotations");
    call.tools = tools;
    call.definition = definition;
    call.subject = { server, kind, name, roles, arguments: args, annotations };
    const ruling = standingProhibition(call.policy, call.subject);
    return ruling ? { ...blocked(ruling), errorCode: ErrorCode.invalidParams } : next(call);
  }

  return function identifyStage(call, next) {
    if (call.subject.kind !== "tool") {
      return next(call);
    }
    // A name that is not on the list may be newer than the list.
    const known = context.server.catalogue.current;
    return known?.byName.has(call.subject.name)
      ? find(call, known, next)
      : fetchTools(call, context).then((tools) => find(call, tools, next));
  };
}

async function fetchTools(call: Call, context: Context): Promise<ToolList | Answer> {
  const { breaker, catalogue } = context.server;
  const waitMs = context.dryRun || context.server.adapter ? 0 : breaker.waitMs(call.policy.breaker);
  if (waitMs > 0) {
    // The cache may still have an answer, and the call has to be judged to get it.
    call.outage = openCircuit(waitMs);
    return (call.policy.sharesAnswers && catalogue.last) || call.outage;
  }
  const tools = await catalogue.fetch(call.request, (request) => context.upstream.request(request));
  if (tools.kind === "tools") {
    return tools;
  }
  const admission = breaker.admit(call.policy.breaker);
  if (admission.admitted) {
    admission.report(healthOf(tools) === "failure" ? "failure" : "neutral");
  }
  return tools.kind === "cancelled" ? tools : withoutList(call, tools);
}

function withoutList(call: Call, answer: Exclude<Answer, { kind: "cancelled" }>): Answer {
  const notSent = "The call was not sent, because the server did not list its tools";
  if (answer.kind === "refusal" && answer.isUnsent) {
    return answer;
  }
  if (answer.kind === "refusal") {
    const [cause] = answer.message.split(/(?<=\.) /);
    return { ...answer, message: `${notSent}. ${cause} Try again later.` };
  }
  if (isNegotiation(valueAt(answer.body, "error", "code"))) {
    return withId(answer, call.request.id);
  }
  const cause = shorten(String(valueAt(answer.body, "error", "message")), 200);
  return refuse("upstream_failed", `${notSent}. It said: ${cause}`);
}

function unlisted(
  { policy, subject }: Call,
  tools: ToolList,
  { server, calleeOf }: Context,
): Refusal {
  const shown = [...tools.byName.values()].map(calleeOf).filter((tool) => !isHidden(policy, tool));
  const asked = server.shownAs(subject.name);
  const hint =
    didYouMean(
      asked,
      shown.map(({ name }) => server.shownAs(name)),
    ) || " List the tools to see which there are.";
  const message = `There is no tool "${shorten(asked, 128)}".${hint}`;
  return refuse("invalid_arguments", message, { errorCode: ErrorCode.invalidParams });
}
