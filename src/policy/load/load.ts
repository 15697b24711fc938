// Loads a policy file and all that it extends.

import { createHash } from "node:crypto";
import { dirname } from "node:path";
import { fullPath } from "../../text/files.js";
import { compileSecretPattern } from "../../text/secret-pattern.js";
import type { Environment } from "../../text/variables.js";
import { filesOfCheck } from "../check.js";
import { compileEffectHints } from "../effect-hints.js";
import { PolicyError, type Position } from "../error.js";
import { RuleIndex } from "../evaluate/rule-index.js";
import { pickGuards } from "../guards.js";
import { locateFolder } from "../match/matcher.js";
import { DEFAULT_SETTINGS, type Policy, type Settings } from "../policy.js";
import { compileRule, type Rule } from "../rule.js";
import { type PolicySpec, policySchema } from "../schema/policy.js";
import type { RuleSpec } from "../schema/rule.js";
import { pickTraffic, sharesAnswers } from "../traffic.js";
import { locatePolicy } from "./locate.js";
import { readYamlFile, type YamlFile } from "./yaml-file.js";

export interface LoadOptions {
  /** The variables for `${NAME}` in a policy. The default is `process.env`. */
  readonly env?: Environment;
  /** Called with each file just before it is read, even if loading then fails. */
  readonly onRead?: (file: string) => void;
}

interface LoadContext extends LoadOptions {
  readonly sources: Map<string, YamlFile<PolicySpec>>;
  /**
   * The pairs of file and server scope seen so far. A file's rules are added once for each scope.
   */
  readonly visited: Set<string>;
}

/** Takes a path, or the name of a shipped policy. Throws a `PolicyError`. */
export function loadPolicy(reference: string, options: LoadOptions = {}): Policy {
  const context: LoadContext = { ...options, sources: new Map(), visited: new Set() };
  const { specs, rules } = collect([locatePolicy(reference, process.cwd())], [], context);
  const sources = [...context.sources.values()];
  const written = sources.map((source) => source.value);
  const settings = specs.reduceRight(mergeSettings, DEFAULT_SETTINGS);
  return {
    ...settings,
    digest: createHash("sha256").update(JSON.stringify(written)).digest("hex").slice(0, 12),
    files: [...context.sources.keys(), ...rules.flatMap(({ check }) => filesOfCheck(check))],
    rules,
    index: new RuleIndex(rules),
    project: specs.flatMap((spec) => spec.project ?? []),
    tracksTargets: rules.some(({ summary }) => summary.new),
    hints: compileEffectHints(specs.map((spec) => spec.effects)),
    secrets: sources.flatMap((source) => source.secrets),
    serverVariables: sources.flatMap((source) => source.serverVariables),
    sharesAnswers: [settings, ...rules].some(({ traffic }) => sharesAnswers(traffic)),
  };
}

interface Collected {
  readonly specs: PolicySpec[];
  readonly rules: Rule[];
}

/** Reads the last file of `chain`, then what it includes and extends. */
function collect(chain: readonly string[], scopes: string[][], context: LoadContext): Collected {
  const file = chain.at(-1) ?? "";
  const source = context.sources.get(file) ?? read(file, context);
  const inherit = (reference: string, position: Position, servers?: string[]): Collected => {
    const base = locatePolicy(reference, dirname(file), position);
    if (chain.includes(base)) {
      const message = `extending "${reference}" goes round in a circle.`;
      throw new PolicyError([{ ...position, message }]);
    }
    const within = servers ? [...scopes, servers] : scopes;
    const key = JSON.stringify([base, within]);
    if (context.visited.has(key)) {
      return { specs: [], rules: [] };
    }
    context.visited.add(key);
    const inherited = collect([...chain, base], within, context);
    return servers ? scopeToServers(inherited, position, within) : inherited;
  };
  const { rules = [], extends: bases = [] } = source.value;
  const parts = [
    ...rules.map((spec, index) => {
      const position = source.positionOf(["rules", index]);
      return spec.include
        ? inherit(spec.include, position, spec.server)
        : { specs: [], rules: [compileRule(spec, position, scopes)] };
    }),
    ...bases.map((reference, index) => inherit(reference, source.positionOf(["extends", index]))),
  ];
  return {
    specs: [withFullPaths(source.value, file), ...parts.flatMap((part) => part.specs)],
    rules: parts.flatMap((part) => part.rules),
  };
}

function read(
  file: string,
  { onRead, env = process.env, sources }: LoadContext,
): YamlFile<PolicySpec> {
  onRead?.(file);
  const source = readYamlFile(file, policySchema, env);
  sources.set(file, source);
  return source;
}

/**
 * Limits an included policy to some servers. Its default tier, guards and traffic settings become a
 * last rule for those servers, so that they do not affect the others.
 */
function scopeToServers(
  { specs, rules }: Collected,
  position: Position,
  scopes: string[][],
): Collected {
  const lastFirst = specs.toReversed();
  const fallback: RuleSpec = Object.assign(
    { tier: specs.find((spec) => spec.default)?.default },
    ...lastFirst.map(pickGuards),
    ...lastFirst.map(pickTraffic),
  );
  const isScoped = (key: string): boolean => key === "default" || key in fallback;
  return {
    specs: specs.map((spec) =>
      Object.fromEntries(Object.entries(spec).filter(([key]) => !isScoped(key))),
    ),
    rules: [...rules, compileRule(fallback, position, scopes)],
  };
}

function withFullPaths({ mcpServers, ...spec }: PolicySpec, file: string): PolicySpec {
  const folder = dirname(file);
  const full = (path: string | undefined): string | undefined => path && fullPath(path, folder);
  const model = full(spec.classifier?.model);
  const servers = Object.entries({ ...mcpServers, ...spec.servers }).map(([name, server]) => [
    name,
    { ...server, cwd: full(server.cwd) },
  ]);
  return {
    ...spec,
    project: spec.project?.map((path) => locateFolder(path, file)),
    classifier: model ? { ...spec.classifier, model } : spec.classifier,
    servers: Object.fromEntries(servers),
  };
}

function mergeSettings(settings: Settings, spec: PolicySpec): Settings {
  return {
    default: spec.default ?? settings.default,
    timeout: spec.timeout ?? settings.timeout,
    breaker: { ...settings.breaker, ...spec.breaker },
    approval: { ...settings.approval, ...spec.approval },
    classifier: { ...settings.classifier, ...spec.classifier },
    homeAssistant: {
      ...settings.homeAssistant,
      ...spec.homeAssistant,
      hide: [...settings.homeAssistant.hide, ...(spec.homeAssistant?.hide ?? [])],
    },
    guards: { ...settings.guards, ...pickGuards(spec) },
    secretPatterns: [
      ...Object.entries(spec.secretPatterns ?? {}).map((entry) => compileSecretPattern(...entry)),
      ...settings.secretPatterns,
    ],
    marks: { ...settings.marks, ...spec.marks },
    limits: { ...settings.limits, ...spec.limits },
    traffic: pickTraffic({ ...settings.traffic, ...spec }),
    queue: spec.queue ? { ...settings.queue, ...spec.queue } : settings.queue,
    alerts: spec.alerts ? { ...settings.alerts, ...spec.alerts } : settings.alerts,
    servers: { ...settings.servers, ...spec.servers },
    http: { ...settings.http, ...spec.http },
    auth: spec.auth ? { ...settings.auth, ...spec.auth } : settings.auth,
  };
}
