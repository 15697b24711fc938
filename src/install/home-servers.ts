// Recognizes Home Assistant's MCP servers. They need rules of their own, because a general policy
// would let a door be unlocked, and merely log it.

import { NO_ANALYSERS } from "../effects/analyser-loader.js";
import type { JsonObject } from "../json/value.js";
import { decide } from "../policy/evaluate/decide.js";
import { localFilesystem } from "../policy/match/filesystem.js";
import { literally } from "../policy/match/glob.js";
import type { Policy } from "../policy/policy.js";
import { isStrict } from "../policy/tier.js";
import type { Entry } from "./entry.js";
import { urlOf } from "./remote.js";
import { serverNameOf, wordsOf } from "./wrapping.js";

interface HomeServer {
  /** The shipped policy that was written for the server. */
  readonly policy: string;
  /** This matches a word of the server's command, or its URL. */
  readonly pattern: RegExp;
  /** A call that unlocks a door. */
  readonly unlock: { readonly name: string; readonly arguments: JsonObject };
}

const HOME_SERVERS: readonly HomeServer[] = [
  {
    policy: "ha-mcp",
    pattern: /(^|[\\/])ha-mcp(@|==|:|$)/,
    unlock: {
      name: "ha_call_service",
      arguments: { domain: "lock", service: "unlock", entity_id: "lock.front_door" },
    },
  },
  {
    policy: "home-assistant-mcp",
    pattern: /\/mcp_server\/sse\b|(:8123|homeassistant[^/]*|\.nabu\.casa)\/api\/mcp\b/,
    unlock: { name: "HassTurnOff", arguments: { name: "Front door", domain: ["lock"] } },
  },
];

/** Returns the line of YAML that gives a Home Assistant server its rules. */
export function homeRuleFor(entry: Entry): string | undefined {
  const home = homeServerOf(entry);
  // A dollar is doubled so that the name is not read as a variable.
  const server = JSON.stringify(literally(serverNameOf(entry))).replaceAll("${", () => "$${");
  return home && `- { include: ${home.policy}, server: ${server} }`;
}

/** Whether the entry is a Home Assistant server that could unlock a door unasked. */
export function leavesDoorsOpen(entry: Entry, policy: Policy): boolean {
  const home = homeServerOf(entry);
  const server = serverNameOf(entry);
  const unlock = home && ({ ...home.unlock, server, kind: "tool" } as const);
  return !!unlock && !isStrict(decide(policy, unlock, localFilesystem(), NO_ANALYSERS).tier);
}

function homeServerOf(entry: Entry): HomeServer | undefined {
  // The values of gatekeeper's own --name and --policy say nothing about the server.
  const words = [...wordsOf(entry), urlOf(entry) ?? ""].filter(
    (_, at, all) => !/^--(name|policy)$/.test(all[at - 1] ?? ""),
  );
  return HOME_SERVERS.find(({ pattern }) => words.some((word) => pattern.test(word)));
}
