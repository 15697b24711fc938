// Servers over HTTP: the fixture on the official SDK, and `gatekeeper serve --listen`.
import { once } from "node:events";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { hashOfKey } from "../../src/serve/http/auth/authenticator.js";
import { MODERN } from "./raw-client.js";
import { gatekeeper } from "./sdk.js";
import { until } from "./until.js";

export const FEATURES = [process.execPath, resolve("fixtures/conformance/server.js")];

/** A command as an entry of the policy's `servers`. */
export const entry = ([command, ...args], more = {}) => ({ command, args, ...more });

/** The key of each user is their name and "-key". */
export const keysFor = (users) => ({
  keys: Object.entries(users).map(([user, roles]) => ({
    user,
    roles,
    hash: hashOfKey(`${user}-key`),
  })),
});

export async function remoteServer(box, mode, { port = 0, env = {} } = {}) {
  const child = box.spawn([...FEATURES, mode, String(port)], env);
  const [url] = await once(createInterface({ input: child.stdout }), "line");
  const stop = () => child.kill("SIGKILL") && once(child, "exit");
  return { url, port: new URL(url).port, pid: String(child.pid), stop };
}

/** Starts a command that says where it listens. */
export async function listening(box, command, env = {}) {
  const child = box.spawn(command, env);
  const running = {
    child,
    stderr: "",
    stdout: "",
    exited: once(child, "exit").then(([code]) => code),
  };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].on("data", (chunk) => {
      running[stream] += chunk;
    });
  }
  const address = () => /http:\/\/[\d.]+:\d+/.exec(running.stderr + running.stdout)?.[0];
  await until(() => address() || child.exitCode !== null, "a listener");
  if (!address()) {
    throw new Error(running.stderr);
  }
  return Object.assign(running, { url: address(), as: (user) => new HttpClient(address(), user) });
}

export function serve(box, { env = {}, flags = [], port = 0 } = {}) {
  return listening(box, gatekeeper("serve", "--listen", String(port), ...flags), env);
}

/** Speaks the modern era until it is initialized. */
export class HttpClient {
  headers = {};
  /** What came before an answer, on its stream. */
  asides = [];
  #nextId = 1;

  constructor(url, user?) {
    this.url = url;
    if (user) {
      this.headers.authorization = `Bearer ${user}-key`;
    }
  }

  fetch(
    path,
    { body = undefined, method = body === undefined ? "GET" : "POST", headers = {}, ...more } = {},
  ) {
    return fetch(this.url + path, {
      ...more,
      method,
      body: typeof body === "object" && !Buffer.isBuffer(body) ? JSON.stringify(body) : body,
      headers: {
        "content-type": "application/json",
        accept: "application/json, text/event-stream",
        ...this.headers,
        ...headers,
      },
    });
  }

  post(message, options = {}) {
    return this.fetch("/mcp", { body: { jsonrpc: "2.0", ...message }, ...options });
  }

  /** The HTTP response, unread. */
  begin(method, params = {}, { headers = {}, ...options } = {}) {
    const id = this.#nextId++;
    if (this.headers["mcp-session-id"] || method === "initialize") {
      return this.post({ id, method, params }, { headers, ...options });
    }
    const name = params.name ?? params.uri;
    const mirrored = {
      "mcp-protocol-version": "2026-07-28",
      "mcp-method": method,
      ...(name && { "mcp-name": name }),
    };
    const modern = { ...params, _meta: { ...MODERN, ...params._meta } };
    return this.post(
      { id, method, params: modern },
      { headers: { ...mirrored, ...headers }, ...options },
    );
  }

  async request(...request) {
    for await (const message of messagesIn(await this.begin(...request))) {
      if (!message.method) {
        return message;
      }
      this.asides.push(message);
    }
  }

  call(name, args = {}, more = {}) {
    return this.request("tools/call", { name, arguments: args, ...more });
  }

  async initialize(capabilities = {}) {
    const clientInfo = { name: "test", version: "1" };
    const response = await this.begin("initialize", {
      protocolVersion: "2025-11-25",
      capabilities,
      clientInfo,
    });
    await response.text();
    this.headers["mcp-session-id"] = response.headers.get("mcp-session-id");
    await this.post({ method: "notifications/initialized" });
    return this;
  }
}

export async function* messagesIn(response) {
  if (!response.headers.get("content-type")?.includes("event-stream")) {
    yield await response.json();
    return;
  }
  let rest = "";
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
    const lines = (rest + chunk).split("\n");
    rest = lines.pop();
    yield* lines
      .filter((line) => line.startsWith("data: "))
      .map((line) => JSON.parse(line.slice(6)));
  }
}
