// In the modern era a question ends the request, and the client sends the call again with the
// answer and a state string. This is what those strings stand for. They are random and single-use.
import { randomBytes } from "node:crypto";
import type { Json, JsonObject } from "../json/value.js";
import type { Approval } from "./inbox.js";

export type Round =
  | {
      /** gatekeeper has asked. */
      readonly phase: "asked";
      readonly approval: Approval;
      /** What the call carried for the upstream, to be put back once it is approved. */
      readonly carried: JsonObject;
    }
  | {
      /** The call was approved, and now the upstream has a question of its own. */
      readonly phase: "approved";
      readonly approval: Approval;
      readonly upstreamState: Json | undefined;
    };

const PREFIX = "gatekeeper.";
const MOST_ROUNDS = 1024;

/** Also true of a spent or forged state, and of one from a gatekeeper further upstream. */
export function looksLikeOwnState(state: Json | undefined): state is string {
  return typeof state === "string" && state.startsWith(PREFIX);
}

export class Rounds {
  readonly #open = new Map<string, { round: Round; callKey: string; expires: number }>();
  readonly #now: () => number;

  constructor(now: () => number = Date.now) {
    this.#now = now;
  }

  /** Returns the state to hand to the client. */
  open(round: Round, callKey: string, lifetime: number): string {
    const state = PREFIX + randomBytes(18).toString("base64url");
    this.#open.set(state, { round, callKey, expires: this.#now() + lifetime });
    const [oldest] = this.#open.keys();
    if (oldest !== undefined && this.#open.size > MOST_ROUNDS) {
      this.#open.delete(oldest);
    }
    return state;
  }

  isOpen(state: string): boolean {
    return this.#open.has(state);
  }

  /** Undefined for a state that is unknown, spent, expired or from another call. */
  redeem(state: string, callKey: string): Round | undefined {
    const found = this.#open.get(state);
    this.#open.delete(state);
    return found?.callKey === callKey && found.expires > this.#now() ? found.round : undefined;
  }
}
