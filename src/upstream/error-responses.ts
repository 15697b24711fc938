// The JSON-RPC errors with which gatekeeper answers in a server's place.
import type { JsonObject } from "../json/value.js";
import { newResponse } from "../wire/compose.js";
import { isModern } from "../wire/era.js";
import { ErrorCode, type Request, type Response } from "../wire/message.js";

export function missingMeta(request: Request): Response {
  const message = "_meta has to give the protocol's version and the client's capabilities.";
  return errorResponse(request, ErrorCode.invalidParams, message);
}

export function errorResponse(
  request: Request,
  code: number,
  message: string,
  data?: JsonObject,
): Response {
  return newResponse(request.id, { error: { code, message, data } });
}

export function methodNotFound(request: Request): Response {
  return errorResponse(request, ErrorCode.methodNotFound, "Method not found.");
}

export function noSuchResource(request: Request, message: string): Response {
  const code = isModern(request) ? ErrorCode.invalidParams : ErrorCode.legacyNoSuchResource;
  return errorResponse(request, code, message, { uri: request.params.uri });
}
