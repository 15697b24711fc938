// The policy's `servers`, checked against one another and ready to be started.

import type { Gate } from "../../gate/gate.js";
import { commandLaunch, supervised } from "../../gate/server/command.js";
import { withoutOwnSecrets } from "../../gate/server/own-secrets.js";
import { remoteLaunch } from "../../gate/server/remote.js";
import type { ServerOptions } from "../../gate/server/server-state.js";
import { addressIn } from "../../home-assistant/address.js";
import { serveHome } from "../../home-assistant/guard.js";
import type { Home } from "../../home-assistant/home.js";
import { PolicyError } from "../../policy/error.js";
import type { Policy } from "../../policy/policy.js";
import { isAboutHomes } from "../../policy/rule.js";
import type { ServerSpec } from "../../policy/schema/servers.js";
import { messageOf } from "../../text/failure.js";
import type { ServerAddress } from "../../upstream/pool/handshake.js";
import { prefixFor } from "../aggregate/public-names.js";
import { StatusServer } from "./status-server.js";

export interface Listed {
  readonly name: string;
  /** Undefined for the one server whose names are left as they are. */
  readonly prefix: string | undefined;
  readonly spec: ServerSpec;
}

export interface Reach {
  readonly addresses: readonly ServerAddress[];
  readonly server: ServerOptions;
  readonly home?: Home;
}

/** Throws a `PolicyError`. */
export function backendConfigsOf(policy: Policy): Listed[] {
  const enabled = Object.entries(policy.servers).filter(([, { disabled }]) => !disabled);
  // Adding gatekeeper's own tool renames no other.
  const isOwn = ({ type }: ServerSpec): boolean => type === "gatekeeper";
  const areSeveral = enabled.filter(([, spec]) => !isOwn(spec)).length > 1;
  const roster = enabled.map(([name, spec]): Listed => {
    const { prefix = (areSeveral || isOwn(spec)) && prefixFor(name) } = spec;
    return { name, spec, prefix: prefix || undefined };
  });
  const faults = roster.flatMap((listed) => faultOf(listed, roster, policy) ?? []);
  if (roster.length === 0) {
    faults.push('there is nothing to serve. Add "servers", as in a client\'s "mcpServers".');
  }
  if (faults.length > 0) {
    throw new PolicyError(faults.map((message) => ({ file: policy.files[0] ?? "", message })));
  }
  return roster;
}

function faultOf(listed: Listed, roster: readonly Listed[], policy: Policy): string | undefined {
  const { name, prefix, spec } = listed;
  const first = roster.find((other) => other.prefix === prefix);
  if (first && first !== listed) {
    return `the names of ${first.name} and ${name} could collide. Give one of them another "prefix".`;
  }
  if (spec.type !== "home-assistant") {
    return undefined;
  }
  if (!policy.rules.some(isAboutHomes)) {
    return `no rule speaks of a home, so ${name} could open any door. Add the rule "- { include: home-assistant, server: ${name} }".`;
  }
  try {
    return void homeAddress(spec);
  } catch (error) {
    return `${name}: ${messageOf(error)}`;
  }
}

/** A home begins to connect here. Nothing else is started. */
export function reachOf(gate: Gate, { name, spec }: Listed): Reach {
  const { command, args, cwd, url = "", urls = [{ url }], headers } = spec;
  if (spec.type === "home-assistant") {
    const { home, server, options } = serveHome(gate, homeAddress(spec), name);
    return { home, addresses: [{ connect: () => server, weight: 1 }], server: options };
  }
  if (spec.type === "gatekeeper") {
    return { addresses: [{ connect: () => new StatusServer(gate), weight: 1 }], server: { name } };
  }
  const env = { ...inheritedEnvironment(gate.policy), ...spec.env };
  const launches = command
    ? [commandLaunch(gate, { command, args, cwd, env, name })]
    : urls.map((one) => remoteLaunch(gate, { url: one.url, headers, name }));
  const addresses = launches.map((launch, at) => ({
    connect: () => supervised(gate, launch, true),
    weight: urls[at]?.weight ?? 1,
  }));
  return { addresses, server: launches[0]?.server ?? { name } };
}

function homeAddress({ url, token }: ServerSpec): ReturnType<typeof addressIn> {
  return addressIn({
    ...process.env,
    ...(url && { GATEKEEPER_HA_URL: url }),
    ...(token && { GATEKEEPER_HA_TOKEN: token }),
  });
}

/** What the policy hands to one server is not for the others. */
function inheritedEnvironment(policy: Policy): NodeJS.ProcessEnv {
  const isNeeded = (name: string): boolean =>
    /^(PATH|HOME|USER|USERPROFILE|APPDATA|TMPDIR|TEMP|PWD|SYSTEMROOT)$/i.test(name) ||
    !(name === "HA_TOKEN" || policy.serverVariables.includes(name));
  return Object.fromEntries(
    Object.entries(withoutOwnSecrets(process.env, policy)).filter(([name]) => isNeeded(name)),
  );
}
