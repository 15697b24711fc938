// How rules see a tool that a server lists, before there is any call to it.
import { type JsonObject, objectAt } from "../../json/value.js";
import { guardsOfCallee, standingProhibition } from "../../policy/evaluate/decide.js";
import type { Guards } from "../../policy/guards.js";
import type { Policy } from "../../policy/policy.js";
import type { Callee } from "../../policy/rule.js";

export function calleeOf(server: string, tool: JsonObject, roles?: readonly string[]): Callee {
  const annotations = objectAt(tool, "annotations");
  return { server, kind: "tool", name: String(tool.name), annotations, roles };
}

/** A tool that is prohibited whatever its arguments is left out of the list that the client gets. */
export function isHidden(policy: Policy, callee: Callee): boolean {
  return standingProhibition(policy, callee) !== undefined;
}

/** The guards for what a server sends that belongs to none of its tools. */
export function guardsOfServer(policy: Policy, server: string, roles?: readonly string[]): Guards {
  return guardsOfCallee(policy, calleeOf(server, { name: "" }, roles));
}
