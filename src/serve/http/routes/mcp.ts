// Streamable HTTP at /mcp, in both eras.
import type { Gate } from "../../../gate/gate.js";
import { errorResponse, missingMeta } from "../../../upstream/error-responses.js";
import type { Identity } from "../../../upstream/upstream.js";
import { ambiguityIn } from "../../../wire/ambiguity.js";
import { Cancellation } from "../../../wire/cancellation.js";
import { hasModernTerms, isModern, LEGACY_VERSIONS, MODERN_VERSION } from "../../../wire/era.js";
import {
  decodeHeader,
  type Mirror,
  mirroredIn,
  mirrorsOf,
  SESSION_HEADER,
  VERSION_HEADER,
} from "../../../wire/headers.js";
import { ErrorCode, type Request, type Response } from "../../../wire/message.js";
import { type Incoming, parseBody } from "../../../wire/parse.js";
import type { Auth } from "../auth/authenticator.js";
import {
  type HttpContext,
  HttpError,
  headerOf,
  jsonBodyOf,
  type Routes,
  send,
} from "../context.js";
import { HEARTBEAT_MS, Reply } from "../reply.js";
import type { Guest } from "../session.js";
import type { Guests } from "../session-store.js";

export function mcpRoutes(gate: Gate, auth: Auth, guests: Guests): Routes {
  async function POST(visit: HttpContext): Promise<void> {
    const identity = await auth.identify(visit);
    const { limits } = gate.policy;
    const incoming = parseBody(await jsonBodyOf(visit, limits.messageSize), limits);
    if (!incoming) {
      throw new HttpError(400, "The body is empty.");
    }
    if (incoming.kind === "request") {
      guests.checkOpen();
    }
    const hasSession = headerOf(visit, SESSION_HEADER) !== undefined;
    const saysModern = headerOf(visit, VERSION_HEADER) === MODERN_VERSION && !hasSession;
    const isStateless = saysModern || ("params" in incoming && isModern(incoming));
    await (isStateless ? postModern : postLegacy)(visit, identity, incoming);
  }

  async function postModern(
    visit: HttpContext,
    identity: Identity,
    incoming: Incoming,
  ): Promise<void> {
    const guest = guests.withoutSession(identity);
    const cancellation = whenGone(visit, (own) => own.request());
    const fault =
      incoming.kind === "request" ? await faultInHeaders(visit, incoming, guest) : undefined;
    if (fault) {
      return send(visit.response, 400, fault.bytes);
    }
    const reply = new Reply(visit, { isModern: true });
    if (incoming.kind === "request" && incoming.method === "subscriptions/listen") {
      endIfRevoked(visit);
    }
    await guest.receive(incoming, reply, {
      cancellation,
      reauthenticate: auth.reauthenticatorFor(visit),
    });
  }

  async function postLegacy(
    visit: HttpContext,
    identity: Identity,
    incoming: Incoming,
  ): Promise<void> {
    const isReadable = incoming.kind !== "unreadable" && incoming.kind !== "batch";
    let guest: Guest;
    if (incoming.kind === "request" && incoming.method === "initialize" && !ambiguityIn(incoming)) {
      const [id, begun] = await guests.begin(identity, incoming);
      visit.response.setHeader(SESSION_HEADER, id);
      guest = begun;
    } else if (isReadable || headerOf(visit, SESSION_HEADER) !== undefined) {
      guest = await guests.find(identity, sessionIdOf(visit));
    } else {
      guest = guests.withoutSession(identity);
    }
    // In this era a lost connection cancels nothing, but nobody should be kept waiting for it.
    const cancellation = whenGone(visit, (own) => {
      own.isAbandoned = true;
    });
    await guest.receive(incoming, new Reply(visit, { isModern: false }), {
      cancellation,
      reauthenticate: auth.reauthenticatorFor(visit),
    });
  }

  async function GET(visit: HttpContext): Promise<void> {
    const identity = await auth.identify(visit);
    if (headerOf(visit, SESSION_HEADER) === undefined) {
      throw new HttpError(405, "Only a session has a stream of its own.", { allow: "POST" });
    }
    const guest = await guests.find(identity, sessionIdOf(visit));
    const stream = new Reply(visit, { isModern: false });
    if (!stream.isStreamable) {
      throw new HttpError(406, "This is a text/event-stream.");
    }
    guests.checkOpen();
    stream.open();
    guest.listen(stream);
    endIfRevoked(visit);
  }

  async function DELETE(visit: HttpContext): Promise<void> {
    await guests.find(await auth.identify(visit), sessionIdOf(visit));
    await guests.end(sessionIdOf(visit));
    visit.response.writeHead(204).end();
  }

  /** A stream would otherwise outlive the key or the token that opened it. */
  function endIfRevoked(visit: HttpContext): void {
    const look = (): unknown => auth.identify(visit).catch(() => visit.response.destroy());
    const timer = setInterval(look, HEARTBEAT_MS).unref();
    visit.response.once("close", () => clearInterval(timer));
  }

  return { "/mcp": { POST, GET, DELETE } };
}

export function whenGone(
  { response }: HttpContext,
  act: (cancellation: Cancellation) => void,
): Cancellation {
  const cancellation = new Cancellation();
  response.once("close", () => response.writableEnded || act(cancellation));
  if (response.destroyed) {
    act(cancellation);
  }
  return cancellation;
}

function sessionIdOf(visit: HttpContext): string {
  const id = headerOf(visit, SESSION_HEADER);
  const version = headerOf(visit, VERSION_HEADER);
  if (id === undefined) {
    throw new HttpError(400, 'There is no Mcp-Session-Id. Begin with "initialize".');
  }
  if (version !== undefined && !LEGACY_VERSIONS.some((known) => known === version)) {
    throw new HttpError(400, `A session speaks one of ${LEGACY_VERSIONS.join(", ")}.`);
  }
  return id;
}

/** Something in front of gatekeeper may have gone by the headers, and the gate goes by the body. */
async function faultInHeaders(
  visit: HttpContext,
  request: Request,
  guest: Guest,
): Promise<Response | undefined> {
  if (!hasModernTerms(request)) {
    return missingMeta(request);
  }
  const mismatch = (mirrors: readonly Mirror[]): string | undefined => {
    const wanted = mirroredIn(request, mirrors);
    return [...wanted.keys(), ...mirrors.map(({ header }) => header)].find((header) => {
      const given = headerOf(visit, header);
      return given === undefined
        ? wanted.has(header)
        : decodeHeader(given) !== (wanted.get(header) ?? null);
    });
  };
  const isCall = request.method === "tools/call";
  const header =
    mismatch([]) ??
    (isCall
      ? mismatch(mirrorsOf((await guest.merged.definitionFor(request)) ?? {}) ?? [])
      : undefined);
  return header === undefined
    ? undefined
    : errorResponse(
        request,
        ErrorCode.headerMismatch,
        `The header ${header} does not match the body.`,
      );
}
