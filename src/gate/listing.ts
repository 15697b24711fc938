// What the client is shown of a server's tools.
import { isObject, type JsonObject, listAt, objectAt } from "../json/value.js";
import { standingProhibition } from "../policy/decide.js";
import type { Policy } from "../policy/policy.js";
import type { Callee } from "../policy/rule.js";
import { withResult } from "../wire/compose.js";
import type { Response } from "../wire/message.js";

export function calleeOf(server: string, tool: JsonObject): Callee {
  const annotations = objectAt(tool, "annotations");
  return { server, kind: "tool", name: String(tool.name), annotations };
}

export function isHidden(policy: Policy, server: string, tool: JsonObject): boolean {
  return standingProhibition(policy, calleeOf(server, tool)) !== undefined;
}

/** A page keeps its cursor even when nothing is left on it. */
export function withoutTools(page: Response, hides: (tool: JsonObject) => boolean): Response {
  const result = objectAt(page.body, "result");
  const listed = listAt(result, "tools");
  const tools = listed.filter((tool) => !(isObject(tool) && hides(tool)));
  if (tools.length === listed.length) {
    return page;
  }
  // The list now depends on this user's policy, which may be edited at any time.
  const caching = result.ttlMs === undefined ? {} : { ttlMs: 0, cacheScope: "private" };
  return withResult(page, { ...result, tools, ...caching });
}
