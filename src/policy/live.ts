// Keeps a policy in step with its files.
import { EventEmitter } from "node:events";
import { existsSync, statSync } from "node:fs";
import { messageOf } from "../text/failure.js";
import { loadPolicy } from "./load.js";
import { locatePolicy } from "./locate.js";
import type { Policy } from "./policy.js";

interface LivePolicyEvents {
  changed: [policy: Policy, previous: Policy];
  /** An edit did not load, and the last good policy stays in force. */
  broken: [problems: string];
}

export class LivePolicy extends EventEmitter<LivePolicyEvents> {
  /** The files are not what is in force, because their last edit did not load. */
  isBroken = false;
  #file: string;
  #successors: readonly string[];
  #stamps = new Map<string, string>();
  #policy: Policy;

  /**
   * The first of `successors` to appear takes over for good. Throws a `PolicyError`: there is no
   * last good policy yet.
   */
  constructor(reference: string, successors: readonly string[] = []) {
    super();
    this.#successors = successors;
    this.#file = locatePolicy(reference, process.cwd());
    this.#policy = this.#load();
  }

  /** The policy as last seen, without a look at the disk. */
  get last(): Policy {
    return this.#policy;
  }

  /** Looks at the files each time, so the first call after a save meets the new rules. */
  current(): Policy {
    const successor = this.#successors.find((file) => existsSync(file));
    if (successor !== undefined) {
      this.#file = successor;
      this.#successors = [];
      this.#reload();
    }
    for (const [file, stamp] of this.#stamps) {
      if (stampOf(file) !== stamp) {
        this.#reload();
        break;
      }
    }
    return this.#policy;
  }

  #reload(): void {
    const previous = this.#policy;
    try {
      this.#policy = this.#load();
    } catch (error) {
      this.isBroken = true;
      this.emit("broken", messageOf(error));
      return;
    }
    this.isBroken = false;
    this.emit("changed", this.#policy, previous);
  }

  #load(): Policy {
    this.#stamps = new Map();
    return loadPolicy(this.#file, { onRead: (file) => this.#stamps.set(file, stampOf(file)) });
  }
}

function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "unreadable";
  }
}
