// Finds the handler for a request's path and method.
import { type HttpContext, headerOf } from "./context.js";
import { HttpError } from "./http-error.js";

export type Handler = (context: HttpContext) => Promise<void> | void;

/** Handlers by path and then by method. A path that ends in `*` matches every path with that prefix. */
export type Routes = Readonly<Record<string, Readonly<Record<string, Handler>>>>;

export const MCP_PATH = "/mcp";

/** Runs the request's handler, or answers a preflight. Throws an `HttpError` if neither applies. */
export function route(routes: Routes, context: HttpContext): Promise<void> | void {
  const { path, request, response } = context;
  const handlers = handlersFor(routes, path);
  if (!handlers) {
    throw new HttpError(404, "There is nothing at this path.");
  }
  // HEAD is answered as GET, except where a GET would replace a session's stream.
  const method = request.method === "HEAD" && path !== MCP_PATH ? "GET" : String(request.method);
  const handler = handlers[method];
  if (handler) {
    return handler(context);
  }
  const allow = Object.keys(handlers).join(", ");
  if (method !== "OPTIONS") {
    throw new HttpError(405, `This path takes ${allow}.`, { allow });
  }
  response.writeHead(204, {
    allow,
    "access-control-allow-methods": allow,
    "access-control-allow-headers": headerOf(context, "access-control-request-headers") ?? "",
  });
  response.end();
}

function handlersFor(routes: Routes, path: string): Routes[string] | undefined {
  if (Object.hasOwn(routes, path)) {
    return routes[path];
  }
  const matches = (pattern: string): boolean =>
    pattern.endsWith("*") && path.startsWith(pattern.slice(0, -1));
  return Object.entries(routes).find(([pattern]) => matches(pattern))?.[1];
}
