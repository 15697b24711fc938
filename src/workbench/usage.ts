// The tightest policy that allows the calls that were really made.

import { dirname, isAbsolute, sep } from "node:path";
import { isAltered } from "../audit/mask.js";
import {
  type Json,
  type JsonObject,
  membersOf,
  objectAt,
  parseJson,
  valueAt,
} from "../json/value.js";
import { literally } from "../policy/match/glob.js";
import { hostOf, looksLikeUrl } from "../policy/match/urls.js";
import type { AuditRow } from "../store/audit-table.js";
import { CALL_METHODS } from "../wire/ambiguity.js";
import { type DraftRule, writeDraft } from "./draft.js";

interface Use {
  readonly selector: JsonObject;
  calls: number;
  wasConfirmed: boolean;
  /** The arguments that every call had, each with the values, folders or hosts seen in it. */
  seen: Map<string, Seen> | undefined;
}

interface Seen {
  readonly matcher: "is" | "inside" | "host";
  readonly values: Set<Json>;
}

const MOST_VALUES = 8;
/** A value that was seen once is an example, and one that keeps coming is a setting. */
const CALLS_PER_SETTING = 3;

export class Usage {
  readonly #uses = new Map<string, Use>();

  get isEmpty(): boolean {
    return this.#uses.size === 0;
  }

  /** For a decision row. */
  add({ server, method, tool, tier, verdict, detail, arguments: stored }: AuditRow): void {
    const kind = CALL_METHODS.get(method ?? "");
    if (!kind || server === null || tool === null || verdict !== "allowed") {
      return;
    }
    const selector = { server: literally(server), [kind]: literally(tool) };
    const args = objectAt(parseJson(stored ?? ""));
    if (!valueAt(parseJson(detail ?? ""), "resolved")) {
      this.#count(selector, tier, args);
      return;
    }
    // In a home the tool says nothing about the risk: the same one switches a lamp and opens a door.
    for (const target of targetsIn(args)) {
      this.#count({ ...selector, ...target }, tier, {});
    }
  }

  #count(selector: JsonObject, tier: string | null, args: JsonObject): void {
    const key = JSON.stringify(selector);
    const use = this.#uses.get(key) ?? { selector, calls: 0, wasConfirmed: false, seen: undefined };
    this.#uses.set(key, use);
    use.calls++;
    use.wasConfirmed ||= tier === "confirmed";
    const now = new Map(membersOf(args).map(([name, value]) => [name, seenIn(value)]));
    const kept = [...(use.seen ?? now)].flatMap(([name, before]): [string, Seen][] => {
      const merged = merge(before, now.get(name));
      return merged ? [[name, merged]] : [];
    });
    use.seen = new Map(kept);
  }

  toPolicy(): string {
    const heading = [
      "Allows the calls in the audit log, and no others.",
      "Calls in the unrestricted tier were never recorded, and need rules of their own.",
      "So do the groups and the members of scenes that calls in a home went through.",
    ];
    return writeDraft(
      heading,
      [...this.#uses].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, use]) => ruleFor(use)),
    );
  }
}

/** The entities and services of a recorded plan. */
function targetsIn(plan: JsonObject): JsonObject[] {
  if (typeof plan.entity_id === "string") {
    return [{ entity: literally(plan.entity_id) }];
  }
  return membersOf(plan).map(([id, step]) => ({
    entity: valueAt(step, "untargeted") ? undefined : literally(id),
    service: literally(String(valueAt(step, "service"))),
  }));
}

function ruleFor({ selector, calls, wasConfirmed, seen = new Map() }: Use): DraftRule {
  const isSettled = ({ matcher, values }: Seen): boolean =>
    matcher !== "is" || calls >= CALLS_PER_SETTING * values.size;
  const args = [...seen]
    .filter(([, one]) => isSettled(one))
    .map(([name, { matcher, values }]) => [
      literally(name).replaceAll(".", "\\."),
      { [matcher]: [...values] },
    ]);
  const rule = { ...selector, args: args.length > 0 ? Object.fromEntries(args) : undefined };
  return {
    rule: { ...rule, tier: wasConfirmed ? "confirmed" : "logged" },
    comment: `Calls: ${calls}`,
  };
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
