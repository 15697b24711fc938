// Writes the matchers under a rule's `args` from the arguments of recorded calls.
import { dirname, isAbsolute, sep } from "node:path";
import { isAltered, MASK } from "../audit/mask.js";
import { type Json, type JsonObject, valueAt } from "../json/value.js";
import { compilePath, findScalars } from "../policy/match/argument-path.js";
import { literally } from "../policy/match/glob.js";
import { hostOf, looksLikeUrl } from "../policy/match/urls.js";
import { isSuspectValue } from "./lint-patterns.js";

/** An argument's path, and its matcher. */
export type ArgumentCondition = readonly [path: string, matcher: JsonObject];

/** The values, folders or hosts that were seen in one argument. */
interface Seen {
  readonly matcher: "is" | "inside" | "host";
  readonly values: Set<Json>;
}

const MOST_VALUES = 8;
/** A value that was seen once is an example, and one that keeps coming is a setting. */
const CALLS_PER_SETTING = 3;
const LONGEST_QUOTED = 300;
const FILE_CONTENT = /^(contents?|edits)$/;
const ANY_MASK = /\[masked[^\]]*\]/;

/** Returns what all the calls have in common: their folders, their hosts and their settings. */
export function commonConditions(calls: readonly JsonObject[], total: number): ArgumentCondition[] {
  const isSettled = ({ matcher, values }: Seen): boolean =>
    matcher !== "is" || total >= CALLS_PER_SETTING * values.size;
  return Object.keys(calls[0] ?? {}).flatMap((name): ArgumentCondition[] => {
    const seen = calls.map((args) => seenIn(valueAt(args, name) ?? null)).reduce(merge);
    return seen && isSettled(seen) ? [[pathOf(name), { [seen.matcher]: [...seen.values] }]] : [];
  });
}

/**
 * Returns conditions that fit this one call. A file's content, and what the log has masked, may be
 * anything. Of a long text only the beginning is compared.
 */
export function exactConditions(args: JsonObject): ArgumentCondition[] {
  const names = Object.keys(args);
  const telling = names.filter((name) => !FILE_CONTENT.test(name));
  return (telling.length > 0 ? telling : names).flatMap((name): ArgumentCondition[] => {
    const path = pathOf(name);
    const values = [...new Set(findScalars(args, compilePath(path)).map(({ value }) => value))];
    if (values.length > 0 && values.every(isQuotable)) {
      return [[path, { is: values }]];
    }
    const texts = values.filter((value) => typeof value === "string");
    // A value that is masked whole may have been of any type, which no pattern would match.
    return texts.length > 0 && !texts.includes(MASK)
      ? [[path, { matches: texts.map(patternFor) }]]
      : [];
  });
}

function pathOf(name: string): string {
  return literally(name).replaceAll(".", "\\.");
}

function isQuotable(value: Json): boolean {
  return (
    typeof value !== "string" ||
    (value.length <= LONGEST_QUOTED && !isAltered(value) && !isSuspectValue(value))
  );
}

function patternFor(text: string): string {
  const start = [...text.replaceAll(new RegExp(ANY_MASK, "g"), MASK)]
    .slice(0, LONGEST_QUOTED)
    .join("");
  const isWhole = text.length <= LONGEST_QUOTED;
  // A mask that the cut has gone through is dropped, since its letters were never sent.
  const kept = isWhole ? start : start.replace(/\[[a-z]*$/, "");
  return `(?s)^${kept.split(MASK).map(escapeRegex).join(".*")}${isWhole ? "$" : ""}`;
}

function escapeRegex(text: string): string {
  return text
    .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
    .replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

function seenIn(value: Json): Seen | undefined {
  const parts = [value].flat().map((one): [Seen["matcher"], Json] | undefined => {
    if (typeof one !== "string") {
      return typeof one === "boolean" ? ["is", one] : undefined;
    }
    if (isAltered(one) || /[*\\\n]|\.\./.test(one)) {
      return undefined;
    }
    if (looksLikeUrl(one)) {
      return /^https?:\/\/[\w.:-]+([/?#]|$)/.test(one) ? ["host", hostOf(one) ?? ""] : undefined;
    }
    if (isAbsolute(one)) {
      return ["inside", /\.\w+$/.test(one) ? dirname(one) : one];
    }
    return /^[\w-]{1,32}$/.test(one) ? ["is", one] : undefined;
  });
  const matcher = parts[0]?.[0];
  return matcher && parts.every((part) => part?.[0] === matcher)
    ? { matcher, values: new Set(parts.map((part) => part?.[1] ?? null)) }
    : undefined;
}

function merge(before: Seen | undefined, now: Seen | undefined): Seen | undefined {
  if (!before || before.matcher !== now?.matcher) {
    return undefined;
  }
  const all = [...new Set([...before.values, ...now.values])];
  const values = before.matcher === "inside" ? outermost(all.map(String)) : all;
  return values.length <= MOST_VALUES
    ? { matcher: before.matcher, values: new Set(values) }
    : undefined;
}

/** Too many folders are replaced by those above them. */
function outermost(folders: readonly string[]): string[] {
  const kept = [...new Set(folders)].filter(
    (folder, _, all) => !all.some((other) => folder.startsWith(other + sep)),
  );
  const deepest = Math.max(...kept.map((folder) => folder.split(sep).length));
  const raised = (folder: string): string =>
    folder.split(sep).length === deepest ? dirname(folder) : folder;
  return kept.length <= MOST_VALUES ? kept : outermost(kept.map(raised));
}
