// Remembers which rules could match each tool, so that rules about other tools cost a call nothing.
import { all, type Fit } from "./fit.js";
import { type Callee, hintsOf, type Rule } from "./rule.js";

export interface Match {
  readonly rule: Rule;
  readonly fit: Fit;
}

/** A prompt's name is a model's to choose. */
const MOST_CALLEES = 16_384;
const LONGEST_NAME = 256;

export class RuleIndex {
  readonly rules: readonly Rule[];
  readonly #known = new Map<string, readonly Match[]>();

  constructor(rules: readonly Rule[]) {
    this.rules = rules;
  }

  /** In the order of the rules. */
  candidatesFor(callee: Callee): readonly Match[] {
    const key = keyOf(callee);
    let candidates = this.#known.get(key);
    if (!candidates) {
      candidates = this.rules
        .map((rule) => ({ rule, fit: all(rule.calleeSelectors, (one) => one.fit(callee)) }))
        .filter(({ fit }) => fit !== "no");
      if (this.#known.size >= MOST_CALLEES) {
        this.#known.clear();
      }
      if (callee.name.length <= LONGEST_NAME) {
        this.#known.set(key, candidates);
      }
    }
    return candidates;
  }
}

/** All that a selector can see of a callee. A resource's URI is matched with each call. */
function keyOf({ server, kind, name, annotations = {}, roles }: Callee): string {
  const { readOnlyHint, destructiveHint, idempotentHint, openWorldHint } = hintsOf(annotations);
  const hints = `${readOnlyHint}${destructiveHint}${idempotentHint}${openWorldHint}`;
  const who = roles?.length ? JSON.stringify(roles) : "";
  return `${kind}${hints}${who}${server.length} ${server}${kind === "resource" ? "" : name}`;
}
