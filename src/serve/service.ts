// `serve --listen`: the merged servers over HTTP, for many users.
import { isLoopback, type ListenAddress } from "../wire/http.js";
import type { Fleet } from "./fleet.js";
import { Auth } from "./http/auth.js";
import { Guests } from "./http/guests.js";
import { Listener, type Welcome } from "./http/listener.js";
import { mcpRoutes } from "./http/mcp.js";
import { restRoutes } from "./http/rest.js";
import type { Routes } from "./http/visit.js";

/** How long servers get to end, once their clients have had their time. */
const GRACE_MS = 2000;

export class Service {
  readonly auth: Auth;
  readonly guests: Guests;
  isDraining = false;
  readonly #fleet: Fleet;
  #listener: Listener | undefined;

  constructor(fleet: Fleet) {
    this.#fleet = fleet;
    this.auth = new Auth(() => fleet.gate.currentPolicy());
    this.guests = new Guests(fleet);
  }

  /** Whether it may listen there. */
  allows({ host }: ListenAddress): boolean {
    return isLoopback(host) || this.auth.isRequired;
  }

  /** Resolves to the URL. */
  listen(address: ListenAddress, moreRoutes: Routes): Promise<string> {
    const { auth, guests } = this;
    const { gate } = this.#fleet;
    this.#listener = new Listener({
      routes: {
        ...mcpRoutes(gate, auth, guests),
        ...restRoutes(gate, auth, guests),
        ...auth.routes(),
        ...moreRoutes,
      },
      welcome: () => this.#welcome(address),
      warn: (message) => gate.emit("warning", message),
    });
    return this.#listener.listen(address);
  }

  /** Lets the calls that are under way finish, until `hurry` aborts. */
  async drain(hurry: AbortSignal): Promise<void> {
    this.isDraining = true;
    this.#listener?.stop();
    await this.#fleet.close(async () => {
      await this.guests.close(hurry);
      return AbortSignal.timeout(GRACE_MS);
    });
    await this.#listener?.close();
  }

  /** A name that is no loopback name says that a proxy brings others here, and they need a key. */
  #welcome(address: ListenAddress): Welcome {
    const { url, hosts, origins } = this.#fleet.gate.policy.http;
    const named = [...hosts, address.host.toLowerCase(), ...(url ? [new URL(url).hostname] : [])];
    return { origins, hosts: this.auth.isRequired ? named : [] };
  }
}
