// A legacy client on one connection of its own, which costs as little as it can.
import { Agent, type IncomingMessage, request } from "node:http";
import { type JsonObject, valueAt } from "../../src/json/value.js";

export class HttpClient {
  readonly #url: string;
  readonly #agent = new Agent({ keepAlive: true, maxSockets: 1 });
  readonly #headers: Record<string, string> = {
    "content-type": "application/json",
    accept: "application/json, text/event-stream",
  };
  #nextId = 0;

  constructor(url: string) {
    this.#url = url;
  }

  async initialize(): Promise<this> {
    const clientInfo = { name: "bench", version: "1" };
    const params = { protocolVersion: "2025-06-18", capabilities: {}, clientInfo };
    const [{ headers }] = await this.#post({ id: this.#nextId++, method: "initialize", params });
    this.#headers["mcp-session-id"] = String(headers["mcp-session-id"]);
    this.#headers["mcp-protocol-version"] = params.protocolVersion;
    await this.#post({ method: "notifications/initialized" });
    return this;
  }

  /** Resolves to whether the answer was this very call's echo. */
  async echo(message: string): Promise<boolean> {
    const params = { name: "echo", arguments: { message } };
    try {
      const [, body] = await this.#post({ id: this.#nextId++, method: "tools/call", params });
      const answer = JSON.parse(/^data: (\{.*)$/m.exec(body)?.[1] ?? body);
      return valueAt(answer.result.content[0], "text") === message;
    } catch {
      return false;
    }
  }

  close(): void {
    this.#agent.destroy();
  }

  #post(message: JsonObject): Promise<[IncomingMessage, string]> {
    return new Promise((resolve, reject) => {
      const options = { method: "POST", agent: this.#agent, headers: this.#headers };
      const sending = request(this.#url, options, (response) => {
        let body = "";
        response.on("data", (chunk) => {
          body += chunk;
        });
        response.on("end", () => resolve([response, body])).on("error", reject);
      });
      sending.on("error", reject).end(JSON.stringify({ jsonrpc: "2.0", ...message }));
    });
  }
}
