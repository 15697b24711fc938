// Finds the tool that a call names, and refuses the call unless the client can see that tool.

import { objectAt } from "../../../json/value.js";
import { standingProhibition } from "../../../policy/evaluate/decide.js";
import { didYouMean } from "../../../text/suggest.js";
import { shorten } from "../../../text/visible.js";
import { type Refusal, refuse } from "../../../wire/answer.js";
import { ErrorCode } from "../../../wire/message.js";
import type { IdentifiedCall, IncomingCall, ToolLookup } from "../../call.js";
import type { JudgingDeps } from "../../deps.js";
import { calleeOf, isHidden } from "../../server/listed-tool.js";
import type { ToolSource } from "../../server/tool-source.js";
import type { Stage } from "../../stage.js";
import { prohibitedBy } from "../decide/judge.js";

/** This stage never refuses, so that a dry run can go on with whatever it has found. */
export function identify({
  tools,
  adapter,
}: Pick<JudgingDeps, "tools" | "adapter">): Stage<IncomingCall, IdentifiedCall> {
  function identified(call: IncomingCall, lookup: ToolLookup): IdentifiedCall {
    const { subject } = call;
    const definition = lookup.list?.byName.get(subject.name);
    const annotations = definition && objectAt(definition, "annotations");
    const inputSchema =
      definition?.inputSchema === undefined ? undefined : objectAt(definition, "inputSchema");
    const args = adapter?.tidy(subject.arguments) ?? subject.arguments;
    return {
      ...call,
      lookup,
      definition,
      subject: { ...subject, annotations, inputSchema, arguments: args },
    };
  }

  return function identifyStage(call, next) {
    const lookup = call.subject.kind === "tool" ? tools.lookUp(call) : {};
    return lookup instanceof Promise
      ? lookup.then((found) => next(identified(call, found)))
      : next(identified(call, lookup));
  };
}

/** Refuses a tool that the server does not list, or that the policy hides from the list. */
export function requireListed({ tools }: Pick<JudgingDeps, "tools">): Stage<IdentifiedCall> {
  return function listedStage(call, next) {
    const { policy, subject, definition, lookup } = call;
    if (subject.kind !== "tool") {
      return next(call);
    }
    if (!definition) {
      return lookup.failure ?? unknownTool(call, tools);
    }
    const ruling = standingProhibition(policy, subject);
    return ruling ? { ...prohibitedBy(ruling), errorCode: ErrorCode.invalidParams } : next(call);
  };
}

function unknownTool({ policy, subject, lookup }: IdentifiedCall, tools: ToolSource): Refusal {
  const visibleNames = [...(lookup.list?.byName.values() ?? [])]
    .map((tool) => calleeOf(subject.server, tool, subject.roles))
    .filter((callee) => !isHidden(policy, callee))
    .map(({ name }) => tools.shownAs(name));
  const asked = tools.shownAs(subject.name);
  const hint = didYouMean(asked, visibleNames) || " List the tools to see which there are.";
  const message = `There is no tool "${shorten(asked, 128)}".${hint}`;
  return refuse("invalid_arguments", message, { errorCode: ErrorCode.invalidParams });
}
