// Offers gatekeeper's own health and figures as a tool that a model can call.
import { statsOf } from "../../audit/stats.js";
import type { Gate } from "../../gate/gate.js";
import { Health } from "../../observe/health.js";
import { runningInstances } from "../../observe/instances.js";
import { LocalServer, type ServerInfo } from "../../upstream/local/local-server.js";
import type { Answer } from "../../wire/answer.js";
import { completeWith } from "../../wire/era.js";
import type { Request } from "../../wire/message.js";

const TOOL = {
  name: "get_health",
  description:
    "Whether gatekeeper's stores and the servers behind it are up, and each server's calls, refusals, errors and latency in the last hour.",
  inputSchema: { type: "object", additionalProperties: false },
  annotations: { readOnlyHint: true, openWorldHint: false },
};

export class StatusServer extends LocalServer {
  readonly #gate: Gate;
  readonly #health: Health;

  constructor(gate: Gate) {
    super();
    this.#gate = gate;
    this.#health = new Health(gate);
  }

  protected serverInfo(): ServerInfo {
    return { name: "gatekeeper", capabilities: { tools: {} } };
  }

  protected async handle(request: Request): Promise<Answer | undefined> {
    if (request.method !== "tools/call") {
      return request.method === "tools/list" ? completeWith(request, { tools: [TOOL] }) : undefined;
    }
    const { stores, database } = this.#gate.shared;
    const since = new Date(Date.now() - 3_600_000).toISOString();
    const { status, upstreams, stores: probed } = await this.#health.detailed();
    const others = runningInstances(database.folder).filter(({ pid }) => pid !== process.pid);
    const { groups } = await stores.withOwnConnection((own) =>
      statsOf(own, "server", { since }, { isLatest: true }),
    );
    // A fault may name a host or a path, which is not for a model to know.
    const structuredContent = {
      status,
      stores: probed.map(({ name, up }) => ({ name, up })),
      servers: [...upstreams, ...others.flatMap(({ servers }) => servers)].map(
        ({ fault: _fault, ...rest }) => rest,
      ),
      lastHour: groups,
    };
    return completeWith(request, {
      content: [{ type: "text", text: JSON.stringify(structuredContent) }],
      structuredContent,
    });
  }
}
