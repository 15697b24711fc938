// Applies the guards to the payload of a server's message: its result, its error or its params.
import {
  isObject,
  type Json,
  type JsonObject,
  mapChildren,
  mapMembers,
  objectAt,
  valueAt,
} from "../../json/value.js";
import type { Guards } from "../../policy/guards.js";
import { type KnownSecrets, maskSecrets } from "../../text/secrets.js";
import { withBody, withParams } from "../../wire/compose.js";
import type { Notification, Request, Response } from "../../wire/message.js";
import { cutResult } from "./result-size.js";

export const SAMPLING = "sampling/createMessage";

/** What the guards did to a message. */
interface Report {
  /** The names of the secrets that were masked. */
  readonly masked: string[];
  isCut: boolean;
  /** The message asked for sampling, which the guards deny. That request has been taken out. */
  hadSampling: boolean;
}

interface Guarded<M> {
  /** The very message that came in, if no guard had anything to change. */
  readonly message: M;
  readonly report: Report;
}

/** These hold base64, or values that have to come back to the server unchanged. */
const OPAQUE_KEYS = new Set(["blob", "requestState", "taskId"]);
/** These mean the same at the top of a payload. Further down they would be a tool's own data. */
const OPAQUE_TOP_KEYS = new Set(["nextCursor", "progressToken", "requestId", "elicitationId"]);

export function guardResponse(
  response: Response,
  guards: Guards,
  secrets: KnownSecrets,
): Guarded<Response> {
  const { apply, report } = payloadGuard(response.bytes.length, guards, secrets);
  const body = mapMembers(response.body, (value, key) =>
    key === "result" || key === "error" ? apply(value) : value,
  );
  return { message: body === response.body ? response : withBody(response, body), report };
}

export function guardParams<M extends Request | Notification>(
  message: M,
  guards: Guards,
  secrets: KnownSecrets,
): Guarded<M> {
  const { apply, report } = payloadGuard(message.bytes.length, guards, secrets);
  const params = objectAt(apply(message.params));
  return { message: params === message.params ? message : withParams(message, params), report };
}

/** `size` is that of the whole message. Secrets are masked before the cut, so none is cut in half. */
function payloadGuard(
  size: number,
  { sampling, secrets, resultSize }: Guards,
  known: KnownSecrets,
): { apply: (payload: Json) => Json; report: Report } {
  const report: Report = { masked: [], isCut: false, hadSampling: false };
  const onFound = (name: string): unknown =>
    report.masked.includes(name) || report.masked.push(name);
  const mask = (text: string): string => maskSecrets(text, known, onFound);

  function apply(payload: Json): Json {
    if (!isObject(payload)) {
      return secrets === "off" ? payload : maskValue(payload, mask);
    }
    const allowed = sampling === "deny" ? withoutSampling(payload) : payload;
    const masked = secrets === "off" ? allowed : maskPayload(allowed, mask);
    const cut = resultSize !== "off" && size > resultSize ? cutResult(resultSize, masked) : masked;
    report.hadSampling ||= allowed !== payload;
    report.isCut ||= cut !== masked;
    return cut;
  }

  return { apply, report };
}

/** In the modern era a server asks for sampling in the `inputRequests` of a result or a task. */
function withoutSampling(payload: JsonObject): JsonObject {
  const requests = objectAt(payload, "inputRequests");
  const others = mapMembers(requests, (request) =>
    valueAt(request, "method") === SAMPLING ? undefined : request,
  );
  return others === requests ? payload : { ...payload, inputRequests: others };
}

function maskPayload(payload: JsonObject, mask: (text: string) => string): JsonObject {
  // The address of a login page is opened by a person, and would not work without its token.
  const isOpaque = (key: string): boolean =>
    OPAQUE_KEYS.has(key) || OPAQUE_TOP_KEYS.has(key) || (key === "url" && payload.mode === "url");
  return mapMembers(payload, (value, key) => (isOpaque(key) ? value : maskValue(value, mask)));
}

function maskValue(value: Json, mask: (text: string) => string): Json {
  if (typeof value === "string") {
    return mask(value);
  }
  const isMedia = ["image", "audio"].includes(String(valueAt(value, "type")));
  return mapChildren(value, (child, key) =>
    OPAQUE_KEYS.has(key) || (isMedia && key === "data") ? child : maskValue(child, mask),
  );
}
