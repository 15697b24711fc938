// Works out from a backend's configuration how to connect to it.
import type { Gate } from "../../gate/gate.js";
import { commandLaunch, supervised } from "../../gate/server/guard-command.js";
import { remoteLaunch } from "../../gate/server/guard-remote.js";
import { withoutOwnSecrets } from "../../gate/server/own-secrets.js";
import type { ServerOptions } from "../../gate/server/server-state.js";
import { serveHome } from "../../home-assistant/guard.js";
import type { Home } from "../../home-assistant/home.js";
import type { Policy } from "../../policy/policy.js";
import type { ServerAddress } from "../../upstream/handshake.js";
import { type BackendConfig, homeAddress } from "./config.js";
import { StatusServer } from "./status-tool.js";

export interface ResolvedBackend {
  readonly addresses: readonly ServerAddress[];
  readonly server: ServerOptions;
  /** This is set only for Home Assistant. */
  readonly home?: Home;
}

/** Home Assistant begins to connect here. Any other server starts when its pool first connects. */
export function resolveBackend(gate: Gate, { name, spec }: BackendConfig): ResolvedBackend {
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
  const addresses = launches.map((launch, index) => ({
    connect: () => supervised(gate, launch, true),
    weight: urls[index]?.weight ?? 1,
  }));
  return { addresses, server: launches[0]?.server ?? { name } };
}

/** A variable that the policy hands to one server may be a secret, so the others don't inherit it. */
function inheritedEnvironment(policy: Policy): NodeJS.ProcessEnv {
  const isNeeded = (name: string): boolean =>
    /^(PATH|HOME|USER|USERPROFILE|APPDATA|TMPDIR|TEMP|PWD|SYSTEMROOT)$/i.test(name) ||
    !(name === "HA_TOKEN" || policy.serverVariables.includes(name));
  return Object.fromEntries(
    Object.entries(withoutOwnSecrets(process.env, policy)).filter(([name]) => isNeeded(name)),
  );
}
