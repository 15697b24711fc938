// Rules that look beyond the call, at what its text means or what came before it. Whatever they
// find can only raise the tier: a classifier can be fooled, and must never open a door.
import type { JsonObject } from "../../json/value.js";
import { compilePath, EVERYWHERE, findScalars } from "../match/argument-path.js";
import type { Tristate } from "../match/tristate.js";
import type { Rule } from "../rule.js";
import type { IntentLabel, RuleSpec } from "../schema/rule.js";
import { isStricter } from "../tier.js";
import type { Decision } from "./decide.js";

interface TextProbe {
  /** As the policy file has it, for explanations. */
  readonly label: string;
  readonly textsIn: (args: JsonObject) => string[];
  /** Whether text past the classifier's limit counts as a match. */
  readonly unread: "match" | "skip";
}

export type Probe =
  | MeaningProbe
  | { readonly kind: "after"; readonly label: string; readonly marks: readonly string[] };

export type MeaningProbe =
  | (TextProbe & { readonly kind: "intent"; readonly labels: readonly IntentLabel[] })
  | (TextProbe & {
      readonly kind: "resembles";
      readonly phrases: readonly string[];
      readonly similarity: number | undefined;
      readonly isNegated: boolean;
    });

export interface Finding {
  readonly fit: Tristate;
  /** Why it could not be told. */
  readonly doubt?: string;
}

export type Prober = (probe: Probe, args: JsonObject) => Promise<Finding>;

const TWO_WORDS = /\p{L}[^\s\p{L}]{0,8}\s[^\p{L}]{0,40}\p{L}/u;
const MESSAGE_KEY = /(text|message|msg|body|content|comment|prompt|title|subject|reply)s?$/i;

export function probesOf(spec: RuleSpec): Probe[] {
  const { unread = "match", intent, after } = spec;
  const resembling = Object.entries(spec.args ?? {}).flatMap(([path, matcher]) =>
    [matcher, matcher.not].flatMap((part): Probe[] => {
      const { resembles: phrases, similarity } = part ?? {};
      const probe = { label: `args.${path}`, textsIn: textsAt(path), unread, similarity };
      return phrases ? [{ ...probe, kind: "resembles", phrases, isNegated: part !== matcher }] : [];
    }),
  );
  // The cheapest comes first, so that the model runs only if the others hold.
  const earlier: Probe[] = after ? [{ kind: "after", label: "after", marks: after }] : [];
  const reading: Probe[] = intent
    ? [{ kind: "intent", label: "intent", labels: intent, textsIn: proseIn, unread }]
    : [];
  return [...earlier, ...reading, ...resembling];
}

export function textsAt(path: string): (args: JsonObject) => string[] {
  const compiled = compilePath(path);
  return (args) =>
    findScalars(args, compiled).flatMap(({ value }) => (typeof value === "string" ? value : []));
}

/** A lone word is an id, a path or an option, unless it stands where a message would. */
function proseIn(args: JsonObject): string[] {
  return findScalars(args, EVERYWHERE).flatMap(({ key, value }) =>
    typeof value === "string" && value !== "" && (MESSAGE_KEY.test(key) || TWO_WORDS.test(value))
      ? value
      : [],
  );
}

/** Probes only the rules that would change something. */
export async function escalate(decision: Decision, prober: Prober): Promise<Decision> {
  let raised = decision;
  for (const rule of decision.raisers) {
    const tier = rule.tier && isStricter(rule.tier, raised.tier) ? rule.tier : undefined;
    const hasEffect = tier || rule.rate || rule.marks.length > 0;
    const finding = hasEffect ? await probeAll(rule, decision.arguments, prober) : undefined;
    if (!finding || finding.fit === "no") {
      continue;
    }
    raised = { ...raised, marks: [...raised.marks, ...rule.marks] };
    if (tier) {
      const reason = finding.doubt ?? rule.reason;
      raised = { ...raised, tier, rule: rule.name, reason, inDoubt: false };
    }
    if (rule.rate) {
      const allowance = { ...rule.rate, rule: rule.name, key: rule.key };
      raised = { ...raised, allowances: [...raised.allowances, allowance] };
    }
  }
  return raised;
}

async function probeAll(rule: Rule, args: JsonObject, prober: Prober): Promise<Finding> {
  let weakest: Finding = { fit: "yes" };
  for (const probe of rule.probes) {
    const finding = await prober(probe, args);
    if (finding.fit === "no") {
      return finding;
    }
    weakest = finding.fit === "maybe" ? finding : weakest;
  }
  return weakest;
}
