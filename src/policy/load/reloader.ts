// Reloads a policy when one of its files changes.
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

/** A file's metadata at the time when it was read. */
interface FileSnapshot {
  readonly file: string;
  readonly isShipped: boolean;
  readonly stats: Stats | undefined;
}

export class PolicyReloader extends EventEmitter<PolicyReloaderEvents> {
  /**
   * True while the last edit does not load, so that the policy in force is older than its files.
   */
  isBroken = false;
  #file: string;
  #successors: readonly string[];
  #snapshots: FileSnapshot[] = [];
  #policy: Policy;

  /**
   * As soon as one of `successors` exists, it replaces `reference` permanently. The constructor
   * throws a `PolicyError` if the policy does not load, because there is none to fall back on yet.
   */
  constructor(reference: string, successors: readonly string[] = []) {
    super();
    this.#successors = successors;
    this.#file = locatePolicy(reference, process.cwd());
    this.#policy = this.#load();
  }

  /** Returns the policy that was last loaded, without checking its files. */
  get last(): Policy {
    return this.#policy;
  }

  /** Checks the user's files every time, so that the first call after a save gets the new rules. */
  current(): Policy {
    const successor = this.#successors.find((file) => existsSync(file));
    if (successor !== undefined) {
      this.#file = successor;
      this.#successors = [];
      this.#reload();
    } else if (this.#snapshots.some((snapshot) => !snapshot.isShipped && hasChanged(snapshot))) {
      this.#reload();
    }
    return this.#policy;
  }

  /** Like `current`, but also checks the shipped files, which only an upgrade should change. */
  refresh(): void {
    this.current();
    if (this.#snapshots.some(hasChanged)) {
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
    this.#snapshots = [];
    const onRead = (file: string): unknown =>
      this.#snapshots.push({ file, isShipped: isShipped(file), stats: statsOf(file) });
    return loadPolicy(this.#file, { onRead });
  }
}

function hasChanged({ file, stats }: FileSnapshot): boolean {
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
