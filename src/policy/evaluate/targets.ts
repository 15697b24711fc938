// Decides a call that acts on several targets. Each target is decided separately, and the call gets
// the strictest tier among them.

import type { Analysers } from "../../effects/languages.js";
import type { JsonObject } from "../../json/value.js";
import type { Filesystem } from "../match/filesystem.js";
import type { Policy } from "../policy.js";
import type { Subject, Target } from "../rule.js";
import type { Allowance } from "./allowance.js";
import { type Decision, decide } from "./decide.js";
import { strictest } from "./grounds.js";
import type { Change } from "./rewrite.js";

/** One action of a call. It acts on the first target, and reaches the others through that one. */
export interface Part {
  readonly targets: readonly Target[];
  readonly arguments: JsonObject;
}

export interface Resolution {
  readonly kind: "resolution";
  readonly parts: readonly Part[];
  /** Builds the arguments to forward from the rewritten arguments of each part. */
  readonly assemble: (partArguments: readonly JsonObject[]) => JsonObject;
}

export function decideResolved(
  policy: Policy,
  subject: Subject,
  { parts, assemble }: Resolution,
  filesystem: Filesystem,
  analysers: Analysers,
): Decision {
  const judge: Judge = (target, args) =>
    decide(policy, { ...subject, target, arguments: args }, filesystem, analysers);
  const judged = parts.map((part) => decidePart(part, judge));
  const decisions = judged.flatMap((part) => part.decisions);
  const allowances = new Map(
    judged.flatMap((part) => part.allowances).map((one) => [one.key, one]),
  );
  return {
    ...strictest(decisions),
    grounds: decisions.flatMap((decision) => decision.grounds),
    pending: decisions.flatMap((decision) => decision.pending),
    arguments: assemble(judged.map((part) => part.arguments)),
    changes: judged.flatMap((part) => part.changes),
    unclampable: decisions.find((decision) => decision.unclampable)?.unclampable,
    allowances: [...allowances.values()],
    checks: [...new Set(decisions.flatMap((decision) => decision.checks))],
    marks: [...new Set(decisions.flatMap((decision) => decision.marks))],
    raisers: [...new Set(decisions.flatMap((decision) => decision.raisers))],
  };
}

type Judge = (target: Target, args: JsonObject) => Decision;

interface JudgedPart {
  readonly arguments: JsonObject;
  readonly changes: readonly Change[];
  readonly decisions: readonly Decision[];
  readonly allowances: readonly Allowance[];
}

/**
 * A clamp on a group also applies to its members, so the arguments pass through every target's
 * rules.
 */
function decidePart(part: Part, judge: Judge): JudgedPart {
  const [primary] = part.targets;
  const changes: Change[] = [];
  let args = part.arguments;
  const first = part.targets.map((target) => {
    const decision = judge(target, target.ownArguments ?? args);
    if (!target.ownArguments) {
      args = decision.arguments;
      changes.push(...decision.changes.map((change) => ({ ...change, target: primary?.entity })));
    }
    return decision;
  });
  const isFinal = changes.length === 0 || part.targets.length === 1;
  const decisions = isFinal
    ? first
    : part.targets.map((one) => judge(one, one.ownArguments ?? args));
  const allowances = decisions.flatMap((decision, at) => {
    const { entity, services } = part.targets[at] ?? {};
    return decision.allowances.map((one) => ({ ...one, key: `${one.key} ${entity ?? services}` }));
  });
  return { arguments: args, changes, decisions, allowances };
}
