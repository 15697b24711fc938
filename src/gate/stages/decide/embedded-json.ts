// Servers on version 1 of the Python SDK parse JSON in a string argument, and act on what is inside.

import { nestsDeeperThan } from "../../../json/scan.js";
import {
  isList,
  isObject,
  type JsonObject,
  mapMembers,
  parseJson,
  valueAt,
} from "../../../json/value.js";
import { decide } from "../../../policy/evaluate/decide.js";
import { isStricter } from "../../../policy/tier.js";
import { refuse } from "../../../wire/answer.js";
import { type Call, decisionOf, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";

const AMBIGUOUS = refuse(
  "invalid_arguments",
  "An argument is text with JSON in it, which the server may parse. Send it as a list or an object.",
);

/** Refuses a call only if the policy would be stricter about that second reading. */
export function reread({ places }: Context): Stage {
  return function rereadStage(call, next) {
    const { policy, subject } = call;
    const { tier, changes, arguments: sent } = decisionOf(call);
    const parsed = withJsonParsed(sent, call);
    if (parsed === sent) {
      return next(call);
    }
    const second = parsed && decide(policy, { ...subject, arguments: parsed }, places());
    const isNew = ({ path }: { path: string }): boolean =>
      !changes.some((one) => one.path === path);
    const differs =
      !second || isStricter(second.tier, tier) || second.changes.some(isNew) || second.unclampable;
    return differs ? AMBIGUOUS : next(call);
  };
}

/** Undefined if Python may make something of a text that can't be read here. */
function withJsonParsed(
  args: JsonObject,
  { definition, policy, resolution }: Call,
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
