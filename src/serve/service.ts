// `serve --listen`: the merged servers over HTTP, for many users.

import { inTime } from "../observe/health.js";
import { GRACE_MS } from "../upstream/hurry.js";
import type { ListenAddress } from "../wire/http.js";
import type { Fleet } from "./fleet.js";
import { Auth } from "./http/auth.js";
import { Guests } from "./http/guests.js";
import type { Listener } from "./http/listener.js";
import { mcpRoutes } from "./http/mcp.js";
import { monitorRoutes } from "./http/monitor.js";
import { restRoutes } from "./http/rest.js";
import type { Routes } from "./http/visit.js";
import { listenerFor } from "./listening.js";

export class Service {
  readonly auth: Auth;
  isDraining = false;
  readonly #fleet: Fleet;
  readonly #guests: Guests;
  #listener: Listener | undefined;

  constructor(fleet: Fleet) {
    this.#fleet = fleet;
    this.auth = new Auth(() => fleet.gate.currentPolicy());
    this.#guests = new Guests(fleet);
  }

  /** Resolves to the URL. */
  listen(address: ListenAddress, moreRoutes: Routes): Promise<string> {
    const { auth } = this;
    const { gate } = this.#fleet;
    const wake = (): Promise<unknown> => inTime(this.#fleet.wake()).catch(() => undefined);
    this.#listener = listenerFor(gate, auth, address, {
      ...mcpRoutes(gate, auth, this.#guests),
      ...restRoutes(gate, auth, this.#guests),
      ...monitorRoutes(gate, auth, { wake, isDraining: () => this.isDraining }),
      ...auth.routes(),
      ...moreRoutes,
    });
    return this.#listener.listen(address);
  }

  /** Lets the calls that are under way finish, until `hurry` aborts. */
  async drain(hurry: AbortSignal): Promise<void> {
    this.isDraining = true;
    this.#listener?.stop();
    await this.#fleet.close(async () => {
      await this.#guests.close(hurry);
      return AbortSignal.timeout(GRACE_MS);
    });
    await this.#listener?.close();
  }
}
