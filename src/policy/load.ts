// Loads a policy file and all that it extends.

import { createHash } from "node:crypto";
import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import { PolicyError, type Position } from "./error.js";
import { guardsIn } from "./guards.js";
import { locatePolicy } from "./locate.js";
import { expandHome } from "./places.js";
import { DEFAULT_SETTINGS, type Policy, type Settings } from "./policy.js";
import { compileRule, type Rule } from "./rule.js";
import { type PolicySpec, policySchema } from "./schema.js";
import { type Environment, readYamlFile, type YamlFile } from "./yaml-file.js";

export interface LoadOptions {
  /** Fills in `${NAME}`. Default: `process.env`. */
  readonly env?: Environment;
  /** Told of each file just before it is read, even if loading then fails. */
  readonly onRead?: (file: string) => void;
}

type Sources = Map<string, YamlFile<PolicySpec>>;

/** Takes a path, or the name of a shipped policy. Throws a `PolicyError`. */
export function loadPolicy(reference: string, options: LoadOptions = {}): Policy {
  const sources: Sources = new Map();
  const { specs, rules } = gather([locatePolicy(reference, process.cwd())], sources, options);
  const written = [...sources.values()].map((source) => source.value);
  return {
    ...specs.reduceRight(override, DEFAULT_SETTINGS),
    digest: createHash("sha256").update(JSON.stringify(written)).digest("hex").slice(0, 12),
    files: [...sources.keys()],
    rules,
    secrets: [...sources.values()].flatMap((source) => source.secrets),
  };
}

interface Gathered {
  readonly specs: PolicySpec[];
  readonly rules: Rule[];
}

/** Reads the last file of `chain`, then what it includes and extends, each file once. */
function gather(chain: readonly string[], sources: Sources, options: LoadOptions): Gathered {
  const file = chain.at(-1) ?? "";
  options.onRead?.(file);
  const source = readYamlFile(file, policySchema, options.env ?? process.env);
  sources.set(file, source);
  const inherit = (reference: string, position: Position): Gathered => {
    const base = locatePolicy(reference, dirname(file), position);
    if (chain.includes(base)) {
      const message = `extending "${reference}" goes round in a circle.`;
      throw new PolicyError([{ ...position, message }]);
    }
    return sources.has(base)
      ? { specs: [], rules: [] }
      : gather([...chain, base], sources, options);
  };
  const { rules = [], extends: bases = [] } = source.value;
  const parts = [
    ...rules.map((spec, index) => {
      const position = source.positionOf(["rules", index]);
      return spec.include
        ? inherit(spec.include, position)
        : { specs: [], rules: [compileRule(spec, position)] };
    }),
    ...bases.map((reference, index) => inherit(reference, source.positionOf(["extends", index]))),
  ];
  return {
    specs: [withFullPaths(source.value, dirname(file)), ...parts.flatMap((part) => part.specs)],
    rules: parts.flatMap((part) => part.rules),
  };
}

function withFullPaths(spec: PolicySpec, folder: string): PolicySpec {
  const model =
    spec.classifier?.model && resolve(folder, expandHome(spec.classifier.model, homedir()));
  return model ? { ...spec, classifier: { ...spec.classifier, model } } : spec;
}

function override(settings: Settings, spec: PolicySpec): Settings {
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
    guards: { ...settings.guards, ...guardsIn(spec) },
    marks: { ...settings.marks, ...spec.marks },
    limits: { ...settings.limits, ...spec.limits },
  };
}
