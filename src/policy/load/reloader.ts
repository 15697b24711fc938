// Keeps a policy in step with its files.
import { EventEmitter } from "node:events";
import { existsSync, type Stats, statSync } from "node:fs";
import { messageOf } from "../../text/failure.js";
import type { Policy } from "../policy.js";
import { loadPolicy } from "./load.js";
import { isShipped, locatePolicy } from "./locate.js";

interface PolicyReloaderEvents {
  changed: [policy: Policy, previous: Policy];
  /** An edit did not load, and the last good policy stays in force. */
  broken: [problems: string];
}

/** A file as it was when it was read. */
interface Stamp {
  readonly file: string;
  readonly isShipped: boolean;
  readonly stats: Stats | undefined;
}

export class PolicyReloader extends EventEmitter<PolicyReloaderEvents> {
  /** The files are not what is in force, because their last edit did not load. */
  isBroken = false;
  #file: string;
  #successors: readonly string[];
  #stamps: Stamp[] = [];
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

  /** Looks at the user's files each time, so the first call after a save meets the new rules. */
  current(): Policy {
    const successor = this.#successors.find((file) => existsSync(file));
    if (successor !== undefined) {
      this.#file = successor;
      this.#successors = [];
      this.#reload();
    } else if (this.#stamps.some((stamp) => !stamp.isShipped && hasChanged(stamp))) {
      this.#reload();
    }
    return this.#policy;
  }

  /** Also looks at the shipped files, which only an upgrade should change. */
  refresh(): void {
    this.current();
    if (this.#stamps.some(hasChanged)) {
      this.#reload();
    }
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
    this.#stamps = [];
    const onRead = (file: string): unknown =>
      this.#stamps.push({ file, isShipped: isShipped(file), stats: statsOf(file) });
    return loadPolicy(this.#file, { onRead });
  }
}

function hasChanged({ file, stats }: Stamp): boolean {
  const now = statsOf(file);
  return (
    now?.ino !== stats?.ino ||
    now?.size !== stats?.size ||
    now?.mtimeMs !== stats?.mtimeMs ||
    now?.ctimeMs !== stats?.ctimeMs
  );
}

function statsOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}
