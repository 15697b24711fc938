// Checks that the headers of a modern request say the same as its body.
import { errorResponse, missingMeta } from "../../upstream/error-responses.js";
import { hasModernTerms } from "../../wire/era.js";
import { decodeHeader, type Mirror, mirroredIn, mirrorsOf } from "../../wire/headers.js";
import { ErrorCode, type Request, type Response } from "../../wire/message.js";
import type { AggregateServer } from "../aggregate/aggregate-server.js";
import { type HttpContext, headerOf } from "./context.js";

/**
 * Resolves to an error response if they differ. A proxy in front of gatekeeper may have judged the
 * request by its headers, while the gate judges it by its body.
 */
export async function checkMirroredHeaders(
  context: HttpContext,
  request: Request,
  server: Pick<AggregateServer, "definitionFor">,
): Promise<Response | undefined> {
  if (!hasModernTerms(request)) {
    return missingMeta(request);
  }
  // The standard headers come first, since a tool's own can't be known until its server has started.
  let header = firstMismatch(context, request, []);
  if (header === undefined && request.method === "tools/call") {
    const tool = (await server.definitionFor(request)) ?? {};
    header = firstMismatch(context, request, mirrorsOf(tool) ?? []);
  }
  return header === undefined
    ? undefined
    : errorResponse(
        request,
        ErrorCode.headerMismatch,
        `The header ${header} does not match the body.`,
      );
}

function firstMismatch(
  context: HttpContext,
  request: Request,
  mirrors: readonly Mirror[],
): string | undefined {
  const expected = mirroredIn(request, mirrors);
  return [...expected.keys(), ...mirrors.map(({ header }) => header)].find((header) => {
    const given = headerOf(context, header);
    return given === undefined
      ? expected.has(header)
      : decodeHeader(given) !== (expected.get(header) ?? null);
  });
}
