// The routes that offer tools over plain HTTP, for programs that speak no MCP.
import type { Gate } from "../../../gate/gate.js";
import { nestsDeeperThan, textAt } from "../../../json/scan.js";
import { isObject, type JsonObject, objectAt, parseJson } from "../../../json/value.js";
import { decodeText } from "../../../text/decode.js";
import { messageOf } from "../../../text/failure.js";
import type { Identity } from "../../../upstream/upstream.js";
import type { ClientResponse, RefusalCode } from "../../../wire/answer.js";
import { Cancellation } from "../../../wire/cancellation.js";
import { modernMeta, needsInput } from "../../../wire/era.js";
import { ErrorCode } from "../../../wire/message.js";
import { parseBody } from "../../../wire/parse.js";
import type { Authenticator } from "../auth/authenticator.js";
import { type HttpContext, headerOf, onDisconnect, readJsonBody, send } from "../context.js";
import { HttpError } from "../http-error.js";
import type { Routes } from "../router.js";
import type { SessionStore } from "../session-store.js";

const STATUSES: Readonly<Record<RefusalCode, number>> = {
  no_response: 200,
  invalid_arguments: 400,
  unknown_entity: 400,
  prohibited: 403,
  denied: 403,
  hostile: 403,
  secret_blocked: 403,
  tool_changed: 403,
  approval_pending: 409,
  too_large: 413,
  rate_limited: 429,
  upstream_failed: 502,
  check_failed: 502,
  paused: 503,
  circuit_open: 503,
  overloaded: 503,
  audit_unavailable: 503,
  timeout: 504,
};

export function restRoutes(
  gate: Pick<Gate, "policy">,
  authenticator: Authenticator,
  sessions: SessionStore,
): Routes {
  /** `members` is JSON text, so that numbers keep their digits and a doubled key is still seen. */
  async function forward(
    context: HttpContext,
    identity: Identity,
    method: string,
    members: string,
  ): Promise<void> {
    sessions.assertOpen();
    const _meta = { ...modernMeta({}), traceparent: headerOf(context, "traceparent") };
    const text = `{"jsonrpc":"2.0","id":1,"method":"${method}","params":{${members}"_meta":${JSON.stringify(_meta)}}}`;
    const incoming = parseBody(Buffer.from(text), gate.policy.limits);
    const cancellation = new Cancellation();
    onDisconnect(context.response, () => cancellation.request());
    const reauthenticate = authenticator.reauthenticatorFor(context);
    const session = sessions.statelessFor(identity);
    const answer = incoming && (await session.request(incoming, { cancellation, reauthenticate }));
    if (answer) {
      respond(context, answer);
    }
  }

  async function list(context: HttpContext): Promise<void> {
    await forward(context, await authenticator.authenticate(context), "tools/list", "");
  }

  async function call(context: HttpContext): Promise<void> {
    const identity = await authenticator.authenticate(context);
    const { messageSize, nesting } = gate.policy.limits;
    const args = textOf(await readJsonBody(context, messageSize)).trim() || "{}";
    if (nestsDeeperThan(nesting, args) || !isObject(parseJson(args))) {
      throw new HttpError(
        400,
        `The body has to be the arguments: a JSON object, at most ${nesting} deep.`,
      );
    }
    await forward(
      context,
      identity,
      "tools/call",
      `"name":${JSON.stringify(nameIn(context))},"arguments":${args},`,
    );
  }

  return {
    "/tools": { GET: list },
    "/tools/": { GET: list },
    "/tools/*": { POST: call },
  };
}

function textOf(body: Buffer): string {
  try {
    return decodeText(body);
  } catch (error) {
    throw new HttpError(400, `The body can't be read: ${messageOf(error)}`);
  }
}

function nameIn({ path }: HttpContext): string {
  try {
    return decodeURIComponent(path.slice("/tools/".length));
  } catch {
    throw new HttpError(400, "The tool's name is not properly encoded.");
  }
}

/** A result gets 200 even with `isError`. A verdict in a server's result may be forged, and is ignored. */
function respond({ response }: HttpContext, { body, text, refusal }: ClientResponse): void {
  const fail = (status: number, error: JsonObject): void => {
    const wait = refusal?.retryAfterMs;
    send(
      response,
      status,
      JSON.stringify({ error }),
      wait ? { "retry-after": String(Math.ceil(wait / 1000)) } : {},
    );
  };
  if (refusal) {
    const { code, message, rule, approval, retryAfterMs, errorCode } = refusal;
    const isUnknown = code === "invalid_arguments" && errorCode === ErrorCode.invalidParams;
    fail(isUnknown ? 404 : STATUSES[code], { code, message, rule, approval, retryAfterMs });
  } else if (body.error !== undefined) {
    const { code: rpcCode, message, data } = objectAt(body, "error");
    const isCallersFault =
      rpcCode === ErrorCode.invalidRequest || rpcCode === ErrorCode.invalidParams;
    const code = isCallersFault ? "invalid_arguments" : "upstream_failed";
    fail(STATUSES[code], { code, message, rpcCode, data });
  } else if (needsInput(body.result)) {
    fail(501, {
      code: "not_implemented",
      message: "This tool has questions, which only an MCP client can answer.",
    });
  } else {
    send(response, 200, textAt(text, "result") ?? "{}");
  }
}
