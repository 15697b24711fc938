// The connections to one server that some clients share. None is opened before it is needed.
import { EventEmitter } from "node:events";
import type { JsonObject } from "../../json/value.js";
import type { Answer } from "../../wire/answer.js";
import { newNotification } from "../../wire/compose.js";
import { LIST_CHANGES } from "../../wire/era.js";
import {
  type Notification,
  type Request,
  type Response,
  TOOLS_CHANGED,
} from "../../wire/message.js";
import { openCircuit } from "../breaker.js";
import type { Greeting } from "../server-description.js";
import type { ServerAddress } from "./handshake.js";
import { choose, type Strategy } from "./load-balancing.js";
import { type PoolScope, route } from "./message-routing.js";
import { Member, type MemberOptions } from "./pool-endpoint.js";
import type { PoolLease } from "./pool-lease.js";
import type { Dialogue, Errand } from "./pooled-connection.js";

export interface PoolOptions extends Omit<MemberOptions, "onOpen"> {
  readonly addresses: readonly ServerAddress[];
  readonly strategy: Strategy;
  readonly scope: PoolScope;
  /** Milliseconds between health checks. */
  readonly check: number;
}

interface PoolEvents {
  connected: [greeting: Greeting];
  /** The tools may be others now. This comes even while it has no client. */
  toolsChanged: [];
  /** Its last client has gone. */
  unused: [];
}

export class Pool extends EventEmitter<PoolEvents> {
  readonly scope: PoolScope;
  readonly members: readonly Member[];
  readonly leases = new Set<PoolLease>();
  readonly #strategy: Strategy;
  /** What each new connection has to be told. */
  readonly #settings = new Map<string, readonly [method: string, params: JsonObject]>();
  readonly #timers: readonly NodeJS.Timeout[];
  #hasOpened = false;
  #hasBeenMissed = false;

  constructor({ addresses, strategy, scope, check, ...options }: PoolOptions) {
    super();
    const onOpen = (dialogue: Dialogue): void => void this.#adopt(dialogue);
    const every = (ms: number, act: (member: Member) => unknown): NodeJS.Timeout =>
      setInterval(() => this.members.map(act), ms).unref();
    this.scope = scope;
    this.members = addresses.map((address) => new Member(address, { ...options, onOpen }));
    this.#strategy = strategy;
    this.#timers = [
      every(check, (member) => member.check()),
      every(options.size.idle / 4, (member) => member.closeIdle()),
    ];
  }

  get dialogues(): Dialogue[] {
    return this.members.flatMap((member) => [...member.dialogues.keys()]);
  }

  /** It has a fault only if every address has one. */
  get condition(): { fault: string | undefined; connections: number; busy: number } {
    const { members, dialogues } = this;
    return {
      fault: members.every(({ fault }) => fault) ? members[0]?.fault : undefined,
      connections: dialogues.length,
      busy: members.reduce((sum, { busy }) => sum + busy, 0),
    };
  }

  /** A request goes to a second address only if the first surely did not act on it. */
  async request(errand: Errand): Promise<Answer> {
    let untried = this.members.filter(({ waitMs }) => waitMs === 0);
    let answer: Answer | undefined;
    for (
      let member = choose(this.#strategy, untried);
      member;
      member = choose(this.#strategy, untried)
    ) {
      answer = await member.request(errand);
      if (answer.kind !== "refusal" || !answer.isUnsent) {
        return answer;
      }
      untried = untried.filter((other) => other !== member);
    }
    this.#hasBeenMissed = true;
    return answer ?? openCircuit(Math.min(...this.members.map(({ waitMs }) => waitMs)));
  }

  /** Tells every connection, now and later. With `isKept` false it ends an earlier setting. */
  async set(
    key: string,
    method: string,
    params: JsonObject,
    isKept: boolean,
  ): Promise<Answer | undefined> {
    if (isKept && this.dialogues.length === 0 && method !== "logging/setLevel") {
      this.members[0]?.leastBusy();
    }
    const [answer] = await Promise.all(this.dialogues.map((one) => one.set(method, params)));
    const isRejected = answer?.kind === "response" && answer.body.error !== undefined;
    if (isKept && !isRejected) {
      this.#settings.set(key, [method, params]);
    } else {
      this.#settings.delete(key);
    }
    return answer;
  }

  /** A connection takes only the answers to its own questions. */
  send(message: Notification | Response): void {
    for (const dialogue of this.dialogues) {
      dialogue.send(message);
    }
  }

  async close(deadline: AbortSignal): Promise<void> {
    for (const timer of this.#timers) {
      clearInterval(timer);
    }
    await Promise.all(this.members.toReversed().map((member) => member.close(deadline)));
  }

  async #adopt(dialogue: Dialogue): Promise<void> {
    const hear = (message: Request | Notification): void => {
      if (message.method === TOOLS_CHANGED) {
        this.emit("toolsChanged");
      }
      route(message, dialogue, this);
    };
    dialogue.on("message", hear).on("restarting", () => this.emit("toolsChanged"));
    dialogue.on("drain", () => {
      for (const tap of this.leases) {
        tap.emit("drain");
      }
    });
    // It may stand in for one that has failed, and be a newer program.
    if (this.#hasOpened) {
      this.emit("toolsChanged");
    }
    this.#hasOpened = true;
    const settings = [...this.#settings.values()].map((setting) => dialogue.set(...setting));
    const greeting = await dialogue.opened;
    if ("kind" in greeting) {
      return;
    }
    this.emit("connected", greeting);
    await Promise.all(settings);
    if (this.#hasBeenMissed) {
      this.#hasBeenMissed = false;
      for (const method of Object.values(LIST_CHANGES)) {
        hear(newNotification(method));
      }
    }
  }
}
