// Builds a listener that follows a gate's policy on who may reach it.
import type { Gate } from "../../gate/gate.js";
import { PolicyError } from "../../policy/error.js";
import { isLoopback, type ListenAddress } from "../../wire/http.js";
import type { AllowedOrigins } from "./allowed-origins.js";
import type { Authenticator } from "./auth/authenticator.js";
import { Listener } from "./listener.js";
import type { Routes } from "./router.js";

/** Throws a `PolicyError` for an address that other machines can reach, unless they need a key. */
export function gateListener(
  gate: Pick<Gate, "policy" | "warn">,
  authenticator: Authenticator,
  { host }: ListenAddress,
  routes: Routes,
): Listener {
  if (!isLoopback(host) && !authenticator.isRequired) {
    const message = `others can reach ${host}, so the policy needs "auth". Make a key with "gatekeeper key <user>".`;
    throw new PolicyError([{ file: gate.policy.files[0] ?? "", message }]);
  }
  const allowedOrigins = (): AllowedOrigins => {
    const { url, hosts, origins } = gate.policy.http;
    const names = [...hosts, host.toLowerCase(), ...(url ? [new URL(url).hostname] : [])];
    // A public name means that a proxy brings other machines here, and they too need a key.
    return { origins, hosts: authenticator.isRequired ? names : [] };
  };
  return new Listener({ routes, allowedOrigins, warn: gate.warn });
}
