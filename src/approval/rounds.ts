// Tracks approvals that take several requests. In the modern era a question ends the request, and
// the client sends the call again with the answer and a state string. Those strings are random and
// single-use.
import { randomBytes } from "node:crypto";
import type { Json } from "../json/value.js";
import type { EphemeralStore } from "../store/ephemeral-store.js";
import type { Approval } from "./inbox.js";

export type Round =
  | {
      /** gatekeeper has asked. */
      readonly phase: "asked";
      readonly approval: Approval;
      /** What the call carried for the upstream, to be put back once it is approved. */
      readonly requestState: Json | undefined;
      readonly inputResponses: Json | undefined;
    }
  | {
      /** The call was approved, and now the upstream has a question of its own. */
      readonly phase: "approved";
      readonly approval: Approval;
      readonly requestState: Json | undefined;
    };

const PREFIX = "gatekeeper.";

/** This is also true of a spent or forged state, and of one from a gatekeeper further upstream. */
export function looksLikeOwnState(state: Json | undefined): state is string {
  return typeof state === "string" && state.startsWith(PREFIX);
}

export class ApprovalRounds {
  readonly #ephemeral: () => Promise<EphemeralStore>;

  constructor(ephemeral: () => Promise<EphemeralStore>) {
    this.#ephemeral = ephemeral;
  }

  /** Returns the state to hand to the client. */
  async open(round: Round, callKey: string, lifetime: number): Promise<string> {
    const state = PREFIX + randomBytes(18).toString("base64url");
    await (await this.#ephemeral()).set(state, JSON.stringify({ round, callKey }), lifetime);
    return state;
  }

  async isOpen(state: string): Promise<boolean> {
    return (await (await this.#ephemeral()).get(state)) !== undefined;
  }

  /**
   * Uses up a state. Resolves to undefined if it is unknown, spent, expired or from another call.
   */
  async redeem(state: string, callKey: string): Promise<Round | undefined> {
    const stored = await (await this.#ephemeral()).take(state);
    const found: { round?: Round; callKey?: string } = JSON.parse(stored ?? "{}");
    return found.callKey === callKey ? found.round : undefined;
  }
}
