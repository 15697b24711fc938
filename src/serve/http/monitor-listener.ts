// What all of a gate's listeners have in common, and the one that only has metrics and health.
import type { Gate } from "../../gate/gate.js";
import { PolicyError } from "../../policy/error.js";
import { isLoopback, type ListenAddress } from "../../wire/http.js";
import { Auth } from "./auth/authenticator.js";
import type { Routes } from "./context.js";
import { Listener } from "./listener.js";
import { monitorRoutes } from "./routes/monitor.js";

/** Throws a `PolicyError` for an address that others can reach, unless they need a key. */
export function listenerFor(
  gate: Gate,
  auth: Auth,
  { host }: ListenAddress,
  routes: Routes,
): Listener {
  if (!isLoopback(host) && !auth.isRequired) {
    const message = `others can reach ${host}, so the policy needs "auth". Make a key with "gatekeeper key <user>".`;
    throw new PolicyError([{ file: gate.policy.files[0] ?? "", message }]);
  }
  return new Listener({
    routes,
    warn: gate.warn,
    welcome: () => {
      const { url, hosts, origins } = gate.policy.http;
      const named = [...hosts, host.toLowerCase(), ...(url ? [new URL(url).hostname] : [])];
      // Such a name says that a proxy brings others here, and they too need a key.
      return { origins, hosts: auth.isRequired ? named : [] };
    },
  });
}

/** Resolves to the URL. */
export function openMonitor(gate: Gate, address: ListenAddress): Promise<string> {
  const auth = new Auth(() => gate.currentPolicy());
  return listenerFor(gate, auth, address, monitorRoutes(gate, auth)).listen(address);
}
