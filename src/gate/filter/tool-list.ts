// Decides what the client is shown of a server's tools and instructions.
import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  mapChildren,
  objectAt,
} from "../../json/value.js";
import { guardsOfCallee } from "../../policy/evaluate/decide.js";
import type { PolicyReloader } from "../../policy/load/reloader.js";
import { INSTRUCTIONS } from "../../state/pins.js";
import { StoreError } from "../../store/database.js";
import { exposed } from "../../text/visible.js";
import { withResult } from "../../wire/compose.js";
import type { Response } from "../../wire/message.js";
import type { ClientState } from "../client/client-state.js";
import { calleeOf, guardsOfServer, isHidden } from "../server/listed-tool.js";
import type { ServerState } from "../server/server-state.js";

interface ToolListDeps {
  readonly policy: PolicyReloader;
  readonly server: Pick<ServerState, "name" | "pins">;
  readonly client: Pick<ClientState, "roles">;
  readonly dryRun: boolean;
  readonly warn: (message: string) => void;
}

/** Leaves out the tools that are prohibited or held. A page that ends up empty keeps its cursor. */
export async function filterToolList(page: Response, deps: ToolListDeps): Promise<Response> {
  const policy = deps.policy.current();
  const result = objectAt(page.body, "result");
  const listed = listAt(result, "tools").filter(isObject);
  const entries = listed.map((tool) => {
    const callee = calleeOf(deps.server.name, tool, deps.client.roles);
    return { tool, callee, pins: guardsOfCallee(policy, callee).pins };
  });
  const pinned = entries.filter(({ pins }) => pins !== "off").map(({ tool }) => tool);
  const hasChanged = await reviewPins(deps, pinned, typeof result.nextCursor !== "string");
  const tools = entries
    .filter(({ callee }) => !isHidden(policy, callee))
    .filter(({ callee, pins }) => !(pins === "hold" && hasChanged(callee.name)))
    .map(({ tool, pins }) => (pins === "off" ? tool : withTextExposed(tool)));
  const isSame = tools.length === listed.length && tools.every((tool, at) => tool === listed[at]);
  if (isSame || deps.dryRun) {
    return page;
  }
  // The list now depends on this user's policy, which may be edited at any time.
  const caching = result.ttlMs === undefined ? {} : { ttlMs: 0, cacheScope: "private" };
  return withResult(page, { ...result, tools, ...caching });
}

/** Takes the answer to `initialize` or `server/discover`, and leaves out instructions that are held. */
export async function filterInstructions(
  handshake: Response,
  deps: ToolListDeps,
): Promise<Response> {
  const { policy, server, client, dryRun } = deps;
  const result = objectAt(handshake.body, "result");
  const { pins } = guardsOfServer(policy.last, server.name, client.roles);
  if (handshake.body.result === undefined || pins === "off") {
    return handshake;
  }
  server.pins?.noteInstructions(result.instructions);
  if (typeof result.instructions !== "string" || dryRun) {
    return handshake;
  }
  const isHeld = pins === "hold" && (await reviewPins(deps, [], false))(INSTRUCTIONS);
  const instructions = isHeld ? undefined : exposed(result.instructions);
  return instructions === result.instructions
    ? handshake
    : withResult(handshake, { ...result, instructions });
}

/** Returns a test for whether a tool has changed. If the pins can't be read, every tool has. */
async function reviewPins(
  { server: { pins }, warn }: ToolListDeps,
  tools: readonly JsonObject[],
  endsList: boolean,
): Promise<(name: string) => boolean> {
  try {
    if (tools.length > 0 || !endsList) {
      await pins?.review(tools, endsList);
    }
    return (name) => pins?.differs(name) === true;
  } catch (error) {
    if (!(error instanceof StoreError)) {
      throw error;
    }
    warn(`cannot check the pins: ${error.message}`);
    return () => true;
  }
}

/** A model reads characters that its user can't see. Once they are spelt out, they instruct nobody. */
function withTextExposed(value: Json): Json {
  return mapChildren(value, (child, key) =>
    typeof child === "string" && (key === "description" || key === "title")
      ? exposed(child)
      : withTextExposed(child),
  );
}
