// Puts together the HTTP server of `serve --listen`: its routes, its sessions and its shutdown.
import { withProbeTimeout } from "../../observe/health.js";
import { GRACE_MS } from "../../upstream/close-deadline.js";
import type { ListenAddress } from "../../wire/http.js";
import type { BackendRegistry } from "../backends/registry.js";
import { Authenticator } from "./auth/authenticator.js";
import { gateListener } from "./listener-from-policy.js";
import type { Routes } from "./router.js";
import { mcpRoutes } from "./routes/mcp.js";
import { monitorRoutes } from "./routes/monitor.js";
import { oauthMetadataRoutes } from "./routes/oauth-metadata.js";
import { restRoutes } from "./routes/rest.js";
import { SessionStore } from "./session-store.js";

export interface HttpServer {
  readonly url: string;
  /** Closes the port, lets running calls finish until `deadline` aborts, and stops the backends. */
  drain(deadline: AbortSignal): Promise<void>;
}

/** `extraRoutes` adds the routes of a higher layer, such as the console's. */
export async function startHttpServer(
  registry: BackendRegistry,
  address: ListenAddress,
  extraRoutes?: (authenticator: Authenticator) => Routes,
): Promise<HttpServer> {
  const { gate } = registry;
  const authenticator = new Authenticator(() => gate.currentPolicy());
  const sessions = new SessionStore(registry);
  const listener = gateListener(gate, authenticator, address, {
    ...mcpRoutes(gate, authenticator, sessions),
    ...restRoutes(gate, authenticator, sessions),
    ...monitorRoutes(gate, authenticator, {
      isDraining: () => sessions.isClosing,
      // A backend that fails or is slow shows in the report, so the probe's own error is not needed.
      probeBackends: () => withProbeTimeout(registry.probeUnconnected()).catch(() => undefined),
    }),
    ...oauthMetadataRoutes(gate),
    ...extraRoutes?.(authenticator),
  });

  async function drain(deadline: AbortSignal): Promise<void> {
    listener.stopAccepting();
    try {
      await registry.close(async () => {
        await sessions.close(deadline);
        return AbortSignal.timeout(GRACE_MS);
      });
    } finally {
      await listener.close();
    }
  }

  return { url: await listener.listen(address), drain };
}
