// What a request is answered with when HTTP brings no answer to it.

import type { IncomingMessage } from "node:http";
import { isObject, objectAt, parseJson } from "../../../json/value.js";
import { networkCause } from "../../../text/failure.js";
import { type Refusal, refuse, UNKNOWN_OUTCOME } from "../../../wire/answer.js";
import { newResponse } from "../../../wire/compose.js";
import { TooLargeError } from "../../../wire/http.js";
import { ErrorCode, type Request, type Response } from "../../../wire/message.js";
import { type Endpoint, NetworkError } from "./http-client.js";

export const SESSION_LOST = refuse(
  "upstream_failed",
  "The server keeps forgetting the session. The request did not run; try again later.",
  { isUnsent: true, isSessionLost: true },
);

/** The protocol asks for 404. Servers that follow the SDK's examples say 400. */
export function meansSessionLost(status: number | undefined, body: string): boolean {
  return status === 404 || (status === 400 && /session|not initialized/i.test(body));
}

export function refusalForError(error: unknown): Refusal {
  if (error instanceof TooLargeError) {
    return refuse(
      "too_large",
      `The server has answered, but ${error.message}. Ask for less at a time.`,
    );
  }
  if (error instanceof NetworkError && error.isUnsent) {
    const message = `The server can't be reached: ${error.message}. The request was not sent.`;
    return refuse("upstream_failed", message, { isUnsent: true });
  }
  return refuse(
    "upstream_failed",
    `The server did not answer: ${networkCause(error)}. ${UNKNOWN_OUTCOME}`,
  );
}

export function answerForStatus(
  request: Request,
  { statusCode: status = 0, headers }: IncomingMessage,
  body: string,
  { login, hasHeaders }: Endpoint,
): Response | Refusal {
  const turnedAway = `The server answered with status ${status}, and the request did not run.`;
  if (status === 401 || status === 403) {
    const usesOAuth = !hasHeaders || /resource_metadata=/.test(headers["www-authenticate"] ?? "");
    const advice =
      login && usesOAuth
        ? `Ask the user to run: ${login.command}`
        : "Ask the user to check its headers.";
    // A scope that one tool lacks says nothing about the server's health.
    const code = status === 401 ? "upstream_failed" : "denied";
    return refuse(code, `${turnedAway} ${advice}`, { isUnsent: true });
  }
  if (status === 429) {
    const retryAfterMs = 1000 * (Number(headers["retry-after"]) || 1);
    return refuse("overloaded", `${turnedAway} Try again later.`, { isUnsent: true, retryAfterMs });
  }
  const { error, id } = objectAt(parseJson(body));
  // An error that is about the path says less than the status does.
  if (
    isObject(error) &&
    typeof error.code === "number" &&
    (id !== undefined || status === 400 || status >= 500)
  ) {
    const { code, message, data } = error;
    // A client whose probe met a 401 falls back to the handshake, and shows only this error.
    const needsLogin = request.method === "initialize" && login?.read().challenge !== undefined;
    const advice = needsLogin ? ` The server may want this first: ${login.command}` : "";
    return newResponse(request.id, { error: { code, message: `${message}${advice}`, data } });
  }
  if (status >= 500) {
    return refuse(
      "upstream_failed",
      `The server answered with status ${status}. ${UNKNOWN_OUTCOME}`,
    );
  }
  // An error that is not a modern one sends a client back to the handshake.
  if (request.method === "server/discover") {
    return newResponse(request.id, {
      error: { code: ErrorCode.methodNotFound, message: turnedAway },
    });
  }
  const code = status === 413 ? "too_large" : "upstream_failed";
  const advice = status === 413 ? "Send less at a time." : "Ask the user to check its address.";
  return refuse(code, `${turnedAway} ${advice}`, { isUnsent: true });
}
