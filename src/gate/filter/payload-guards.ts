// Applies the guards to the payload of a server's message: its result, its error or its params.
import {
  isObject,
  type Json,
  type JsonObject,
  mapMembers,
  objectAt,
  valueAt,
} from "../../json/value.js";
import type { Guards } from "../../policy/guards.js";
import { withBody, withParams } from "../../wire/compose.js";
import type { Notification, Request, Response } from "../../wire/message.js";
import { type Masking, maskPayload } from "./mask-payload.js";
import { cutResult } from "./result-size.js";

export const SAMPLING = "sampling/createMessage";

/** What the guards did to a message. */
interface Report {
  /** The names of the secrets and the kinds of personal data that were masked. */
  readonly masked: string[];
  isCut: boolean;
  /** The message asked for sampling, which the guards deny. That request has been taken out. */
  hadSampling: boolean;
}

export interface Guarded<M> {
  /** The very message that came in, if no guard had anything to change. */
  readonly message: M;
  readonly report: Report;
}

export function guardResponse(
  response: Response,
  guards: Guards,
  masking: Masking,
): Guarded<Response> {
  const { apply, report } = payloadGuard(response.bytes.length, guards, masking);
  const body = mapMembers(response.body, (value, key) =>
    key === "result" || key === "error" ? apply(value) : value,
  );
  return { message: body === response.body ? response : withBody(response, body), report };
}

export function guardParams<M extends Request | Notification>(
  message: M,
  guards: Guards,
  masking: Masking,
): Guarded<M> {
  const { apply, report } = payloadGuard(message.bytes.length, guards, masking);
  const params = objectAt(apply(message.params));
  return { message: params === message.params ? message : withParams(message, params), report };
}

/** `size` is that of the whole message. Secrets are masked before the cut, so none is cut in half. */
function payloadGuard(
  size: number,
  { sampling, resultSize }: Guards,
  masking: Masking,
): { apply: (payload: Json) => Json; report: Report } {
  const report: Report = { masked: [], isCut: false, hadSampling: false };
  const onFound = (name: string): unknown =>
    report.masked.includes(name) || report.masked.push(name);
  const mask = (payload: Json): Json => maskPayload(payload, masking, onFound);

  function apply(payload: Json): Json {
    if (!isObject(payload)) {
      return mask(payload);
    }
    const allowed = sampling === "deny" ? withoutSampling(payload) : payload;
    const masked = objectAt(mask(allowed));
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
