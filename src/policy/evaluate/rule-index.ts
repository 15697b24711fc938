// Remembers which rules could match each tool, so that rules about other tools cost a call nothing.
import { all, type Tristate } from "../match/tristate.js";
import { type Callee, hintsOf, type Rule } from "../rule.js";

export interface Match {
  readonly rule: Rule;
  readonly fit: Tristate;
}

/** A prompt's name is a model's to choose. */
const MOST_CALLEES = 16_384;
const LONGEST_NAME = 256;

export class RuleIndex {
  readonly rules: readonly Rule[];
  readonly #known = new Map<string, readonly Match[]>();
  /** Several stages ask about one call in a row. */
  #last: { readonly callee: Callee; readonly candidates: readonly Match[] } | undefined;

  constructor(rules: readonly Rule[]) {
    this.rules = rules;
  }

  /** In the order of the rules. */
  candidatesFor({ server, kind, name, annotations, roles }: Callee): readonly Match[] {
    const callee = { server, kind, name, annotations, roles };
    if (!this.#last || !isSame(this.#last.callee, callee)) {
      this.#last = { callee, candidates: this.#lookUp(callee) };
    }
    return this.#last.candidates;
  }

  #lookUp(callee: Callee): readonly Match[] {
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

function isSame(a: Callee, b: Callee): boolean {
  const isNamesake = a.name === b.name && a.kind === b.kind && a.server === b.server;
  return isNamesake && a.annotations === b.annotations && a.roles === b.roles;
}

/** All that a selector can see of a callee. A resource's URI is matched with each call. */
function keyOf({ server, kind, name, annotations = {}, roles }: Callee): string {
  const { readOnlyHint, destructiveHint, idempotentHint, openWorldHint } = hintsOf(annotations);
  const hints = `${readOnlyHint}${destructiveHint}${idempotentHint}${openWorldHint}`;
  const who = roles?.length ? JSON.stringify(roles) : "";
  return `${kind}${hints}${who}${server.length} ${server}${kind === "resource" ? "" : name}`;
}
