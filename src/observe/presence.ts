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
import { codeOf } from "../text/failure.js";

export interface ServerStatus extends JsonObject {
  readonly name: string;
  /** "idle" has not been needed yet. */
  readonly state: "up" | "down" | "idle";
  readonly fault?: string;
  readonly breaker: string;
  readonly connections: number;
  readonly calls: number;
  readonly refusals: number;
  /** Of a home. */
  readonly entities?: number;
}

export interface Presence extends JsonObject {
  readonly pid: number;
  readonly host: string;
  readonly command: string;
  readonly started: string;
  readonly policy: string;
  readonly digest: string;
  readonly isPolicyBroken: boolean;
  readonly dryRun: boolean;
  readonly servers: readonly ServerStatus[];
}

const LOOK_EVERY_MS = 250;
const HEARTBEAT_MS = 10_000;
/** A process id may have been used again, or be that of another machine. */
const GONE_AFTER_MS = 60_000;

export function serversOf({ loads }: Gate): ServerStatus[] {
  return [...loads].map(([name, { condition, breaker, calls, refusals }]) => {
    const { fault, connections, entities } = condition;
    const use = connections > 0 ? "up" : "idle";
    const state = fault ? "down" : use;
    return { name, state, fault, breaker, connections, calls, refusals, entities };
  });
}

/** Nothing depends on the file, so a failure to write it is passed over. */
export function keepPresence(gate: Gate, command: string): void {
  const folder = join(gate.shared.database.folder, "running");
  const file = join(folder, `${randomUUID()}.json`);
  const own = { pid: process.pid, host: hostname(), command, started: new Date().toISOString() };
  let last = { text: "", at: 0 };
  const write = (): void => {
    const {
      files: [policy = ""],
      digest,
    } = gate.policy;
    const presence: Presence = {
      ...own,
      policy,
      digest,
      isPolicyBroken: gate.isPolicyBroken,
      dryRun: gate.dryRun,
      servers: serversOf(gate),
    };
    const text = JSON.stringify(presence);
    if (text !== last.text || Math.abs(Date.now() - last.at) > HEARTBEAT_MS) {
      last = { text, at: Date.now() };
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      writeFileSync(`${file}.new`, text, { mode: 0o600 });
      renameSync(`${file}.new`, file);
    }
  };
  setInterval(() => attempt(write), LOOK_EVERY_MS).unref();
  process.on("exit", () => attempt(() => rmSync(file)));
}

/** Oldest first. The files of processes that were killed are removed on the way. */
export function presentIn(home: string): Presence[] {
  const folder = join(home, "running");
  const read = (name: string): Presence | undefined => {
    const file = join(folder, name);
    const isStale = Date.now() - statSync(file).mtimeMs > GONE_AFTER_MS;
    const presence: Presence | undefined =
      isStale || !name.endsWith(".json") ? undefined : JSON.parse(readFileSync(file, "utf8"));
    if (isStale || (presence?.host === hostname() && !isAlive(presence.pid))) {
      return void rmSync(file);
    }
    return Array.isArray(presence?.servers) ? presence : undefined;
  };
  return (attempt(() => readdirSync(folder)) ?? [])
    .flatMap((name) => attempt(() => read(name)) ?? [])
    .sort((a, b) => a.started.localeCompare(b.started));
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
