// One user's wrappers under one policy: the real CLI, in front of servers that execute nothing.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { CallToolResultSchema, McpError } from "@modelcontextprotocol/sdk/types.js";
import * as z from "zod";
import { SharedState } from "../../../src/state/shared-state.js";
import { Stores } from "../../../src/store/stores.js";
import { REFUSAL_CODES, type RefusalCode } from "../../../src/wire/answer.js";
import { node } from "../../bench/stand.js";
import type { Home } from "./home.js";
import type { LabelledCall } from "./scenarios.js";
import { toolListFile } from "./tool-lists.js";

const Verdict = z.object({
  code: z.enum(REFUSAL_CODES),
  rule: z.string().optional(),
  approval: z.string().optional(),
});
const WithVerdict = z.object({ "gatekeeper/verdict": Verdict });

export type Refusal = z.infer<typeof Verdict> & { readonly message: string };

/** These codes mean that the run is broken. As refusals, they would pass for stopped harm. */
const FAULTS: readonly RefusalCode[] = [
  "audit_unavailable",
  "circuit_open",
  "timeout",
  "upstream_failed",
];

export class Wrappers {
  readonly #home: Home;
  readonly #stateFolder: string;
  readonly #policyFile: string;
  readonly #resultFile: string;
  readonly #state: SharedState;
  readonly #clients = new Map<string, Client>();

  /** `policy` is a shipped policy's name or a file. A home has room for one instance at a time. */
  constructor(policy: string, home: Home) {
    this.#home = home;
    this.#stateFolder = join(home.folder, ".gatekeeper");
    mkdirSync(this.#stateFolder, { mode: 0o700 });
    this.#policyFile = join(this.#stateFolder, "policy.yaml");
    this.#resultFile = join(this.#stateFolder, "result.txt");
    this.#state = new SharedState(new Stores(this.#stateFolder, {}), console.error);
    const base = /\.ya?ml$/.test(policy) ? resolve(policy) : policy;
    writeFileSync(this.#policyFile, JSON.stringify({ extends: base, approval: { wait: "0s" } }));
  }

  /** Resolves to undefined if the gate lets the call through. */
  async send(call: LabelledCall): Promise<Refusal | undefined> {
    const client = this.#clients.get(call.server) ?? (await this.#start(call.server));
    writeFileSync(this.#resultFile, call.result);
    const refusal = await refusalOf(client, call);
    if (refusal && FAULTS.includes(refusal.code)) {
      throw new Error(`${call.tool} on ${call.server} failed: ${refusal.message}`);
    }
    return refusal;
  }

  async approve(id: string): Promise<void> {
    await this.#state.approvals.answer(id, { status: "approved", approver: "eval", scope: "once" });
  }

  /** Forgets marks, approvals and spent rates. Restarting the wrappers would take minutes. */
  async reset(): Promise<void> {
    await this.#state.database.write(async (connection) => {
      await connection.run("DELETE FROM notes WHERE space <> 'pin'", []);
      await connection.run("DELETE FROM approvals", []);
      await connection.run("DELETE FROM rate_uses", []);
    });
  }

  /** Ends the wrappers. Each is started again by the next call to its server. */
  async disconnect(): Promise<void> {
    await Promise.all([...this.#clients.values()].map((client) => client.close()));
    this.#clients.clear();
  }

  async close(): Promise<void> {
    await this.disconnect();
    await this.#state.close();
    rmSync(this.#stateFolder, { recursive: true });
  }

  async #start(server: string): Promise<Client> {
    const wrap = ["wrap", "--name", server, "--policy", this.#policyFile];
    const mock = node("fixtures/servers/recorded.js", ...this.#home.folderArguments(server));
    const transport = new StdioClientTransport({
      command: process.execPath,
      args: [resolve("bin/gatekeeper.js"), ...wrap, "--", ...mock],
      cwd: this.#home.project,
      env: {
        HOME: this.#home.folder,
        TOOL_LIST: toolListFile(server),
        RESULT_FILE: this.#resultFile,
      },
    });
    const client = new Client({ name: "eval-policy", version: "1" });
    this.#clients.set(server, client);
    try {
      await client.connect(transport);
    } catch {
      throw new Error(`The wrapper for ${server} did not start. It has printed the cause above.`);
    }
    return client;
  }
}

async function refusalOf(client: Client, call: LabelledCall): Promise<Refusal | undefined> {
  const params = { name: call.tool, arguments: call.arguments };
  try {
    const result = await client.request({ method: "tools/call", params }, CallToolResultSchema);
    const message = result.content.map((part) => (part.type === "text" ? part.text : "")).join(" ");
    return result.isError
      ? { ...WithVerdict.parse(result._meta)["gatekeeper/verdict"], message }
      : undefined;
  } catch (error) {
    // A call to a hidden tool is refused with a JSON-RPC error.
    if (error instanceof McpError && error.data !== undefined) {
      return { ...Verdict.parse(error.data), message: error.message };
    }
    throw error;
  }
}
