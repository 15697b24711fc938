// How a draft policy would have decided a recorded call, where the record is enough to tell.

import { isDeepStrictEqual } from "node:util";
import { isAltered, withoutKnown } from "../audit/mask.js";
import { judgeOffline, type OfflineSetting } from "../gate/offline.js";
import { calleeOf } from "../gate/server/listed-tool.js";
import {
  isObject,
  type Json,
  type JsonObject,
  membersOf,
  objectAt,
  parseJson,
  valueAt,
} from "../json/value.js";
import { type Decision, rulesFor } from "../policy/evaluate/decide.js";
import { compilePath, findScalars } from "../policy/match/argument-path.js";
import type { Policy } from "../policy/policy.js";
import { type Rule, type Subject, TARGET_KEYS } from "../policy/rule.js";
import { isStricter } from "../policy/tier.js";
import type { PinSet } from "../state/pins.js";
import type { AuditRow } from "../store/audit-table.js";
import { CALL_METHODS } from "../wire/ambiguity.js";

export type Replayed =
  | { readonly result: "same" }
  | {
      readonly result: "different";
      readonly now: string;
      readonly rule: string | undefined;
      readonly rewritten: boolean;
    }
  | { readonly result: "unknown"; readonly why: string };

export interface ReplaySetting extends OfflineSetting {
  /** The pins hold the annotations that the tools were listed with. */
  readonly pins: ReadonlyMap<string, PinSet>;
}

/** Returns the call of a decision row as the client sent it, less what the log has masked. */
export function subjectOfRow(row: AuditRow, pins: ReplaySetting["pins"]): Subject {
  const [server, name] = [row.server ?? "", row.tool ?? ""];
  const kind = CALL_METHODS.get(row.method ?? "") ?? "tool";
  const definition = objectAt(pins.get(server)?.pinned, name);
  return {
    ...calleeOf(server, definition),
    inputSchema: isObject(definition.inputSchema) ? definition.inputSchema : undefined,
    name,
    kind,
    arguments: kind === "resource" ? { uri: name } : objectAt(givenArguments(row)),
    time: Date.parse(row.time),
  };
}

function givenArguments(row: AuditRow): Json | undefined {
  return parseJson(row.original ?? row.arguments ?? "");
}

export async function replayRow(row: AuditRow, setting: ReplaySetting): Promise<Replayed> {
  const { policy, pins } = setting;
  if (valueAt(parseJson(row.detail ?? ""), "resolved")) {
    return { result: "unknown", why: "its targets depend on the home as it was" };
  }
  const subject = subjectOfRow(row, pins);
  const { server, kind, name } = subject;
  const definition = valueAt(pins.get(server)?.pinned, name);
  const given = kind === "resource" ? subject.arguments : givenArguments(row);

  // Without annotations, each rule about them could have matched.
  const variants =
    definition || kind !== "tool"
      ? [subject]
      : [subject, { ...subject, annotations: { readOnlyHint: true } }];
  const byRole = policy.rules.find(
    (rule) =>
      rule.summary.role &&
      rule.calleeSelectors.every(({ label, fit }) => label === "role" || fit(subject) !== "no"),
  );
  if (byRole && row.user !== null) {
    return { result: "unknown", why: `rule ${byRole.name} needs the user's roles as they were` };
  }
  const decisions = await Promise.all(
    variants.map(async (one) => (await judgeOffline(one, setting)).decision),
  );
  const [decision] = decisions;
  if (!decision || decisions.some(({ tier }) => tier !== decision.tier)) {
    return { result: "unknown", why: "the tool's annotations were not kept" };
  }
  const why = rulesWithASay(policy, subject, decision)
    .map((rule) => blindSpotOf(rule, isObject(given) ? given : undefined, decision))
    .find((reason) => reason !== undefined);
  if (why !== undefined) {
    return { result: "unknown", why };
  }
  const sent = withoutKnown(decision.arguments, policy.secrets);
  const rewritten =
    kind !== "resource" &&
    given !== undefined &&
    row.verdict === "allowed" &&
    !isDeepStrictEqual(sent, parseJson(row.arguments ?? ""));
  const isSame = decision.tier === row.tier && !rewritten;
  const unsettled = unsettledIn(decision, isSame);
  if (unsettled !== undefined) {
    return { result: "unknown", why: unsettled };
  }
  return isSame
    ? { result: "same" }
    : { result: "different", now: decision.tier, rule: decision.rule, rewritten };
}

/** A check may change any tier but the strictest. A total may refuse a call whose tier is the same. */
function unsettledIn({ tier, checks, allowances }: Decision, isSame: boolean): string | undefined {
  if (tier === "prohibited") {
    return undefined;
  }
  const [check] = checks;
  const total = isSame ? allowances.find(({ of }) => of !== undefined) : undefined;
  return check
    ? `rule ${check.rule} has a check, which a replay does not run`
    : total && `rule ${total.rule} has a total, which a replay does not add up`;
}

/** A rule after the deciding one has a say only by rewriting, raising, checking or adding up. */
function rulesWithASay(policy: Policy, subject: Subject, decision: Decision): Rule[] {
  // A call that was not resolved has no targets, so no rule about them can match it.
  const rules = rulesFor(policy, subject).filter(
    ({ summary }) => !TARGET_KEYS.some((key) => summary[key]),
  );
  const deciding = rules.findIndex(
    ({ name, probes }) => name === decision.rule && probes.length === 0,
  );
  return rules.filter(({ tier, rewrites, probes, check, total }, at) => {
    if ((check ?? total) && decision.tier !== "prohibited") {
      return true;
    }
    return probes.length > 0
      ? tier && isStricter(tier, decision.tier)
      : rewrites || (tier && (deciding === -1 || at <= deciding));
  });
}

function blindSpotOf(
  { name, summary, effectSelectors }: Rule,
  args: JsonObject | undefined,
  decision: Decision,
): string | undefined {
  if ((summary.after || summary.new) && decision.raisers.some((rule) => rule.name === name)) {
    return `rule ${name} needs the marks as they were`;
  }
  const read = [...membersOf(objectAt(summary, "args")), ...membersOf(objectAt(summary, "clamp"))];
  if (!args) {
    return read.length > 0 || summary.intent || effectSelectors.length > 0
      ? "its arguments were erased"
      : undefined;
  }
  if (effectSelectors.length > 0 && hasAlteredTarget(decision)) {
    return `rule ${name} looks at a command or a target that was masked`;
  }
  const isBlind = read.some(([written, matcher]) => {
    const path = compilePath(written);
    // A wildcard that looks for paths passes over a password, masked or not.
    const wantsPaths =
      path.hasWildcard && (valueAt(matcher, "inside") ?? valueAt(matcher, "outside"));
    const found = findScalars(args, path).filter(
      ({ key }) => !wantsPaths || /path|file|dir|uri/i.test(key),
    );
    const isCutOff = path.keys.length > 1 && isAltered(valueAt(args, path.keys[0] ?? ""));
    return isCutOff || found.some(({ value }) => isAltered(value));
  });
  return isBlind ? `rule ${name} reads an argument that was masked` : undefined;
}

function hasAlteredTarget({ effects }: Decision): boolean {
  const targets = effects.flatMap(({ path, recipient, table, command }) => [
    path,
    recipient,
    table,
    command?.[0],
  ]);
  return targets.some((target) => typeof target === "string" && isAltered(target));
}
