// The listener that has only metrics and health, for a gate that serves its client on stdio.
import type { Gate } from "../../gate/gate.js";
import type { ListenAddress } from "../../wire/http.js";
import { Authenticator } from "./auth/authenticator.js";
import { gateListener } from "./listener-from-policy.js";
import { monitorRoutes } from "./routes/monitor.js";

/** Resolves to the listener's URL. It throws a `PolicyError` at once for an address that needs `auth`. */
export function startMonitorListener(gate: Gate, address: ListenAddress): Promise<string> {
  const authenticator = new Authenticator(() => gate.currentPolicy());
  const routes = monitorRoutes(gate, authenticator);
  return gateListener(gate, authenticator, address, routes).listen(address);
}
