// Collects the finished effects of one command line, each of them once.
import type { Effect } from "../effect.js";
import type { Word } from "../programs/invocation.js";
import { LimitError, MAX_EFFECTS } from "./limits.js";
import { isKnown } from "./values.js";

export class Report {
  readonly effects: Effect[] = [];
  /** The effects so far, by their command. Both are written as JSON. */
  readonly #seen = new Map<string, Set<string>>();

  /** Adds the effects of one command. A redirection has no words. */
  add(effects: readonly Effect[], words?: readonly Word[]): void {
    const command = words?.map((word) => (isKnown(word) ? word.text : null));
    const commandKey = JSON.stringify(command ?? null);
    const seen = this.#seen.get(commandKey) ?? new Set();
    this.#seen.set(commandKey, seen);
    for (const effect of effects) {
      const key = JSON.stringify(effect);
      if (seen.has(key)) {
        continue;
      }
      if (this.effects.length >= MAX_EFFECTS) {
        throw new LimitError("has too many effects to judge");
      }
      seen.add(key);
      this.effects.push(command === undefined ? effect : { ...effect, command });
    }
  }
}
