// Decides which clients may share a connection to a backend.
import type { Caller } from "../../gate/client/client-state.js";
import type { HandshakeOptions } from "../../upstream/handshake.js";
import type { PoolScope } from "../../upstream/pool/message-routing.js";
import { type BackendConfig, isHome } from "./config.js";

export interface ClientInfo extends Caller {
  readonly connection: string;
  /** True if no other client will ever connect, as on stdio. */
  readonly isAlone?: boolean;
}

export interface Sharing {
  /** Clients that get the same key use the same pool. */
  readonly key: string;
  readonly scope: PoolScope;
  readonly handshakeOptions: HandshakeOptions;
}

/** Tasks are left out, because the task ids of several servers could not be told apart. */
const FORWARDED_CAPABILITIES = ["roots", "sampling", "elicitation"];

export function sharingFor(config: BackendConfig, client: ClientInfo, isModern: boolean): Sharing {
  const capabilities = isModern ? {} : forwardedCapabilities(client);
  const scope = scopeOf(config, client, Object.keys(capabilities).length > 0);
  const owner = { client: client.connection, user: client.user, everyone: "" }[scope];
  const handshakeOptions: HandshakeOptions = {
    isModern: isModern && !isHome(config),
    capabilities: scope === "client" ? capabilities : {},
  };
  return {
    key: JSON.stringify([config.name, scope, owner, handshakeOptions.isModern]),
    scope,
    handshakeOptions,
  };
}

/**
 * A server may keep state, so users share it only if the policy says so. A client that takes
 * requests from the server gets a connection of its own, because those name no recipient.
 */
function scopeOf(config: BackendConfig, client: ClientInfo, takesRequests: boolean): PoolScope {
  if (isHome(config) || (config.spec.shared && !client.isAlone)) {
    return "everyone";
  }
  return client.isAlone || takesRequests ? "client" : "user";
}

function forwardedCapabilities({
  capabilities = {},
}: ClientInfo): HandshakeOptions["capabilities"] {
  return Object.fromEntries(
    Object.entries(capabilities).filter(([name]) => FORWARDED_CAPABILITIES.includes(name)),
  );
}
