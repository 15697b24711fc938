// The connections to one address of a server, and that address's breaker.

import type { Answer } from "../../wire/answer.js";
import { Breaker, type BreakerSettings, healthOf, openCircuit } from "../breaker.js";
import { GRACE_MS } from "../deadline.js";
import type { HandshakeOptions, ServerAddress } from "./handshake.js";
import type { Candidate } from "./load-balancing.js";
import { Dialogue, type Errand } from "./pooled-connection.js";

export interface PoolSize {
  /** How many connections are kept while they are not used. */
  readonly min: number;
  readonly max: number;
  readonly idle: number;
}

export interface MemberOptions {
  readonly size: PoolSize;
  readonly handshakeOptions: HandshakeOptions;
  readonly breaker: () => BreakerSettings;
  /** Is told of each connection as it begins to open. */
  readonly onOpen: (dialogue: Dialogue) => void;
  readonly warn: (message: string) => void;
}

export class Member implements Candidate {
  credit = 0;
  /** Why the last attempt to connect, or the last check, failed. */
  fault: string | undefined;
  readonly breaker = new Breaker(() => undefined);
  /** With the time of their last use, in the order in which they were opened. */
  readonly dialogues = new Map<Dialogue, number>();
  readonly #address: ServerAddress;
  readonly #options: MemberOptions;
  readonly #closing = new Set<Promise<void>>();

  constructor(address: ServerAddress, options: MemberOptions) {
    this.#address = address;
    this.#options = options;
  }

  get weight(): number {
    return this.#address.weight;
  }

  get busy(): number {
    return [...this.dialogues.keys()].reduce((sum, { errands }) => sum + errands.size, 0);
  }

  get waitMs(): number {
    return this.breaker.waitMs(this.#options.breaker());
  }

  async request(errand: Errand): Promise<Answer> {
    const admission = this.breaker.admit(this.#options.breaker());
    if (!admission.admitted) {
      return openCircuit(admission.retryAfterMs);
    }
    const dialogue = this.leastBusy();
    const answer = await dialogue.request(errand);
    if (this.dialogues.has(dialogue)) {
      this.dialogues.set(dialogue, performance.now());
    }
    admission.report(healthOf(answer));
    if (answer.kind === "response" || (answer.kind === "refusal" && answer.isUnsent)) {
      this.fault =
        healthOf(answer) === "failure" && answer.kind === "refusal" ? answer.message : undefined;
    }
    return answer;
  }

  /** Opens another connection if all are in use and there is room. */
  leastBusy(): Dialogue {
    const { min, max } = this.#options.size;
    while (this.dialogues.size < min) {
      this.#open();
    }
    let best: Dialogue | undefined;
    for (const dialogue of this.dialogues.keys()) {
      best = best && best.errands.size <= dialogue.errands.size ? best : dialogue;
    }
    return best && (best.errands.size === 0 || this.dialogues.size >= max) ? best : this.#open();
  }

  closeIdle(): void {
    const { min, idle } = this.#options.size;
    for (const [dialogue, used] of [...this.dialogues].reverse()) {
      const isIdle = dialogue.errands.size === 0 && performance.now() - used >= idle;
      if (isIdle && this.dialogues.size > min) {
        this.#retire(dialogue);
      }
    }
  }

  /** One that is at work is watched by its requests' timeouts. One that failed is tried again. */
  async check(): Promise<void> {
    if (this.fault !== undefined && this.dialogues.size === 0 && this.waitMs === 0) {
      this.leastBusy();
    }
    const resting = [...this.dialogues.keys()].filter(({ errands }) => errands.size === 0);
    const checkOne = async (dialogue: Dialogue): Promise<void> => {
      const isAlive = await dialogue.isAlive();
      if (!isAlive && dialogue.errands.size === 0 && this.dialogues.has(dialogue)) {
        this.#fail(dialogue, "The server did not answer a health check.");
      }
    };
    await Promise.all(resting.map(checkOne));
  }

  async close(deadline: AbortSignal): Promise<void> {
    const dialogues = [...this.dialogues.keys()].reverse();
    this.dialogues.clear();
    await Promise.all([...dialogues.map((dialogue) => dialogue.close(deadline)), ...this.#closing]);
  }

  #open(): Dialogue {
    const dialogue = new Dialogue(this.#address, this.#options.handshakeOptions);
    this.dialogues.set(dialogue, performance.now());
    this.#options.onOpen(dialogue);
    void dialogue.opened.then((greeting) => {
      if (!("kind" in greeting)) {
        this.fault = undefined;
      } else if (this.dialogues.has(dialogue)) {
        this.#fail(dialogue, greeting.message);
      }
    });
    return dialogue;
  }

  #fail(dialogue: Dialogue, fault: string): void {
    if (fault !== this.fault) {
      this.#options.warn(fault);
    }
    this.fault = fault;
    this.#retire(dialogue);
  }

  #retire(dialogue: Dialogue): void {
    this.dialogues.delete(dialogue);
    const closing = dialogue.close(AbortSignal.timeout(GRACE_MS));
    this.#closing.add(closing);
    void closing.then(() => this.#closing.delete(closing));
  }
}
