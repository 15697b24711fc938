// Which clients are to hear what a server says of its own accord.
import { valueAt } from "../../json/value.js";
import { newNotification } from "../../wire/compose.js";
import { covers, isModern, LIST_CHANGES, LOG_LEVEL, RESOURCE_UPDATED } from "../../wire/era.js";
import type { Notification, Request } from "../../wire/message.js";
import { methodNotFound } from "../error-responses.js";
import type { RelatedMessageSink } from "../upstream.js";
import type { Dialogue } from "./pooled-connection.js";

/** Who shares a pool. Only a server that has one client to itself can ask that client anything. */
export type PoolScope = "client" | "user" | "everyone";

export interface Hearer {
  readonly hear: RelatedMessageSink;
  readonly uris: ReadonlySet<string>;
}

interface Hearers {
  readonly scope: PoolScope;
  readonly leases: ReadonlySet<Hearer>;
}

export function route(message: Request | Notification, from: Dialogue, pool: Hearers): void {
  if (message.kind === "request" && pool.scope !== "client") {
    from.send(methodNotFound(message));
    return;
  }
  const { method, params } = message;
  const leases = [...pool.leases];
  if (Object.values<string>(LIST_CHANGES).includes(method)) {
    tell(leases, newNotification(method));
  } else if (method === RESOURCE_UPDATED) {
    const isWanted = ({ uris }: Hearer): boolean =>
      [...uris].some((uri) => covers(uri, params.uri));
    tell(leases.filter(isWanted), newNotification(method, { ...params, _meta: undefined }));
  } else if (pool.scope !== "everyone") {
    // A line of a log does not say whose call it is about, so a shared server's are for nobody.
    const errand = [...from.errands].findLast(
      ({ request }) => !isModern(request) || valueAt(request.params, "_meta", LOG_LEVEL),
    );
    tell(errand ? [{ hear: errand.onRelated }] : leases, message);
  }
}

function tell(hearers: readonly Pick<Hearer, "hear">[], message: Request | Notification): void {
  for (const { hear } of hearers) {
    hear(message);
  }
}
