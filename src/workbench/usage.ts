// Drafts the tightest policy that allows the calls that were really made. Each rule is tried on the
// calls that it came from, so that none that ran unasked is asked about or refused.
import { judgeOffline, type OfflineSetting } from "../gate/offline.js";
import type { JsonObject } from "../json/value.js";
import { literally } from "../policy/match/glob.js";
import { compileRule, type Rule } from "../policy/rule.js";
import { rule as ruleSchema } from "../policy/schema/rule.js";
import { policyName } from "../policy/sources.js";
import { isStrict, type Tier } from "../policy/tier.js";
import { foldCase } from "../text/fold.js";
import { type ArgumentCondition, commonConditions, exactConditions } from "./argument-matchers.js";
import { type DraftRule, including, writeDraft } from "./draft.js";
import { covers } from "./lint-order.js";
import type { CallGroup, RecordedCall } from "./recorded-calls.js";

/** A recorded call, with the tier that `recommended` gives it. */
interface JudgedCall extends RecordedCall {
  readonly tier: Tier;
  readonly rule: string | undefined;
}

/** The rules for one group of calls, by the part of the draft that they belong in. */
interface GroupRules {
  /** These let calls run that `credentials` would ask about, and so come before it. */
  readonly guardExceptions?: readonly DraftRule[];
  /** These do the same for the rest of `recommended`. */
  readonly exceptions?: readonly DraftRule[];
  /** These are narrower than the rules for whole tools, and so come before those. */
  readonly narrow?: readonly DraftRule[];
  readonly allowing?: readonly DraftRule[];
  /** These come last, since a rule that asks also catches the calls that it only might match. */
  readonly asking?: readonly DraftRule[];
  /** The names of the rules of `recommended` that refuse one of the calls. */
  readonly refusedBy?: readonly string[];
}

const HEADING = [
  "Allows the calls in the audit log, and no others.",
  "Calls in the unrestricted tier were never recorded, and need rules of their own.",
  "So do the groups and the members of scenes that calls in a home went through.",
];

/** `settingAfter` gives the setting with the policy `recommended`, and with some marks set. */
export async function suggestFromUsage(
  groups: readonly CallGroup[],
  settingAfter: (marks: readonly string[]) => OfflineSetting,
): Promise<string> {
  const drafter = new Drafter(groups, settingAfter(await marksSetBy(groups, settingAfter([]))));
  const parts = await mapInTurn(groups, (group) => drafter.rulesFor(group));
  const rulesIn = (key: Exclude<keyof GroupRules, "refusedBy">): DraftRule[] =>
    parts.flatMap((part) => part[key] ?? []);
  const exceptions = rulesIn("exceptions");
  const rules = [
    ...rulesIn("guardExceptions"),
    ...(exceptions.length > 0 ? [including("credentials"), ...exceptions] : []),
    including("recommended"),
    ...rulesIn("narrow"),
    ...rulesIn("allowing"),
    ...rulesIn("asking"),
  ];
  const refusing = [...new Set(parts.flatMap((part) => part.refusedBy ?? []))];
  const remarks = refusing.map(
    (name) => `Some recorded calls are left out, because rule ${name} refuses them.`,
  );
  return writeDraft([...HEADING, ...remarks], withoutShadowed(rules));
}

/** The calls may come again in any order, so each has to pass after all the others. */
async function marksSetBy(
  groups: readonly CallGroup[],
  setting: OfflineSetting,
): Promise<string[]> {
  const calls = groups.flatMap((group) => (group.isInHome ? [] : group.calls));
  const marks = await mapInTurn(
    calls,
    async ({ subject }) => (await judgeOffline(subject, setting)).decision.marks,
  );
  const set = new Set(marks.flat());
  // The marks on single targets are left out, since those would keep a rule with `new` from asking.
  return setting.policy.rules.flatMap((rule) => rule.marks).filter((mark) => set.has(mark));
}

class Drafter {
  readonly #groups: readonly CallGroup[];
  readonly #setting: OfflineSetting;

  constructor(groups: readonly CallGroup[], setting: OfflineSetting) {
    this.#groups = groups;
    this.#setting = setting;
  }

  async rulesFor(group: CallGroup): Promise<GroupRules> {
    if (group.isInHome) {
      return { narrow: [homeRule(group)] };
    }
    const { policy } = this.#setting;
    const judged = await mapInTurn(group.calls, (call) => this.#judge(call, policy.rules));
    const calls = judged.filter(({ tier }) => tier !== "prohibited");
    const unasked = calls.filter(({ wasAsked }) => !wasAsked);
    const asked = calls.filter(({ wasAsked }) => wasAsked);
    const selector = await this.#selectorFor(group.selector, calls);
    const allowing = await this.#commonRule(selector, unasked, "logged");
    const unguarded = asked.filter(({ tier }) => !isStrict(tier));
    return {
      ...(await this.#exceptions(selector, unasked)),
      narrow: await this.#keepAsking(selector, unguarded, allowing[0]),
      allowing,
      asking: await this.#commonRule(selector, asked, "confirmed"),
      refusedBy: judged.flatMap(({ tier, rule }) => (tier === "prohibited" ? (rule ?? []) : [])),
    };
  }

  /** A server may read a URI in several ways, and a rule that allows it has to match them all. */
  async #selectorFor(selector: JsonObject, calls: readonly RecordedCall[]): Promise<JsonObject> {
    const uri = selector.resource === undefined ? "" : (calls[0]?.subject.name ?? "");
    const starts = [/^[^?#]*/, /^[^/]*(\/\/[^/?#]*)?/, /^[^:]*/].map((part) => part.exec(uri)?.[0]);
    const wider = [...starts, ""].map((start = "") => ({
      ...selector,
      resource: `${literally(start)}*`,
    }));
    for (const candidate of uri ? [selector, ...wider] : []) {
      if (await this.#allowsAll(candidate, calls)) {
        return candidate;
      }
    }
    return selector;
  }

  async #commonRule(
    selector: JsonObject,
    calls: readonly RecordedCall[],
    tier: Tier,
  ): Promise<DraftRule[]> {
    const total = timesOf(calls);
    const sent =
      selector.resource === undefined ? calls.map(({ subject }) => subject.arguments) : [];
    const rule = await this.#narrowed(selector, commonConditions(sent, total), calls);
    return total === 0 ? [] : [{ rule: { ...rule, tier }, comment: `Calls: ${total}` }];
  }

  async #exceptions(selector: JsonObject, unasked: readonly JudgedCall[]): Promise<GroupRules> {
    const guard = this.#setting.policy.rules.filter(
      ({ position }) => policyName(position.file) === "credentials",
    );
    const guardExceptions: DraftRule[] = [];
    const exceptions: DraftRule[] = [];
    for (const call of unasked.filter(({ tier }) => isStrict(tier))) {
      const rule = await this.#exactRule(selector, call, "logged");
      const comment = `This ran unasked, but rule ${call.rule} would ask. Delete this rule to be asked.`;
      const { tier } = await this.#judge(call, guard);
      (isStrict(tier) ? guardExceptions : exceptions).push({ rule, comment });
    }
    return { guardExceptions, exceptions };
  }

  /** Returns rules for the calls that were asked about, where `allowing` would let them run. */
  async #keepAsking(
    selector: JsonObject,
    asked: readonly RecordedCall[],
    allowing: DraftRule | undefined,
  ): Promise<DraftRule[]> {
    const rules: DraftRule[] = [];
    for (const call of asked) {
      if (allowing && (await this.#allowsAll(allowing.rule, [call]))) {
        const rule = await this.#exactRule(selector, call, "confirmed");
        if (!(await this.#catchesAny(rule, this.#unaskedLike(call)))) {
          rules.push({ rule, comment: "This call was asked about." });
        }
      }
    }
    return rules;
  }

  /** A rule that asks also matches a name in another letter case. */
  #unaskedLike({ subject }: RecordedCall): RecordedCall[] {
    const isAlike = (other: RecordedCall): boolean =>
      subject.kind === "resource" || foldCase(other.subject.name) === foldCase(subject.name);
    return this.#groups.flatMap(({ calls }) =>
      calls.filter((one) => !one.wasAsked && isAlike(one)),
    );
  }

  async #exactRule(selector: JsonObject, call: RecordedCall, tier: Tier): Promise<JsonObject> {
    const conditions = exactConditions(call.subject.arguments);
    return { ...(await this.#narrowed(selector, conditions, [call])), tier };
  }

  /** Adds to a selector those conditions that every one of the calls certainly meets. */
  async #narrowed(
    selector: JsonObject,
    conditions: readonly ArgumentCondition[],
    calls: readonly RecordedCall[],
  ): Promise<JsonObject> {
    const holds = await mapInTurn(conditions, ([path, matcher]) =>
      this.#allowsAll({ ...selector, args: { [path]: matcher } }, calls),
    );
    const kept = conditions.filter((_, at) => holds[at]);
    return kept.length === 0 ? selector : { ...selector, args: Object.fromEntries(kept) };
  }

  async #allowsAll(selector: JsonObject, calls: readonly RecordedCall[]): Promise<boolean> {
    const rules = compiled({ ...selector, tier: "unrestricted" });
    const judged = await mapInTurn(calls, (call) => this.#judge(call, rules));
    return judged.every(({ tier }) => tier === "unrestricted");
  }

  async #catchesAny(rule: JsonObject, calls: readonly RecordedCall[]): Promise<boolean> {
    const rules = compiled(rule);
    const judged = await mapInTurn(calls, (call) => this.#judge(call, rules));
    return judged.some(({ tier }) => tier === "confirmed");
  }

  async #judge(call: RecordedCall, rules: readonly Rule[]): Promise<JudgedCall> {
    const policy = { ...this.#setting.policy, rules };
    const { decision } = await judgeOffline(call.subject, { ...this.#setting, policy });
    return { ...call, tier: decision.tier, rule: decision.rule };
  }
}

/** A call that was asked about for one of its targets does not make the others be asked about. */
function homeRule({ selector, calls }: CallGroup): DraftRule {
  const [total, asked] = [timesOf(calls), timesOf(calls.filter(({ wasAsked }) => wasAsked))];
  const remark =
    asked > 0 && asked < total ? `. This rule does not ask, as ${asked} of them did.` : "";
  return {
    rule: { ...selector, tier: asked === total ? "confirmed" : "logged" },
    comment: `Calls: ${total}${remark}`,
  };
}

function withoutShadowed(rules: readonly DraftRule[]): DraftRule[] {
  const kept: JsonObject[] = [];
  return rules.filter(({ rule }) => {
    const [summary] = rule.include ? [] : compiled(rule).map((one) => one.summary);
    if (!summary) {
      return true;
    }
    const isShadowed = kept.some((earlier) => covers(earlier, summary));
    kept.push(summary);
    return !isShadowed;
  });
}

/** Returns no rule for one that a policy file could not hold. */
function compiled(rule: JsonObject): Rule[] {
  const { data } = ruleSchema.safeParse(rule);
  return data ? [compileRule(data, { file: "draft" })] : [];
}

function timesOf(calls: readonly RecordedCall[]): number {
  return calls.reduce((sum, { times }) => sum + times, 0);
}

/** A long log would use too much memory if all its calls were judged at once. */
async function mapInTurn<T, R>(items: readonly T[], map: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (const item of items) {
    results.push(await map(item));
  }
  return results;
}
