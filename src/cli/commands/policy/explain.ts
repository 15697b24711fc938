// gatekeeper policy explain: which rule decides a call, and why the others do not.

import chalk from "chalk";
import { type Command, Option } from "commander";
import { withoutKnown } from "../../../audit/mask.js";
import { judgeOffline } from "../../../gate/offline.js";
import { isObject, type Json, type JsonObject, listAt, objectAt } from "../../../json/value.js";
import type { Allowance } from "../../../policy/evaluate/allowance.js";
import type { Decision } from "../../../policy/evaluate/decide.js";
import { type RuleTrace, traceRules } from "../../../policy/evaluate/explain.js";
import { strictest } from "../../../policy/evaluate/grounds.js";
import { isShipped } from "../../../policy/load/locate.js";
import { messageOf } from "../../../text/failure.js";
import { visible } from "../../../text/visible.js";
import { MOMENT_FORMAT, parseMoment } from "../../../time/moment.js";
import type { Refusal } from "../../../wire/answer.js";
import { namesOneThing, subjectOf, type WrittenCall } from "../../../workbench/cases.js";
import { invalid, policyOption } from "../../options.js";
import { coloured } from "../../output/colours.js";
import { UsageError } from "../../output/exit.js";
import { type JsonFlag, jsonOption, print } from "../../output/print.js";
import { chosenPolicy, type PolicyFlag } from "./chosen.js";
import { offlineSettings } from "./offline.js";

type ExplainFlags = PolicyFlag & JsonFlag & WrittenCall;

type Internal = "raisers" | "pending" | "grounds" | "describe" | "reachedMark";

interface Explanation extends Omit<Decision, Internal | "checks" | "effects"> {
  /** Each effect has its own tier and rule if a rule selected it, and says in `text` what it does. */
  readonly effects: readonly JsonObject[];
  /** The rules whose checks would run. A check itself is not shown, since it may hold a secret. */
  readonly checks: readonly string[];
  /** What the model would be told, if the call would be refused. */
  readonly refusal: Pick<Refusal, "code" | "message"> | undefined;
  readonly rules: readonly RuleTrace[];
}

export function defineExplain(policy: Command): void {
  policy
    .command("explain")
    .description("show which rule decides a call, and why")
    .argument("[tool]", "the tool's name")
    .argument("[arguments]", "the call's arguments, as JSON", jsonObject)
    .addOption(policyOption())
    .addOption(new Option("--tool <name>", "the same as the first argument").hideHelp())
    .addOption(
      new Option("--args <json>", "the same as the second").argParser(jsonObject).hideHelp(),
    )
    .option("--server <name>", "the server's name", "server")
    .option(
      "--annotations <json>",
      `the tool's annotations, such as '{"readOnlyHint":true}'`,
      jsonObject,
    )
    .addOption(
      new Option(
        "--resource <uri>",
        "explain a read of this resource instead of a tool call",
      ).conflicts("prompt"),
    )
    .option("--prompt <name>", "explain a request for this prompt, with --args for its arguments")
    .option("--role <roles...>", "the roles of the user who calls")
    .option("--after <marks...>", "the marks that the connection has")
    .option(
      "--at <time>",
      "when the call is made, such as 2026-03-07T23:30 in local time (default: now)",
      moment,
    )
    .option("--entity <id>", "the Home Assistant entity that the call acts on")
    .option("--service <name>", "the Home Assistant service that is called on that entity")
    .addOption(jsonOption())
    .action((tool: string | undefined, args: WrittenCall["args"], flags: ExplainFlags) =>
      explain({ tool, args, ...flags }),
    );
}

async function explain(flags: ExplainFlags): Promise<void> {
  if (!namesOneThing(flags)) {
    throw new UsageError("name one tool, --resource or --prompt to explain.");
  }
  const policy = chosenPolicy(flags.policy);
  const setting = offlineSettings(policy)(flags.after);
  const subject = subjectOf({ at: Date.now(), ...flags });
  const { decision, refusal } = await judgeOffline(subject, setting);
  const { raisers, pending, grounds, describe: textOf, reachedMark, ...facts } = decision;
  const hide = (value: Json): Json => withoutKnown(value, policy.secrets);
  const explanation: Explanation = {
    ...facts,
    effects: decision.effects.map((effect) => {
      const own = grounds.filter((ground) => (ground.effect ?? ground.judged) === effect);
      const { tier, rule } = own.length > 0 ? strictest(own) : { tier: undefined, rule: undefined };
      return objectAt(hide({ ...effect, text: textOf(effect), tier, rule }));
    }),
    checks: refusal ? [] : decision.checks.map(({ rule }) => rule),
    arguments: objectAt(hide(decision.arguments)),
    changes: decision.changes.map((change) => ({ ...change, to: change.to && hide(change.to) })),
    refusal: refusal && { code: refusal.code, message: refusal.message },
    rules: await traceRules(subject, decision, setting),
  };
  await print(flags, explanation, describe);
}

function moment(text: string): number {
  return parseMoment(text) ?? invalid(`Expected ${MOMENT_FORMAT}.`);
}

function jsonObject(text: string): JsonObject {
  let value: Json;
  try {
    value = JSON.parse(text);
  } catch (error) {
    return invalid(`${messageOf(error)}.`);
  }
  return isObject(value)
    ? value
    : invalid(`Expected a JSON object, such as '{"path":"notes.txt"}'.`);
}

function describe(explanation: Explanation): string {
  const { tier, rule, reason, inDoubt, changes, allowances, refusal, effects, rules } = explanation;
  const by = rule === undefined ? "by default: no rule gives a tier" : `by rule ${rule}`;
  const notes = [
    reason,
    inDoubt && "The rule might match, and a doubt counts against the call.",
    ...changes.map(({ path, action, to, rule }) => {
      return `${path} is ${action}${to === undefined ? "" : ` to ${JSON.stringify(to)}`} by rule ${rule}.`;
    }),
    ...allowances.map(describeAllowance),
    ...rules
      .filter(needsOtherServer)
      .map(({ rule }) => `Rule ${rule} is for another server: see --server.`),
    ...explanation.checks.map(
      (rule) => `The check of rule ${rule} would run, and may refuse or ask. It was not run now.`,
    ),
  ];
  const width = Math.max(0, ...rules.map((trace) => trace.rule.length));
  const ruling = `${coloured(tier)} ${visible(by)}`;
  return [
    refusal && tier !== "prohibited"
      ? `${coloured("refused")}: ${visible(refusal.message)}\nOtherwise it would be ${ruling}`
      : ruling,
    ...notes.flatMap((note) => (note ? `  ${visible(note)}` : [])),
    ...(effects.some(isInformative) ? ["", "Effects:", ...effects.map(describeEffect)] : []),
    ...(rules.length > 0 ? [""] : []),
    ...rules.map((trace) => describeRule(trace, width)),
  ].join("\n");
}

/** Whether a rule of the user's own fails on the server's name alone, which is easy to forget. */
function needsOtherServer({ selectors, file }: RuleTrace): boolean {
  const failed = selectors.filter(({ match }) => match === "no");
  return (
    !isShipped(file) && failed.length > 0 && failed.every(({ selector }) => selector === "server")
  );
}

/** Every call reads or writes something, so that alone is not worth a heading. */
function isInformative({ verb, text, what, ...details }: JsonObject): boolean {
  const isPlain = verb === "read" || verb === "write";
  return !isPlain || Object.values(details).some((detail) => detail !== undefined);
}

function describeEffect(effect: JsonObject): string {
  const [verb, text, tier, rule] = ["verb", "text", "tier", "rule"].map((key) =>
    effect[key]?.toString(),
  );
  const traits = listAt(effect, "traits");
  const how = traits.length > 0 ? ` (${traits.join(", ")})` : "";
  const ruling = tier === undefined ? "" : `: ${coloured(tier)} by rule ${visible(rule ?? "")}`;
  return `  ${verb?.padEnd(7)}  ${visible(text ?? "")}${how}${ruling}`;
}

function describeAllowance({ text, rule, of, amount }: Allowance): string {
  const counted = amount === undefined ? "" : ` This call counts ${amount}.`;
  return of === undefined
    ? `Limited to ${text} by rule ${rule}.`
    : `The total of "${of}" is limited to ${text} by rule ${rule}.${counted}`;
}

function describeRule(
  { rule, tier, match, selectors, file, line }: RuleTrace,
  width: number,
): string {
  const deciding = selectors.filter((selector) => selector.match === match);
  const names = deciding.map(({ selector }) => selector).join(", ") || "any call";
  const verdict = { yes: "matches  ", maybe: "may match", no: "no match " }[match];
  const text = `${verdict}  ${rule.padEnd(width)}  ${(tier ?? "").padEnd(12)}  on ${names}  (${file}:${line})`;
  return match === "no" ? chalk.dim(visible(text)) : visible(text);
}
