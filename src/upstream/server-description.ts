// Asks a server of either era for its tools, resources and prompts. No tool is called.
import { isObject, type JsonObject, listAt, objectAt, valueAt } from "../json/value.js";
import { newResponse } from "../wire/compose.js";
import { requestLike } from "../wire/era.js";
import { ErrorCode } from "../wire/message.js";
import type { Warn } from "./background-work.js";
import { type Handshake, performHandshake, resultOf } from "./handshake.js";
import { listAll } from "./pagination.js";
import type { Upstream } from "./upstream.js";

export interface ServerDescription {
  readonly name: string;
  readonly version: string;
  readonly instructions: string | undefined;
  readonly tools: readonly JsonObject[];
  readonly resources: readonly JsonObject[];
  readonly resourceTemplates: readonly JsonObject[];
  readonly prompts: readonly JsonObject[];
}

const LISTS = {
  tools: { capability: "tools", method: "tools/list" },
  resources: { capability: "resources", method: "resources/list" },
  resourceTemplates: { capability: "resources", method: "resources/templates/list" },
  prompts: { capability: "prompts", method: "prompts/list" },
};

/** Some servers list a tool only to a client that declares that it can answer their requests. */
const CLIENT_CAPABILITIES = { elicitation: {}, sampling: {}, roots: {} };

/** Throws an error that says what the server did instead of answering. */
export async function describeServer(upstream: Upstream, warn: Warn): Promise<ServerDescription> {
  upstream.on("message", (message) => {
    if (message.kind === "request") {
      const result = message.method === "roots/list" ? { roots: [] } : {};
      upstream.send(newResponse(message.id, { result }));
    }
  });
  const handshake = await performHandshake(upstream, CLIENT_CAPABILITIES);
  const { result } = handshake;
  const info = objectAt(
    result.serverInfo ?? valueAt(result, "_meta", "io.modelcontextprotocol/serverInfo"),
  );
  return {
    name: String(info.name ?? "server"),
    version: String(info.version ?? ""),
    instructions: result.instructions?.toString(),
    tools: await fetchList("tools", upstream, handshake, warn),
    resources: await fetchList("resources", upstream, handshake, warn),
    resourceTemplates: await fetchList("resourceTemplates", upstream, handshake, warn),
    prompts: await fetchList("prompts", upstream, handshake, warn),
  };
}

async function fetchList(
  name: keyof typeof LISTS,
  upstream: Upstream,
  { request, result }: Handshake,
  warn: Warn,
): Promise<JsonObject[]> {
  const { capability, method } = LISTS[name];
  if (valueAt(result, "capabilities", capability) === undefined) {
    return [];
  }
  const pages = await listAll((params) => upstream.request(requestLike(request, method, params)));
  if (pages.kind === "response" && name !== "tools") {
    // Servers often declare a capability and lack one of its lists, or need a database for it.
    const { code, message } = objectAt(pages.body, "error");
    if (code !== ErrorCode.methodNotFound) {
      warn(`the server's ${name} are left out. It said: ${message}`);
    }
    return [];
  }
  const found = pages.kind === "pages" ? pages.results : [resultOf(pages)];
  return found.flatMap((page) => listAt(page, name)).filter(isObject);
}
