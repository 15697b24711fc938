// Caches which rules could match each tool, so that rules about other tools cost a call nothing.
import { all, type Tristate } from "../match/tristate.js";
import { type Callee, hintsOf, type Rule } from "../rule.js";

/** A rule that matches certainly ("yes") or possibly ("maybe"). */
export interface Match {
  readonly rule: Rule;
  readonly fit: Tristate;
}

/** The cache is bounded, because a model can make up any number of prompt names. */
const MAX_CACHED_CALLEES = 16_384;
const MAX_NAME_LENGTH = 256;

export class RuleIndex {
  readonly rules: readonly Rule[];
  readonly #cache = new Map<string, readonly Match[]>();
  /** The last lookup is kept, because several stages ask about the same call in a row. */
  #last: { readonly callee: Callee; readonly candidates: readonly Match[] } | undefined;

  constructor(rules: readonly Rule[]) {
    this.rules = rules;
  }

  /** Returns the rules whose callee selectors match, in the policy's order. */
  candidatesFor({ server, kind, name, annotations, roles }: Callee): readonly Match[] {
    const callee = { server, kind, name, annotations, roles };
    if (!this.#last || !isSame(this.#last.callee, callee)) {
      this.#last = { callee, candidates: this.#lookUp(callee) };
    }
    return this.#last.candidates;
  }

  #lookUp(callee: Callee): readonly Match[] {
    const key = keyOf(callee);
    let candidates = this.#cache.get(key);
    if (!candidates) {
      candidates = this.rules
        .map((rule) => ({ rule, fit: all(rule.calleeSelectors, (one) => one.fit(callee)) }))
        .filter(({ fit }) => fit !== "no");
      if (this.#cache.size >= MAX_CACHED_CALLEES) {
        this.#cache.clear();
      }
      if (callee.name.length <= MAX_NAME_LENGTH) {
        this.#cache.set(key, candidates);
      }
    }
    return candidates;
  }
}

function isSame(a: Callee, b: Callee): boolean {
  const hasSameName = a.name === b.name && a.kind === b.kind && a.server === b.server;
  return hasSameName && a.annotations === b.annotations && a.roles === b.roles;
}

/**
 * The key holds everything that a callee selector can see, so a new selector has to be added here
 * too. A resource's URI is left out, because it is matched for each call.
 */
function keyOf({ server, kind, name, annotations = {}, roles }: Callee): string {
  const { readOnlyHint, destructiveHint, idempotentHint, openWorldHint } = hintsOf(annotations);
  const hints = `${readOnlyHint}${destructiveHint}${idempotentHint}${openWorldHint}`;
  const roleKey = roles?.length ? JSON.stringify(roles) : "";
  return `${kind}${hints}${roleKey}${server.length} ${server}${kind === "resource" ? "" : name}`;
}
