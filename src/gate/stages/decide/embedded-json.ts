// Judges the JSON inside a string argument. Servers on version 1 of the Python SDK parse such a
// string and act on what is inside, which the rules would otherwise never see.

import { nestsDeeperThan } from "../../../json/scan.js";
import {
  isList,
  isObject,
  type JsonObject,
  mapMembers,
  parseJson,
  valueAt,
} from "../../../json/value.js";
import type { Allowance } from "../../../policy/evaluate/allowance.js";
import { decide } from "../../../policy/evaluate/decide.js";
import { isStricter } from "../../../policy/tier.js";
import { refuse } from "../../../wire/answer.js";
import type { JudgedCall } from "../../call.js";
import type { JudgingDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

const AMBIGUOUS = refuse(
  "invalid_arguments",
  "An argument is text with JSON in it, which the server may parse. Send it as a list or an object.",
);

/** Refuses a call only if the policy would be stricter about that second reading. */
export function judgeEmbeddedJson({
  filesystem,
  analysers,
}: Pick<JudgingDeps, "filesystem" | "analysers">): Stage<JudgedCall> {
  async function isJudgedAlike(
    { policy, subject, decision }: JudgedCall,
    parsed: JsonObject,
  ): Promise<boolean> {
    const second = await analysers.run((loaded) =>
      decide(policy, { ...subject, arguments: parsed }, filesystem(), loaded),
    );
    const isNew = ({ path }: { path: string }): boolean =>
      !decision.changes.some((one) => one.path === path);
    const addsMore = ({ key, of, amount }: Allowance): boolean =>
      of !== undefined &&
      !decision.allowances.some((one) => one.key === key && one.amount === amount);
    return !(
      isStricter(second.tier, decision.tier) ||
      second.changes.some(isNew) ||
      second.unclampable ||
      second.checks.some((check) => !decision.checks.includes(check)) ||
      second.allowances.some(addsMore)
    );
  }

  return function embeddedJsonStage(call, next) {
    const parsed = withJsonParsed(call.decision.arguments, call);
    if (parsed === call.decision.arguments) {
      return next(call);
    }
    return parsed
      ? isJudgedAlike(call, parsed).then((isAlike) => (isAlike ? next(call) : AMBIGUOUS))
      : AMBIGUOUS;
  };
}

/** Returns undefined if a text can't be read here, since Python may still make something of it. */
function withJsonParsed(
  args: JsonObject,
  { definition, policy, resolution }: JudgedCall,
): JsonObject | undefined {
  const textOf = (key: string): string => (typeof args[key] === "string" ? args[key] : "");
  const mayBeParsed = (key: string): boolean => {
    const declared = valueAt(definition, "inputSchema", "properties", key);
    return declared !== undefined && valueAt(declared, "type") !== "string";
  };
  const keys = resolution
    ? []
    : Object.keys(args).filter((key) => /^\s*[[{]/.test(textOf(key)) && mayBeParsed(key));
  if (keys.length === 0) {
    return args;
  }
  if (keys.some((key) => nestsDeeperThan(policy.limits.nesting, textOf(key)))) {
    return undefined;
  }
  return mapMembers(args, (value, key) => {
    // Python takes these words for numbers, and JSON.parse would give up on them.
    const text = keys.includes(key) ? textOf(key) : "";
    const inner = parseJson(text) ?? parseJson(text.replace(/NaN|Infinity/g, "1e999"));
    return isList(inner) || isObject(inner) ? inner : value;
  });
}
