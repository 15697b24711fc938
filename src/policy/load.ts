// Loads a policy file and all that it extends.

import { createHash } from "node:crypto";
import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import { PolicyError } from "./error.js";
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
  const specs = gather([locatePolicy(reference, process.cwd())], sources, options);
  const written = [...sources.values()].map((source) => source.value);
  return {
    ...specs.reduceRight(override, DEFAULT_SETTINGS),
    digest: createHash("sha256").update(JSON.stringify(written)).digest("hex").slice(0, 12),
    files: [...sources.keys()],
    rules: [...sources.values()].flatMap(rulesOf),
    secrets: [...sources.values()].flatMap((source) => source.secrets),
  };
}

/** Reads the last file of `chain`, then what it extends, each file once. */
function gather(chain: readonly string[], sources: Sources, options: LoadOptions): PolicySpec[] {
  const file = chain.at(-1) ?? "";
  options.onRead?.(file);
  const source = readYamlFile(file, policySchema, options.env ?? process.env);
  sources.set(file, source);
  const inherited = (source.value.extends ?? []).flatMap((reference, index) => {
    const position = source.positionOf(["extends", index]);
    const base = locatePolicy(reference, dirname(file), position);
    if (chain.includes(base)) {
      const message = `extending "${reference}" goes round in a circle.`;
      throw new PolicyError([{ ...position, message }]);
    }
    return sources.has(base) ? [] : gather([...chain, base], sources, options);
  });
  return [withFullPaths(source.value, dirname(file)), ...inherited];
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
    limits: { ...settings.limits, ...spec.limits },
  };
}

function rulesOf({ value, positionOf }: YamlFile<PolicySpec>): Rule[] {
  return (value.rules ?? []).map((spec, index) => compileRule(spec, positionOf(["rules", index])));
}
