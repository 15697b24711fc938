// `serve --listen`: the merged servers over HTTP, for many users.

import { withProbeTimeout } from "../../observe/health.js";
import { GRACE_MS } from "../../upstream/deadline.js";
import type { ListenAddress } from "../../wire/http.js";
import type { BackendRegistry } from "../backends/registry.js";
import { Auth } from "./auth/authenticator.js";
import type { Routes } from "./context.js";
import type { Listener } from "./listener.js";
import { listenerFor } from "./monitor-listener.js";
import { mcpRoutes } from "./routes/mcp.js";
import { monitorRoutes } from "./routes/monitor.js";
import { restRoutes } from "./routes/rest.js";
import { Guests } from "./session-store.js";

export class Service {
  readonly auth: Auth;
  isDraining = false;
  readonly #fleet: BackendRegistry;
  readonly #guests: Guests;
  #listener: Listener | undefined;

  constructor(fleet: BackendRegistry) {
    this.#fleet = fleet;
    this.auth = new Auth(() => fleet.gate.currentPolicy());
    this.#guests = new Guests(fleet);
  }

  /** Resolves to the URL. */
  listen(address: ListenAddress, moreRoutes: Routes): Promise<string> {
    const { auth } = this;
    const { gate } = this.#fleet;
    const wake = (): Promise<unknown> =>
      withProbeTimeout(this.#fleet.wake()).catch(() => undefined);
    this.#listener = listenerFor(gate, auth, address, {
      ...mcpRoutes(gate, auth, this.#guests),
      ...restRoutes(gate, auth, this.#guests),
      ...monitorRoutes(gate, auth, { wake, isDraining: () => this.isDraining }),
      ...auth.routes(),
      ...moreRoutes,
    });
    return this.#listener.listen(address);
  }

  /** Lets the calls that are under way finish, until `deadline` aborts. */
  async drain(deadline: AbortSignal): Promise<void> {
    this.isDraining = true;
    this.#listener?.stop();
    await this.#fleet.close(async () => {
      await this.#guests.close(deadline);
      return AbortSignal.timeout(GRACE_MS);
    });
    await this.#listener?.close();
  }
}
