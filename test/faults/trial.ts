// Wrappers on one database, and what has to hold for them whatever went wrong.
import { execFileSync } from "node:child_process";
import { isAlive } from "../support/processes.js";
import { verdictOf } from "../support/raw-client.js";
import { Sandbox } from "../support/sandbox.js";
import { until } from "../support/until.js";

export const SEED = Number(process.env.FAULTS_SEED ?? 1);
export const IS_SHORT = process.env.FAULTS === "short";

export class Trial {
  /** Each has its own record of what its server was sent, which a kill can cut short. */
  wrappers = [];
  #nextId = 0;

  constructor(policy = {}) {
    this.box = new Sandbox({ breaker: { failures: 1_000_000 }, ...policy });
  }

  async wrapper(env = {}) {
    const log = `server-${this.wrappers.length}`;
    const entry = {
      log,
      asked: [],
      client: this.box.start({ env: { SERVER_LOG: this.box.path(log), ...env } }),
    };
    this.wrappers.push(entry);
    await entry.client.initialize();
    const send = (name = "echo", args = {}) => {
      const n = this.#nextId++;
      entry.asked.push(`call ${n}`);
      return entry.client.request("tools/call", { name, arguments: { ...args, n } }, `call ${n}`);
    };
    const serverPids = () => this.box.read(`${log}.pids`).split("\n").filter(Boolean).map(Number);
    return Object.assign(entry, {
      send,
      serverPids,
      outcome: async (...call) => verdictOf(await send(...call))?.code ?? "ran",
    });
  }

  /** The numbers of the calls that reached a server. */
  ran() {
    const lines = this.wrappers.flatMap(({ log }) => this.box.read(log).split("\n"));
    return lines.flatMap((line) => [...line.matchAll(/"n":(\d+)\}/g)].map(([, n]) => Number(n)));
  }

  async check({ isLogLost = false } = {}) {
    const helpers = this.wrappers.flatMap(({ client }) => childrenOf(client.child.pid));
    const living = this.wrappers.filter(({ client }) => client.child.signalCode === null);
    expect(await Promise.all(living.map(({ client }) => client.close()))).toEqual(
      living.map(() => 0),
    );
    for (const wrapper of this.wrappers) {
      const answered = wrapper.client.messages.flatMap(({ id, method }) =>
        !method && typeof id === "string" ? id : [],
      );
      // A wrapper that was killed owes no answer, but it must not have given two.
      expect(answered.toSorted()).toEqual(
        living.includes(wrapper) ? wrapper.asked.toSorted() : [...new Set(answered)].sort(),
      );
    }
    const ran = this.ran();
    expect(ran.length).toBe(new Set(ran).size);
    const { code, stdout } = await this.box.run("audit", "verify");
    expect([code, stdout]).toEqual([isLogLost ? 1 : 0, expect.any(String)]);
    if (!isLogLost) {
      const allowed = new Set(
        (await this.box.rows({ verdict: "allowed" })).map((row) => row.arguments.n),
      );
      expect(ran.filter((n) => !allowed.has(n))).toEqual([]);
    }
    const pids = [...helpers, ...this.wrappers.flatMap((wrapper) => wrapper.serverPids())];
    await until(() => !pids.some(isAlive), "every process to end");
    return ran.length;
  }
}

function childrenOf(pid) {
  try {
    return String(execFileSync("ps", ["-o", "pid=", "--ppid", String(pid)]))
      .split("\n")
      .filter(Boolean)
      .map(Number);
  } catch {
    return [];
  }
}
