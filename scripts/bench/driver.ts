// A client that costs as little as it can, so that what is measured is what it talks to.
import {
  type ChildProcess,
  type ChildProcessByStdio,
  execFileSync,
  spawn,
} from "node:child_process";
import { once } from "node:events";
import type { Readable, Writable } from "node:stream";
import { type JsonObject, valueAt } from "../../src/json/value.js";
import { LineSplitter } from "../../src/wire/lines.js";

const OPEN_OBJECT = 0x7b;

export class Driver {
  readonly #child: ChildProcessByStdio<Writable, Readable, null>;
  readonly #waiting = new Map<unknown, (response: JsonObject) => void>();
  #nextId = 0;

  constructor([command = "", ...args]: readonly string[], env: NodeJS.ProcessEnv) {
    const splitter = new LineSplitter();
    this.#child = spawn(command, args, { env, stdio: ["pipe", "pipe", "inherit"] });
    this.#child.stdout.on("data", (chunk: Buffer) => {
      for (const line of splitter.push(chunk, Infinity)) {
        const isMessage = line.kind === "whole" && line.bytes[0] === OPEN_OBJECT;
        const response: JsonObject = isMessage ? JSON.parse(line.bytes.toString()) : {};
        this.#waiting.get(response.id)?.(response);
        this.#waiting.delete(response.id);
      }
    });
  }

  /** Rejects on a refusal or an error, which would be quick for the wrong reason. */
  async request(method: string, params: JsonObject): Promise<JsonObject> {
    const id = this.#nextId++;
    const answer = new Promise<JsonObject>((resolve) => this.#waiting.set(id, resolve));
    this.#child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", id, method, params })}\n`);
    const response = await answer;
    if (response.error || valueAt(response, "result", "isError")) {
      throw new Error(`${method} failed: ${JSON.stringify(response)}`);
    }
    return response;
  }

  call(name: string, args: JsonObject): Promise<JsonObject> {
    return this.request("tools/call", { name, arguments: args });
  }

  async initialize(): Promise<this> {
    const clientInfo = { name: "bench", version: "1" };
    await this.request("initialize", {
      protocolVersion: "2025-06-18",
      capabilities: {},
      clientInfo,
    });
    this.#child.stdin.write('{"jsonrpc":"2.0","method":"notifications/initialized"}\n');
    return this;
  }

  megabytes(): number {
    return megabytesOf(this.#child);
  }

  async close(): Promise<void> {
    this.#child.stdin.end();
    await once(this.#child, "exit");
  }
}

/** The resident size of one process, without its children. */
export function megabytesOf({ pid }: ChildProcess): number {
  return Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" })) / 1024;
}
