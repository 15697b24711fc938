// Compiles a rule from a policy file into selectors that can be tested against calls.

import { createHash } from "node:crypto";
import { basename } from "node:path";
import type { JsonObject } from "../json/value.js";
import { foldCase } from "../text/fold.js";
import { type Check, compileCheck } from "./check.js";
import type { Position } from "./error.js";
import { type Bounds, compileRewrites, type Rewrites } from "./evaluate/rewrite.js";
import { type Guards, pickGuards } from "./guards.js";
import { compilePath, findScalars } from "./match/argument-path.js";
import type { CallView } from "./match/call-view.js";
import { compileDuring } from "./match/during.js";
import { compileEffectSelectors, type EffectSelector } from "./match/effect-selectors.js";
import { compileGlobs, compileNames } from "./match/glob.js";
import { compileMatcher } from "./match/matcher.js";
import { any, type Tristate, toTristate, unanimous } from "./match/tristate.js";
import { compileUris } from "./match/urls.js";
import { compileProbes, type Probe, textsAt } from "./probe.js";
import type { Rate, RuleSpec } from "./schema/rule.js";
import type { Total } from "./schema/total.js";
import type { Tier } from "./tier.js";
import { pickTraffic, type Traffic } from "./traffic.js";

/** The tool, resource or prompt that a call is addressed to, without the call's arguments. */
export interface Callee {
  readonly server: string;
  readonly kind: "tool" | "resource" | "prompt";
  /** The name of the tool or prompt, or the URI of the resource. */
  readonly name: string;
  /** A tool's annotations, as its server lists them. */
  readonly annotations?: JsonObject;
  /** The roles of the user who makes the call. */
  readonly roles?: readonly string[];
}

/** A call, as far as rules can see it. */
export interface Subject extends Callee {
  /** A resource has no arguments of its own, and is given `{ uri }`. */
  readonly arguments: JsonObject;
  /** The schema of the arguments, as the server lists it. It helps to tell which are paths. */
  readonly inputSchema?: JsonObject;
  readonly target?: Target;
  /** When the call is made, in milliseconds since 1970. Without it, `during` is in doubt. */
  readonly time?: number;
}

/** One Home Assistant entity, or one service without an entity, that a call acts on. */
export interface Target {
  readonly entity?: string;
  /** Every service that the call might end up running on this target. */
  readonly services: readonly string[];
  /** The id and the name of the target's area, and those of its floor. */
  readonly areas?: readonly string[];
  readonly labels?: readonly string[];
  readonly deviceClass?: string;
  /**
   * Rules see these in place of the call's arguments when the target is only reached indirectly.
   */
  readonly ownArguments?: JsonObject;
  /** Converts a clamp's bounds into the target's unit, such as from Celsius to Fahrenheit. */
  readonly adapt?: (path: string, bounds: Bounds) => Bounds;
}

interface Selector<Test> {
  /** The selector's key in the policy file, which `policy explain` shows. */
  readonly label: string;
  readonly fit: Test;
}

export type CalleeSelector = Selector<(callee: Callee) => Tristate>;
export type CallSelector = Selector<(subject: Subject, view: CallView) => Tristate>;

export interface Rule {
  readonly name: string;
  /**
   * The key identifies the rule's rate counter. It survives restarts and edits to the tier or the
   * rate, so that a spent rate stays spent.
   */
  readonly key: string;
  readonly position: Position;
  /** The rule as it was written, without `check` and the values under `set`, which may be secrets. */
  readonly summary: JsonObject;
  readonly tier: Tier | undefined;
  /** The rule was written with `atLeast`: it raises what a later rule decides, and decides nothing. */
  readonly isMinimum: boolean;
  /** For how many milliseconds a person's yes to this rule also covers later calls. */
  readonly once: number | undefined;
  readonly reason: string | undefined;
  readonly rate: Rate | undefined;
  readonly total: Total | undefined;
  readonly check: Check | undefined;
  readonly rewrites: Rewrites | undefined;
  readonly guards: Partial<Guards> | undefined;
  readonly traffic: Traffic | undefined;
  readonly marks: readonly string[];
  /**
   * Callee selectors give the same answer for every call to one tool, so `RuleIndex` caches them.
   */
  readonly calleeSelectors: readonly CalleeSelector[];
  readonly callSelectors: readonly CallSelector[];
  /** These are tested against each effect of a call in turn. */
  readonly effectSelectors: readonly EffectSelector[];
  /** A rule with probes is evaluated after all the others, and can only raise the tier. */
  readonly probes: readonly Probe[];
  readonly conversationIn: ((args: JsonObject) => Conversation) | undefined;
}

/** A person's message that a call carries, as found by a rule with `converse`. */
export interface Conversation {
  readonly rule: string;
  readonly texts: readonly string[];
  readonly chat: string | undefined;
  readonly unread: "match" | "skip" | undefined;
}

type Combine = (
  names: readonly (string | undefined)[],
  test: (name: string | undefined) => Tristate,
) => Tristate;

const TARGET_SELECTORS: readonly (readonly [
  label: "entity" | "service" | "area" | "label" | "device_class",
  namesOf: (target: Target) => readonly (string | undefined)[],
  combine: Combine,
])[] = [
  ["entity", ({ entity }) => [entity], any],
  ["service", ({ services }) => services, unanimous],
  ["area", ({ areas = [] }) => areas, any],
  ["label", ({ labels = [] }) => labels, any],
  ["device_class", ({ deviceClass }) => [deviceClass], any],
];

/** The selectors that look at what a call touches in a home. */
export const TARGET_KEYS: readonly string[] = TARGET_SELECTORS.map(([label]) => label);

export function isAboutHomes({ summary }: Rule): boolean {
  return (summary.entity ?? summary.service) !== undefined;
}

export function isTimed({ summary }: Rule): boolean {
  return summary.during !== undefined;
}

/** Whether the rule can match one call to a tool and not another. */
export function dependsOnCall({ callSelectors, effectSelectors }: Rule): boolean {
  return callSelectors.length > 0 || effectSelectors.length > 0;
}

/** `scopes` are the server patterns of each `include` that the rule came through. */
export function compileRule(
  written: RuleSpec,
  position: Position,
  scopes: readonly string[][] = [],
): Rule {
  const servers = written.server ? [...scopes, written.server] : scopes;
  const { check, ...spec } = { ...written, server: servers.at(-1) };
  const { tier, reason, rate, total, clamp, set, remove, ...identity } = spec;
  const name = spec.name ?? `${basename(position.file)}:${position.line}`;
  return {
    name,
    key: createHash("sha256").update(JSON.stringify(identity)).digest("hex").slice(0, 16),
    position,
    summary: JSON.parse(
      JSON.stringify({ ...spec, name: undefined, set: set && Object.keys(set), rate: rate?.text }),
    ),
    tier: tier ?? spec.atLeast,
    isMinimum: spec.atLeast !== undefined,
    once: spec.once,
    reason,
    rate,
    total,
    check: check && compileCheck(check, name, position.file),
    rewrites: compileRewrites({ clamp, set, remove }),
    guards: pickGuards(spec),
    traffic: pickTraffic(spec),
    marks: spec.mark ?? [],
    calleeSelectors: [...servers.map(serverSelector), ...calleeSelectorsOf(spec)],
    callSelectors: callSelectorsOf(spec, position.file),
    effectSelectors: compileEffectSelectors(spec, position.file),
    probes: compileProbes(spec),
    conversationIn: conversationFinder(name, spec),
  };
}

function conversationFinder(
  rule: string,
  { converse, chat, unread }: RuleSpec,
): Rule["conversationIn"] {
  if (converse === undefined) {
    return undefined;
  }
  const textsIn = textsAt(converse);
  const chatPath = chat === undefined ? undefined : compilePath(chat);
  return (args) => {
    const id = chatPath && findScalars(args, chatPath)[0]?.value;
    return { rule, texts: textsIn(args), chat: id?.toString(), unread };
  };
}

function serverSelector(patterns: readonly string[]): CalleeSelector {
  const matches = compileNames(patterns);
  return { label: "server", fit: (callee) => matches(callee.server) };
}

function calleeSelectorsOf(spec: RuleSpec): CalleeSelector[] {
  const selectors: CalleeSelector[] = [];
  if (spec.role) {
    const matches = compileNames(spec.role);
    selectors.push({ label: "role", fit: ({ roles = [] }) => any(roles, matches) });
  }
  for (const kind of ["tool", "prompt"] as const) {
    const names = spec[kind];
    if (names) {
      const matches = compileNames(names);
      const fit = (callee: Callee): Tristate =>
        callee.kind === kind ? matches(callee.name) : "no";
      selectors.push({ label: kind, fit });
    }
  }
  for (const [hint, wanted] of Object.entries(spec.annotations ?? {})) {
    selectors.push({
      label: `annotations.${hint}`,
      fit: ({ kind, annotations = {} }) =>
        toTristate(kind === "tool" && hintsOf(annotations)[hint] === wanted),
    });
  }
  if (spec.resource) {
    selectors.push({ label: "resource", fit: (callee) => toTristate(callee.kind === "resource") });
  }
  return selectors;
}

function callSelectorsOf(spec: RuleSpec, file: string): CallSelector[] {
  const selectors = Object.entries(spec.args ?? {}).map(([path, matcher]): CallSelector => {
    const matches = compileMatcher(path, matcher, file);
    return { label: `args.${path}`, fit: (subject, view) => matches(subject.arguments, view) };
  });
  if (spec.resource) {
    const matches = compileUris(spec.resource);
    selectors.push({
      label: "resource",
      fit: ({ name }, { paths }) => matches(name, paths.filesystem),
    });
  }
  if (spec.during) {
    selectors.push({ label: "during", fit: compileDuring(spec.during) });
  }
  return [...targetSelectorsOf(spec), ...selectors];
}

/** Home Assistant ignores letter case, so a name in another case is a certain match here. */
function targetSelectorsOf(spec: RuleSpec): CallSelector[] {
  return TARGET_SELECTORS.flatMap(([label, namesOf, combine]): CallSelector[] => {
    const patterns = spec[label];
    const matches = compileGlobs(patterns?.map(foldCase) ?? []);
    const fit = ({ target }: Subject): Tristate =>
      combine(target ? namesOf(target) : [], (name) =>
        toTristate(name !== undefined && matches(foldCase(name))),
      );
    return patterns ? [{ label, fit }] : [];
  });
}

/**
 * Fills in the protocol's default for each missing hint. The defaults assume the worst of a tool.
 */
export function hintsOf(annotations: JsonObject): Record<string, boolean> {
  const readOnlyHint = annotations.readOnlyHint === true;
  return {
    readOnlyHint,
    destructiveHint: !readOnlyHint && annotations.destructiveHint !== false,
    idempotentHint: readOnlyHint || annotations.idempotentHint === true,
    openWorldHint: annotations.openWorldHint !== false,
  };
}
