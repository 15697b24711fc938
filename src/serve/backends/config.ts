// Reads the policy's `servers`, gives each its prefix, and checks them against one another.
import { addressIn } from "../../home-assistant/address.js";
import { PolicyError } from "../../policy/error.js";
import type { Policy } from "../../policy/policy.js";
import { isAboutHomes } from "../../policy/rule.js";
import type { ServerSpec } from "../../policy/schema/servers.js";
import { messageOf } from "../../text/failure.js";
import { prefixFor } from "../aggregate/public-names.js";

export interface BackendConfig {
  readonly name: string;
  /** This is undefined for the one server whose names are left as they are. */
  readonly prefix: string | undefined;
  readonly spec: ServerSpec;
}

/** Throws a `PolicyError` if the servers can't be served together. */
export function backendConfigsOf(policy: Policy): BackendConfig[] {
  const enabled = Object.entries(policy.servers).filter(([, { disabled }]) => !disabled);
  // gatekeeper's own server does not count, so that adding it renames no other server's tools.
  const isOwn = ({ type }: ServerSpec): boolean => type === "gatekeeper";
  const areSeveral = enabled.filter(([, spec]) => !isOwn(spec)).length > 1;
  const configs = enabled.map(([name, spec]): BackendConfig => {
    const { prefix = (areSeveral || isOwn(spec)) && prefixFor(name) } = spec;
    return { name, spec, prefix: prefix || undefined };
  });
  const faults = configs.flatMap((config) => faultOf(config, configs, policy) ?? []);
  if (configs.length === 0) {
    faults.push('there is nothing to serve. Add "servers", as in a client\'s "mcpServers".');
  }
  if (faults.length > 0) {
    throw new PolicyError(faults.map((message) => ({ file: policy.files[0] ?? "", message })));
  }
  return configs;
}

function faultOf(
  config: BackendConfig,
  configs: readonly BackendConfig[],
  policy: Policy,
): string | undefined {
  const { name, prefix, spec } = config;
  const first = configs.find((other) => other.prefix === prefix);
  if (first && first !== config) {
    return `the names of ${first.name} and ${name} could collide. Give one of them another "prefix".`;
  }
  if (!isHome(config)) {
    return undefined;
  }
  if (!policy.rules.some(isAboutHomes)) {
    return `no rule speaks of a home, so ${name} could open any door. Add the rule "- { include: home-assistant, server: ${name} }".`;
  }
  try {
    homeAddress(spec);
    return undefined;
  } catch (error) {
    return `${name}: ${messageOf(error)}`;
  }
}

export function isHome({ spec }: BackendConfig): boolean {
  return spec.type === "home-assistant";
}

export function homeAddress({ url, token }: ServerSpec): ReturnType<typeof addressIn> {
  return addressIn({
    ...process.env,
    ...(url && { GATEKEEPER_HA_URL: url }),
    ...(token && { GATEKEEPER_HA_TOKEN: token }),
  });
}
