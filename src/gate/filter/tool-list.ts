// What the client is shown of a server's tools and instructions.
import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  mapChildren,
  objectAt,
} from "../../json/value.js";
import { guardsOfCallee, standingProhibition } from "../../policy/evaluate/decide.js";
import type { Policy } from "../../policy/policy.js";
import type { Callee } from "../../policy/rule.js";
import { INSTRUCTIONS } from "../../state/pins.js";
import { StoreError } from "../../store/database.js";
import { exposed } from "../../text/visible.js";
import { withResult } from "../../wire/compose.js";
import type { Response } from "../../wire/message.js";
import type { Context } from "../deps.js";

export function calleeOf(server: string, tool: JsonObject, roles?: readonly string[]): Callee {
  const annotations = objectAt(tool, "annotations");
  return { server, kind: "tool", name: String(tool.name), annotations, roles };
}

export function isHidden(policy: Policy, callee: Callee): boolean {
  return standingProhibition(policy, callee) !== undefined;
}

/** A page keeps its cursor even when nothing is left on it. */
export async function shownTools(page: Response, context: Context): Promise<Response> {
  const policy = context.policy.current();
  const result = objectAt(page.body, "result");
  const listed = listAt(result, "tools").filter(isObject);
  const modes = listed.map((tool) => guardsOfCallee(policy, context.calleeOf(tool)).pins);
  const pinned = listed.filter((_, at) => modes[at] !== "off");
  const isHeld = await heldAfterReview(context, pinned, typeof result.nextCursor !== "string");
  const tools = listed.flatMap((tool, at) => {
    if (
      isHidden(policy, context.calleeOf(tool)) ||
      (modes[at] === "hold" && isHeld(String(tool.name)))
    ) {
      return [];
    }
    return modes[at] === "off" ? tool : withTextExposed(tool);
  });
  if (
    context.dryRun ||
    (tools.length === listed.length && tools.every((tool, at) => tool === listed[at]))
  ) {
    return page;
  }
  // The list now depends on this user's policy, which may be edited at any time.
  const caching = result.ttlMs === undefined ? {} : { ttlMs: 0, cacheScope: "private" };
  return withResult(page, { ...result, tools, ...caching });
}

/** For the answer to `initialize` or `server/discover`. */
export async function shownInstructions(greeting: Response, context: Context): Promise<Response> {
  const result = objectAt(greeting.body, "result");
  const mode = guardsOfCallee(context.policy.last, context.calleeOf({ name: "" })).pins;
  if (greeting.body.result === undefined || mode === "off") {
    return greeting;
  }
  context.server.pins?.noteInstructions(result.instructions);
  if (typeof result.instructions !== "string" || context.dryRun) {
    return greeting;
  }
  const isHeld = mode === "hold" && (await heldAfterReview(context, [], false))(INSTRUCTIONS);
  const instructions = isHeld ? undefined : exposed(result.instructions);
  return instructions === result.instructions
    ? greeting
    : withResult(greeting, { ...result, instructions });
}

/** If the pins can't be read, everything counts as changed. */
async function heldAfterReview(
  { server: { pins }, warn }: Context,
  tools: readonly JsonObject[],
  endsList: boolean,
): Promise<(name: string) => boolean> {
  try {
    await (tools.length > 0 || !endsList ? pins?.review(tools, endsList) : undefined);
    return (name) => pins?.differs(name) === true;
  } catch (error) {
    if (!(error instanceof StoreError)) {
      throw error;
    }
    warn(`cannot check the pins: ${error.message}`);
    return () => true;
  }
}

/** A model reads characters that its user can't see. Spelt out, they instruct nobody. */
function withTextExposed(value: Json): Json {
  return mapChildren(value, (child, key) =>
    typeof child === "string" && (key === "description" || key === "title")
      ? exposed(child)
      : withTextExposed(child),
  );
}
