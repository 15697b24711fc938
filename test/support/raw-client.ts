// A client that sends exactly the bytes it is given, and keeps exactly the lines it gets.
import { once } from "node:events";
import { createInterface } from "node:readline";
import { until } from "./until.js";

export const MODERN = {
  "io.modelcontextprotocol/protocolVersion": "2026-07-28",
  "io.modelcontextprotocol/clientCapabilities": {},
};

export const verdictOf = (response) =>
  response.result?._meta?.["gatekeeper/verdict"] ?? response.error?.data;

export const textOf = (response) =>
  response.error?.message ?? (response.result ?? response).content[0].text;

/** The arguments that the scripted server says it was given. */
export const echoed = (response) => JSON.parse(textOf(response)).params.arguments;

export class RawClient {
  lines = [];
  stderr = "";
  #unread = [];
  #waiting = [];
  #nextId = 1000;

  constructor(child) {
    this.child = child;
    this.exited = once(child, "exit").then(([code]) => code);
    child.stderr.on("data", (chunk) => {
      this.stderr += chunk;
    });
    createInterface({ input: child.stdout }).on("line", (line) => this.#receive(line));
  }

  get messages() {
    return this.lines.map((line) => JSON.parse(line));
  }

  write(bytes) {
    this.child.stdin.write(bytes);
  }

  send(message) {
    this.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  }

  /** The next message that fits and that nobody has taken. */
  next(fits = () => true) {
    const at = this.#unread.findIndex(fits);
    if (at !== -1) {
      return Promise.resolve(this.#unread.splice(at, 1)[0]);
    }
    return new Promise((resolve) => this.#waiting.push({ fits, resolve }));
  }

  nextOf(method) {
    return this.next((message) => message.method === method);
  }

  answerTo(id) {
    return this.next((message) => message.id === id && message.method === undefined);
  }

  request(method, params = {}, id = this.#nextId++) {
    this.send({ id, method, params });
    return this.answerTo(id);
  }

  call(name, args = {}, more = {}) {
    return this.request("tools/call", { name, arguments: args, ...more });
  }

  /** The refusal's code, or "ran". */
  async outcome(name, args = {}, more = {}) {
    return verdictOf(await this.call(name, args, more))?.code ?? "ran";
  }

  async toolNames() {
    return (await this.request("tools/list")).result.tools.map((tool) => tool.name);
  }

  async initialize(capabilities = {}) {
    const clientInfo = { name: "test", version: "1" };
    const params = { protocolVersion: "2025-11-25", capabilities, clientInfo };
    const response = await this.request("initialize", params);
    this.send({ method: "notifications/initialized" });
    return response;
  }

  hasSaid(text) {
    return until(() => this.stderr.includes(text), `"${text}" on stderr`);
  }

  close() {
    this.child.stdin.end();
    return this.exited;
  }

  #receive(line) {
    this.lines.push(line);
    const message = JSON.parse(line);
    const at = this.#waiting.findIndex(({ fits }) => fits(message));
    if (at === -1) {
      this.#unread.push(message);
    } else {
      this.#waiting.splice(at, 1)[0].resolve(message);
    }
  }
}
