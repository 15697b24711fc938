// Decides which of a pool's clients get a message that the server sent of its own accord.
import { valueAt } from "../../json/value.js";
import { newNotification } from "../../wire/compose.js";
import { covers, isModern, LIST_CHANGES, LOG_LEVEL, RESOURCE_UPDATED } from "../../wire/era.js";
import type { Notification, Request } from "../../wire/message.js";
import { methodNotFound } from "../error-responses.js";
import type { RelatedMessageSink } from "../upstream.js";
import type { PooledConnection, PooledRequest } from "./pooled-connection.js";

/** Who shares a pool. A server can send requests only to a client that has the pool to itself. */
export type PoolScope = "client" | "user" | "everyone";

/** What a pool knows of each of its leases. */
export interface PoolClient {
  /** The URIs of the resources that the client has subscribed to. */
  readonly subscriptions: ReadonlySet<string>;
  /** An index into `LOG_LEVELS`, once the client has chosen a level. */
  readonly logLevel: number | undefined;
  readonly onMessage: RelatedMessageSink;
  onDrain(): void;
}

interface Recipients {
  readonly scope: PoolScope;
  readonly leases: ReadonlySet<PoolClient>;
}

export function routeMessage(
  message: Request | Notification,
  from: PooledConnection,
  { scope, leases }: Recipients,
): void {
  const { method, params } = message;
  const clients = [...leases];
  if (message.kind === "request" && scope !== "client") {
    from.send(methodNotFound(message));
  } else if (Object.values<string>(LIST_CHANGES).includes(method)) {
    broadcast(clients, newNotification(method));
  } else if (method === RESOURCE_UPDATED) {
    const isSubscribed = ({ subscriptions }: PoolClient): boolean =>
      [...subscriptions].some((uri) => covers(uri, params.uri));
    const update = newNotification(method, { ...params, _meta: undefined });
    broadcast(clients.filter(isSubscribed), update);
  } else if (scope !== "everyone") {
    // A log message does not say whose call it is about, so it never crosses from user to user.
    const latest = [...from.requests].findLast(acceptsLogMessages);
    if (latest) {
      latest.onRelated(message);
    } else {
      broadcast(clients, message);
    }
  }
}

/** A modern request has to ask for log messages. */
function acceptsLogMessages({ request }: PooledRequest): boolean {
  return !isModern(request) || Boolean(valueAt(request.params, "_meta", LOG_LEVEL));
}

function broadcast(clients: readonly PoolClient[], message: Request | Notification): void {
  for (const { onMessage } of clients) {
    onMessage(message);
  }
}
