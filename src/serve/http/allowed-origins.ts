// Keeps other sites' pages out, by checking a request's Host and Origin headers.
import { isIP } from "node:net";
import { isLoopback } from "../../wire/http.js";
import { type HttpContext, headerOf } from "./context.js";
import { HttpError } from "./http-error.js";

export interface AllowedOrigins {
  /** Loopback names and IP addresses need no entry, because DNS rebinding can't produce them. */
  readonly hosts: readonly string[];
  /** The listener's own origin needs no entry. */
  readonly origins: readonly string[];
}

/** Throws an `HttpError` for a foreign host or origin, and sets the CORS headers for a listed one. */
export function checkOrigin(context: HttpContext, { hosts, origins }: AllowedOrigins): void {
  const host = headerOf(context, "host")?.toLowerCase() ?? "";
  const name = host.replace(/:\d+$/, "");
  if (!(isLoopback(name) || isIP(name.replace(/^\[|\]$/g, "")) || hosts.includes(name))) {
    throw new HttpError(403, "This is not a name that gatekeeper answers to.");
  }
  const origin = headerOf(context, "origin")?.toLowerCase();
  if (origin === undefined || origin.replace(/^https?:\/\//, "") === host) {
    return;
  }
  if (!origins.includes(origin)) {
    throw new HttpError(403, "Pages from this origin are not let in.");
  }
  context.response
    .setHeader("access-control-allow-origin", origin)
    .setHeader("access-control-expose-headers", "mcp-session-id, www-authenticate, retry-after")
    .setHeader("vary", "origin");
}
