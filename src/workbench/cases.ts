// Test cases for a policy: calls, and what the policy should make of each.
import { isDeepStrictEqual } from "node:util";
import * as z from "zod";
import { judgeOffline, type OfflineSetting } from "../gate/offline.js";
import type { Json, JsonObject } from "../json/value.js";
import type { Position } from "../policy/error.js";
import { type Decision, rulesFor } from "../policy/evaluate/decide.js";
import { readYamlFile } from "../policy/load/yaml-file.js";
import { isTimed, type Subject } from "../policy/rule.js";
import {
  byPath,
  listOf,
  number,
  oneOrMore,
  parsed,
  section,
  text,
  word,
} from "../policy/schema/fields.js";
import { formatVersion } from "../policy/schema/policy.js";
import { TIERS } from "../policy/tier.js";
import { MOMENT_FORMAT, parseMoment } from "../time/moment.js";

const object = byPath<Json>(z.json());
const names = oneOrMore(text).optional();
const moment = parsed(MOMENT_FORMAT, parseMoment).optional();

/** How a call is written down, in a test case or on the command line. */
const CALL_FIELDS = {
  server: text.optional(),
  tool: text.optional(),
  resource: text.optional(),
  prompt: text.optional(),
  args: object.optional(),
  annotations: object.optional(),
  role: names,
  after: names,
  at: moment,
  entity: text.optional(),
  service: text.optional(),
  area: names,
  label: names,
  device_class: text.optional(),
};

export type WrittenCall = z.output<z.ZodObject<typeof CALL_FIELDS>>;

export function namesOneThing({ tool, resource, prompt }: WrittenCall): boolean {
  return [tool, resource, prompt].filter((name) => name !== undefined).length === 1;
}

const caseSchema = section({
  name: text.optional(),
  ...CALL_FIELDS,
  tier: word(TIERS),
  rule: text.optional(),
  rewritten: object.optional(),
  amount: number.optional(),
  checks: listOf(text).optional(),
}).refine(namesOneThing, 'a case needs one of "tool", "resource" and "prompt".');

const casesSchema = section({
  version: formatVersion,
  policy: text.optional(),
  at: moment,
  cases: listOf(caseSchema).refine((cases) => cases.length > 0, "there are no cases."),
});

export type Case = z.output<typeof caseSchema> & { readonly position: Position };

export interface CaseResult extends Position {
  readonly name: string;
  readonly ok: boolean;
  readonly problems: readonly string[];
}

/** Throws a `PolicyError`. */
export function readCases(file: string): { policy: string | undefined; cases: Case[] } {
  const { value, positionOf } = readYamlFile(file, casesSchema, process.env);
  return {
    policy: value.policy,
    cases: value.cases.map((one, index) => ({
      at: value.at,
      ...one,
      position: positionOf(["cases", index]),
    })),
  };
}

export function subjectOf(call: WrittenCall): Subject {
  const {
    server = "server",
    tool,
    resource,
    prompt,
    args = {},
    annotations,
    entity,
    service,
  } = call;
  const target =
    (entity ?? service) === undefined
      ? undefined
      : {
          entity,
          services: service === undefined ? [] : [service],
          areas: call.area,
          labels: call.label,
          deviceClass: call.device_class,
        };
  const common = { server, annotations, target, roles: call.role, time: call.at };
  if (resource !== undefined) {
    return { ...common, kind: "resource", name: resource, arguments: { uri: resource } };
  }
  return {
    ...common,
    kind: tool === undefined ? "prompt" : "tool",
    name: tool ?? prompt ?? "",
    arguments: args,
  };
}

export async function runCase(one: Case, setting: OfflineSetting): Promise<CaseResult> {
  const subject = subjectOf(one);
  const { decision } = await judgeOffline(subject, setting);
  const { tier, rule = "(none)", arguments: sent } = decision;
  const wanted: JsonObject = one.rewritten ?? sent;
  const timed = one.at === undefined && rulesFor(setting.policy, subject).find(isTimed);
  const unchecked = decision.checks.length > 0 ? ", and a test does not run a rule's check" : "";
  const problems = [
    tier !== one.tier && `expected ${one.tier}, but it is ${tier} by rule ${rule}${unchecked}`,
    one.rule !== undefined && rule !== one.rule && `expected rule ${one.rule}, but ${rule} decides`,
    !isDeepStrictEqual(sent, wanted) &&
      `expected ${JSON.stringify(wanted)}, but other arguments are sent`,
    ...limitProblems(one, decision),
    timed && `rule ${timed.name} depends on the time, so the case needs "at"`,
  ].filter((problem) => typeof problem === "string");
  const name = one.name ?? `${subject.name} ${JSON.stringify(one.args ?? {})}`;
  return { ...one.position, name, ok: problems.length === 0, problems };
}

/** Holds a case's `amount` and `checks` against the decision. Nothing is counted, and no check runs. */
function limitProblems({ amount, checks }: Case, decision: Decision): string[] {
  const problems: string[] = [];
  const amounts = decision.allowances.flatMap((allowance) => allowance.amount ?? []);
  if (amount !== undefined && !amounts.includes(amount)) {
    problems.push(`expected ${amount} to count, but ${amounts.join(" and ") || "nothing"} does`);
  }
  const checking = decision.tier === "prohibited" ? [] : decision.checks.map(({ rule }) => rule);
  if (checks && !isDeepStrictEqual(checks, checking)) {
    problems.push(
      `expected the checks [${checks.join(", ")}], but [${checking.join(", ")}] would run`,
    );
  }
  return problems;
}
