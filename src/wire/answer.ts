// The three ways in which a request can end, and how a refusal is put to the client.
import type { JsonObject } from "../json/value.js";
import { newResponse } from "./compose.js";
import { ErrorCode, type Id, type Response } from "./message.js";

export const REFUSAL_CODES = [
  "prohibited",
  "invalid_arguments",
  "unknown_entity",
  "rate_limited",
  "denied",
  "hostile",
  "no_response",
  "approval_pending",
  "tool_changed",
  "secret_blocked",
  "check_failed",
  "paused",
  "circuit_open",
  "timeout",
  "upstream_failed",
  "overloaded",
  "too_large",
  "audit_unavailable",
] as const;

export type RefusalCode = (typeof REFUSAL_CODES)[number];

/** What a program needs to know about a refusal. */
export type Verdict = {
  readonly code: RefusalCode;
  readonly rule?: string;
  /** The id to approve. */
  readonly approval?: string;
  readonly retryAfterMs?: number;
};

export interface Refusal extends Verdict {
  readonly kind: "refusal";
  /** Tells the model what happened, and what to do next. */
  readonly message: string;
  /** This is set where the protocol demands a JSON-RPC error even for a tool call. */
  readonly errorCode?: number;
  /** The call was unnecessary, so the result is not marked as an error. */
  readonly isHarmless?: boolean;
  /** The server surely did not act on the request, so even a write may go to another. */
  readonly isUnsent?: boolean;
  /** The server has forgotten the session, and would take the request in a new one. */
  readonly isSessionLost?: boolean;
}

export const CANCELLED = { kind: "cancelled" } as const;

export type Answer = Response | Refusal | typeof CANCELLED;

const VERDICT_KEY = "gatekeeper/verdict";

export const UNKNOWN_OUTCOME = "It may or may not have taken effect: check before trying again.";

export function refuse(
  code: RefusalCode,
  message: string,
  details: Omit<Refusal, "kind" | "code" | "message"> = {},
): Refusal {
  return { ...details, kind: "refusal", code, message };
}

/** The request that a refusal answers. */
export interface RefusedRequest {
  readonly id: Id | undefined;
  /** Clients show a tool's result to the model, while an error may never reach it. */
  readonly takesToolResult: boolean;
  readonly isModern: boolean;
}

/** A response for the client. If gatekeeper made it from a refusal, that refusal is attached. */
export type ClientResponse = Response & { readonly refusal?: Refusal };

export function refusalResponse(request: RefusedRequest, refusal: Refusal): ClientResponse {
  const { code, rule, approval, retryAfterMs, message, errorCode } = refusal;
  const verdict: Verdict = { code, rule, approval, retryAfterMs };
  if (!request.takesToolResult || errorCode !== undefined) {
    const error = { code: errorCode ?? ErrorCode.refused, message, data: verdict };
    return { ...newResponse(request.id, { error }), refusal };
  }
  // There is no structuredContent: clients check it against the output schema even in an error.
  const result: JsonObject = {
    resultType: request.isModern ? "complete" : undefined,
    content: [{ type: "text", text: message }],
    isError: refusal.isHarmless ? undefined : true,
    _meta: { [VERDICT_KEY]: verdict },
  };
  return { ...newResponse(request.id, { result }), refusal };
}
