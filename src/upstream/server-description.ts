// Asks a server what it offers, as a client of either era would. It calls no tool.
import { isObject, type JsonObject, listAt, objectAt, valueAt } from "../json/value.js";
import type { Answer } from "../wire/answer.js";
import { newNotification, newResponse } from "../wire/compose.js";
import { modernRequest, newHandshake, requestLike } from "../wire/era.js";
import { ErrorCode, type Request } from "../wire/message.js";
import { listAll } from "./pagination.js";
import type { Upstream } from "./upstream.js";

export interface Greeting {
  /** The request that the server took, on whose terms further ones are made. */
  readonly model: Request;
  readonly result: JsonObject;
}

export interface ServerDescription {
  readonly name: string;
  readonly version: string;
  readonly instructions: string | undefined;
  readonly tools: readonly JsonObject[];
  readonly resources: readonly JsonObject[];
  readonly resourceTemplates: readonly JsonObject[];
  readonly prompts: readonly JsonObject[];
}

/** Throws an error that says what the server did instead. */
export async function greet(upstream: Upstream, capabilities: JsonObject = {}): Promise<Greeting> {
  const initialize = newHandshake(capabilities);
  const answer = await upstream.request(initialize);
  if (answer.kind === "response" && answer.body.error !== undefined) {
    const discover = modernRequest("server/discover", capabilities);
    const second = await upstream.request(discover);
    const isModern = second.kind === "response" && second.body.error === undefined;
    return { model: discover, result: resultOf(isModern ? second : answer) };
  }
  const result = resultOf(answer);
  upstream.send(newNotification("notifications/initialized"));
  return { model: initialize, result };
}

export async function describeServer(
  upstream: Upstream,
  warn: (message: string) => void,
): Promise<ServerDescription> {
  upstream.on("message", (message) => {
    if (message.kind === "request") {
      upstream.send(
        newResponse(message.id, { result: message.method === "roots/list" ? { roots: [] } : {} }),
      );
    }
  });
  // Some servers list a tool only to a client that can take its questions.
  const { model, result } = await greet(upstream, { elicitation: {}, sampling: {}, roots: {} });
  const list = async (capability: string, method: string, key: string): Promise<JsonObject[]> => {
    if (valueAt(result, "capabilities", capability) === undefined) {
      return [];
    }
    const pages = await listAll((params) => upstream.request(requestLike(model, method, params)));
    if (pages.kind === "response" && key !== "tools") {
      // Servers often declare a capability and lack one of its lists, or need a database for it.
      if (valueAt(pages.body, "error", "code") !== ErrorCode.methodNotFound) {
        warn(
          `the server's ${key} are left out. It said: ${valueAt(pages.body, "error", "message")}`,
        );
      }
      return [];
    }
    const found = pages.kind === "pages" ? pages.results : [resultOf(pages)];
    return found.flatMap((page) => listAt(page, key)).filter(isObject);
  };
  const info = objectAt(
    result.serverInfo ?? valueAt(result, "_meta", "io.modelcontextprotocol/serverInfo"),
  );
  return {
    name: String(info.name ?? "server"),
    version: String(info.version ?? ""),
    instructions: result.instructions?.toString(),
    tools: await list("tools", "tools/list", "tools"),
    resources: await list("resources", "resources/list", "resources"),
    resourceTemplates: await list("resources", "resources/templates/list", "resourceTemplates"),
    prompts: await list("prompts", "prompts/list", "prompts"),
  };
}

function resultOf(answer: Answer): JsonObject {
  if (answer.kind !== "response") {
    throw new Error(
      answer.kind === "refusal" ? answer.message.split(" It may or")[0] : "Cancelled.",
    );
  }
  if (answer.body.error !== undefined) {
    throw new Error(
      `The server answered with an error: ${valueAt(answer.body, "error", "message")}`,
    );
  }
  return objectAt(answer.body, "result");
}
