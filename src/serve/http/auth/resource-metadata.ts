// The addresses by which an OAuth client identifies this server and finds its issuer (RFC 9728).
import type { Policy } from "../../../policy/policy.js";
import { type HttpContext, headerOf } from "../context.js";
import { MCP_PATH } from "../router.js";

export const METADATA_PATH = "/.well-known/oauth-protected-resource";

export function resourceUrl({ http }: Policy, context: HttpContext): string {
  return http.url ?? `http://${headerOf(context, "host")}${MCP_PATH}`;
}

export function metadataUrl(policy: Policy, context: HttpContext): string {
  const { origin, pathname } = new URL(resourceUrl(policy, context));
  return `${origin}${METADATA_PATH}${pathname}`;
}
