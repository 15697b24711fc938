// Each running gate keeps a small file in the state folder, so that others can see it without a port.
import { randomUUID } from "node:crypto";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import type { Gate } from "../gate/gate.js";
import type { JsonObject } from "../json/value.js";
import { basesOf } from "../policy/sources.js";
import { codeOf } from "../text/failure.js";

export interface ServerStatus extends JsonObject {
  readonly name: string;
  /** "idle" means that no call has needed the server yet. */
  readonly state: "up" | "down" | "idle";
  readonly fault?: string;
  readonly breaker: string;
  readonly connections: number;
  readonly calls: number;
  readonly refusals: number;
  /** How many entities Home Assistant reports. It is unset for other servers. */
  readonly entities?: number;
}

export interface InstanceStatus extends JsonObject {
  readonly pid: number;
  readonly host: string;
  readonly command: string;
  readonly started: string;
  readonly policy: string;
  /** The files that the policy extends or includes. A wrapper of release 0.1.0 leaves this out. */
  readonly bases?: readonly string[];
  readonly digest: string;
  readonly isPolicyBroken: boolean;
  readonly dryRun: boolean;
  readonly servers: readonly ServerStatus[];
}

const UPDATE_EVERY_MS = 250;
const HEARTBEAT_MS = 10_000;
/**
 * A file this old is from a dead process. Its pid can't show that, as it may be reused or another
 * host's.
 */
const STALE_AFTER_MS = 60_000;

export function serverStatuses({ groups }: Gate): ServerStatus[] {
  return [...groups].map(([name, { condition, breaker, calls, refusals }]) => {
    const { fault, connections, entities } = condition;
    const use = connections > 0 ? "up" : "idle";
    const state = fault ? "down" : use;
    return { name, state, fault, breaker, connections, calls, refusals, entities };
  });
}

/** Keeps this process's status file up to date. No call depends on it, so failures are ignored. */
export function publishStatus(gate: Gate, command: string): void {
  const folder = join(gate.shared.database.folder, "running");
  const file = join(folder, `${randomUUID()}.json`);
  const own = { pid: process.pid, host: hostname(), command, started: new Date().toISOString() };
  let last = { text: "", at: 0 };
  const write = (): void => {
    const {
      files: [policy = ""],
      digest,
    } = gate.policy;
    const status: InstanceStatus = {
      ...own,
      policy,
      bases: basesOf(gate.policy, [...gate.groups.keys()]),
      digest,
      isPolicyBroken: gate.isPolicyBroken,
      dryRun: gate.dryRun,
      servers: serverStatuses(gate),
    };
    const text = JSON.stringify(status);
    if (text !== last.text || Math.abs(Date.now() - last.at) > HEARTBEAT_MS) {
      last = { text, at: Date.now() };
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      writeFileSync(`${file}.new`, text, { mode: 0o600 });
      renameSync(`${file}.new`, file);
    }
  };
  setInterval(() => ignoringErrors(write), UPDATE_EVERY_MS).unref();
  process.on("exit", () => ignoringErrors(() => rmSync(file)));
}

/** Lists the running gates, oldest first, and removes the files of processes that were killed. */
export function runningInstances(home: string): InstanceStatus[] {
  const folder = join(home, "running");
  const read = (name: string): InstanceStatus | undefined => {
    const file = join(folder, name);
    const isStale = Date.now() - statSync(file).mtimeMs > STALE_AFTER_MS;
    const status: InstanceStatus | undefined =
      isStale || !name.endsWith(".json") ? undefined : JSON.parse(readFileSync(file, "utf8"));
    if (isStale || (status?.host === hostname() && !isAlive(status.pid))) {
      return void rmSync(file);
    }
    return Array.isArray(status?.servers) ? status : undefined;
  };
  return (ignoringErrors(() => readdirSync(folder)) ?? [])
    .flatMap((name) => ignoringErrors(() => read(name)) ?? [])
    .sort((a, b) => a.started.localeCompare(b.started));
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

function ignoringErrors<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
