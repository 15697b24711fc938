// The route for MCP over Streamable HTTP, in both eras.
import type { Gate } from "../../../gate/gate.js";
import type { Identity } from "../../../upstream/upstream.js";
import { ambiguityIn } from "../../../wire/ambiguity.js";
import { Cancellation } from "../../../wire/cancellation.js";
import { isModern, LEGACY_VERSIONS, MODERN_VERSION } from "../../../wire/era.js";
import { SESSION_HEADER, VERSION_HEADER } from "../../../wire/headers.js";
import { type Incoming, parseBody } from "../../../wire/parse.js";
import type { Authenticator } from "../auth/authenticator.js";
import { checkMirroredHeaders } from "../check-mcp-headers.js";
import {
  type HttpContext,
  headerOf,
  onDisconnect,
  readJsonBody,
  repeatWhileOpen,
  send,
} from "../context.js";
import { HttpError } from "../http-error.js";
import { HEARTBEAT_MS, ResponseWriter } from "../response-writer.js";
import { MCP_PATH, type Routes } from "../router.js";
import type { HttpSession } from "../session.js";
import type { SessionStore } from "../session-store.js";

export function mcpRoutes(
  gate: Pick<Gate, "policy">,
  authenticator: Authenticator,
  sessions: SessionStore,
): Routes {
  async function POST(context: HttpContext): Promise<void> {
    const identity = await authenticator.authenticate(context);
    const { limits } = gate.policy;
    const incoming = parseBody(await readJsonBody(context, limits.messageSize), limits);
    if (!incoming) {
      throw new HttpError(400, "The body is empty.");
    }
    if (incoming.kind === "request") {
      sessions.assertOpen();
    }
    const saysModern =
      headerOf(context, VERSION_HEADER) === MODERN_VERSION && !hasSessionId(context);
    if (saysModern || ("params" in incoming && isModern(incoming))) {
      const session = sessions.statelessFor(identity);
      await session.keepAlive(() => postModern(context, session, incoming));
    } else {
      await postLegacy(context, await legacySessionFor(context, identity, incoming), incoming);
    }
  }

  async function postModern(
    context: HttpContext,
    session: HttpSession,
    incoming: Incoming,
  ): Promise<void> {
    const cancellation = new Cancellation();
    onDisconnect(context.response, () => cancellation.request());
    if (incoming.kind === "request") {
      const error = await checkMirroredHeaders(context, incoming, session.server);
      if (error) {
        return send(context.response, 400, error.bytes);
      }
      if (incoming.method === "subscriptions/listen") {
        endWhenRevoked(context);
      }
    }
    const writer = new ResponseWriter(context, { isModern: true });
    const reauthenticate = authenticator.reauthenticatorFor(context);
    await session.receive(incoming, writer, { cancellation, reauthenticate });
  }

  function postLegacy(
    context: HttpContext,
    session: HttpSession,
    incoming: Incoming,
  ): Promise<void> {
    const cancellation = new Cancellation();
    // In this era a lost connection cancels nothing, but no person should be asked on its behalf.
    onDisconnect(context.response, () => {
      cancellation.isAbandoned = true;
    });
    const writer = new ResponseWriter(context, { isModern: false });
    const reauthenticate = authenticator.reauthenticatorFor(context);
    return session.receive(incoming, writer, { cancellation, reauthenticate });
  }

  async function legacySessionFor(
    context: HttpContext,
    identity: Identity,
    incoming: Incoming,
  ): Promise<HttpSession> {
    if (incoming.kind === "request" && incoming.method === "initialize" && !ambiguityIn(incoming)) {
      const { id, session } = await sessions.create(identity, incoming);
      context.response.setHeader(SESSION_HEADER, id);
      return session;
    }
    // The sender of a malformed body should hear what is wrong with it, not that it has no session.
    const isMalformed = incoming.kind === "unreadable" || incoming.kind === "batch";
    return isMalformed && !hasSessionId(context)
      ? sessions.statelessFor(identity)
      : await sessions.find(identity, sessionIdOf(context));
  }

  async function GET(context: HttpContext): Promise<void> {
    const identity = await authenticator.authenticate(context);
    if (!hasSessionId(context)) {
      throw new HttpError(405, "Only a session has a stream of its own.", { allow: "POST" });
    }
    const session = await sessions.find(identity, sessionIdOf(context));
    const writer = new ResponseWriter(context, { isModern: false });
    if (!writer.canStream) {
      throw new HttpError(406, "This is a text/event-stream.");
    }
    sessions.assertOpen();
    endWhenRevoked(context);
    await session.stream(writer);
  }

  async function DELETE(context: HttpContext): Promise<void> {
    const identity = await authenticator.authenticate(context);
    const id = sessionIdOf(context);
    await sessions.find(identity, id);
    await sessions.delete(id);
    context.response.writeHead(204).end();
  }

  /** A stream would otherwise outlive the key or the token that opened it. */
  function endWhenRevoked(context: HttpContext): void {
    repeatWhileOpen(context.response, HEARTBEAT_MS, () => {
      authenticator.authenticate(context).catch(() => context.response.destroy());
    });
  }

  return { [MCP_PATH]: { POST, GET, DELETE } };
}

function hasSessionId(context: HttpContext): boolean {
  return headerOf(context, SESSION_HEADER) !== undefined;
}

function sessionIdOf(context: HttpContext): string {
  const id = headerOf(context, SESSION_HEADER);
  const version = headerOf(context, VERSION_HEADER);
  if (id === undefined) {
    throw new HttpError(400, 'There is no Mcp-Session-Id. Begin with "initialize".');
  }
  if (version !== undefined && !LEGACY_VERSIONS.some((known) => known === version)) {
    throw new HttpError(400, `A session speaks one of ${LEGACY_VERSIONS.join(", ")}.`);
  }
  return id;
}
