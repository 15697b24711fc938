// Turns network errors and HTTP error statuses into answers that say whether the request ran.

import type { IncomingMessage } from "node:http";
import { isObject, objectAt, parseJson } from "../../../json/value.js";
import { networkCause } from "../../../text/failure.js";
import { type Refusal, refuse, UNKNOWN_OUTCOME } from "../../../wire/answer.js";
import { newResponse } from "../../../wire/compose.js";
import { TooLargeError } from "../../../wire/http.js";
import { ErrorCode, type Request, type Response } from "../../../wire/message.js";
import { errorResponse } from "../../error-responses.js";
import { type HttpClient, NetworkError } from "./http-client.js";

type Credentials = Pick<HttpClient, "login" | "hasHeaders">;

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

/** Turns a response whose status is not 2xx into the answer to its request. */
export function answerForStatus(
  request: Request,
  response: IncomingMessage,
  body: string,
  client: Credentials,
): Response | Refusal {
  const { statusCode: status = 0, headers } = response;
  if (status === 401 || status === 403) {
    // A scope that one tool lacks says nothing about the server's health, so 403 is no failure.
    const code = status === 401 ? "upstream_failed" : "denied";
    return refuse(code, `${didNotRun(status)} ${loginAdvice(response, client)}`, {
      isUnsent: true,
    });
  }
  if (status === 429) {
    const retryAfterMs = 1000 * (Number(headers["retry-after"]) || 1);
    const message = `${didNotRun(status)} Try again later.`;
    return refuse("overloaded", message, { isUnsent: true, retryAfterMs });
  }
  return errorInBody(request, status, body, client) ?? answerForBareStatus(request, status);
}

function loginAdvice({ headers }: IncomingMessage, { login, hasHeaders }: Credentials): string {
  const usesOAuth = !hasHeaders || /resource_metadata=/.test(headers["www-authenticate"] ?? "");
  return login && usesOAuth
    ? `Ask the user to run: ${login.command}`
    : "Ask the user to check its headers.";
}

/** Returns the JSON-RPC error in the body, unless it is only about the path, which the status says better. */
function errorInBody(
  request: Request,
  status: number,
  body: string,
  { login }: Credentials,
): Response | undefined {
  const { error, id } = objectAt(parseJson(body));
  const isAboutRequest = id !== undefined || status === 400 || status >= 500;
  if (!isObject(error) || typeof error.code !== "number" || !isAboutRequest) {
    return undefined;
  }
  const { code, message, data } = error;
  // A client whose probe met a 401 falls back to the handshake, and shows only this error.
  const needsLogin = request.method === "initialize" && login?.read().challenge !== undefined;
  const advice = needsLogin ? ` The server may want this first: ${login.command}` : "";
  return newResponse(request.id, { error: { code, message: `${message}${advice}`, data } });
}

function answerForBareStatus(request: Request, status: number): Response | Refusal {
  if (status >= 500) {
    const message = `The server answered with status ${status}. ${UNKNOWN_OUTCOME}`;
    return refuse("upstream_failed", message);
  }
  // This error makes a modern client fall back to the legacy handshake.
  if (request.method === "server/discover") {
    return errorResponse(request, ErrorCode.methodNotFound, didNotRun(status));
  }
  const code = status === 413 ? "too_large" : "upstream_failed";
  const advice = status === 413 ? "Send less at a time." : "Ask the user to check its address.";
  return refuse(code, `${didNotRun(status)} ${advice}`, { isUnsent: true });
}

function didNotRun(status: number): string {
  return `The server answered with status ${status}, and the request did not run.`;
}
