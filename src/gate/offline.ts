// Judges a call that is only being thought about, with the gate's own stages and no upstream.
import type { AnalyserLoader } from "../effects/analyser-loader.js";
import type { Decision } from "../policy/evaluate/decide.js";
import type { Prober } from "../policy/evaluate/escalate.js";
import type { Filesystem } from "../policy/match/filesystem.js";
import type { Policy } from "../policy/policy.js";
import type { Subject } from "../policy/rule.js";
import { CANCELLED, type Refusal } from "../wire/answer.js";
import { newRequest } from "../wire/compose.js";
import type { Request } from "../wire/message.js";
import { detachedSender, furthestOf, newCall } from "./call.js";
import type { JudgingDeps } from "./deps.js";
import { applyRules, inspect } from "./pipeline.js";
import { fixedTools } from "./server/tool-source.js";

export interface OfflineSetting {
  readonly policy: Policy;
  readonly filesystem: Filesystem;
  readonly prober: Prober;
  readonly analysers: AnalyserLoader;
}

export interface Judgement {
  readonly decision: Decision;
  /** What the gate would answer in place of running the call or asking a person. */
  readonly refusal: Refusal | undefined;
}

/** Nothing is recorded, counted or asked. The tool is taken to exist, with the subject's annotations. */
export async function judgeOffline(
  subject: Subject,
  { policy, filesystem, prober, analysers }: OfflineSetting,
): Promise<Judgement> {
  const deps: JudgingDeps = {
    // A dry run goes on past a refusal, so every call gets as far as a decision.
    dryRun: true,
    tools: fixedTools([
      { name: subject.name, annotations: subject.annotations, inputSchema: subject.inputSchema },
    ]),
    analysers,
    argumentChecks: new WeakMap(),
    filesystem: () => filesystem,
    proberFor: () => prober,
    warn: () => undefined,
  };
  const call = newCall(requestFor(subject), subject, policy, detachedSender());
  const judgeCall = inspect(deps)
    .concat(applyRules(deps))
    .endWith(async () => CANCELLED);
  await judgeCall(call);
  const { decision } = furthestOf(call);
  if (!decision) {
    throw new Error("a stage answered the call before it was judged.");
  }
  return { decision, refusal: call.trace.overruled };
}

function requestFor({ kind, name, arguments: args }: Subject): Request {
  return kind === "resource"
    ? newRequest("resources/read", { uri: name })
    : newRequest(kind === "tool" ? "tools/call" : "prompts/get", { name, arguments: args });
}
