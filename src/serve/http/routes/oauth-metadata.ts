// Tells OAuth clients which issuer's tokens this server takes.
import type { Gate } from "../../../gate/gate.js";
import { METADATA_PATH, resourceUrl } from "../auth/resource-metadata.js";
import { type HttpContext, sendJson } from "../context.js";
import { HttpError } from "../http-error.js";
import type { Routes } from "../router.js";

export function oauthMetadataRoutes(gate: Pick<Gate, "currentPolicy">): Routes {
  function GET(context: HttpContext): void {
    const policy = gate.currentPolicy();
    const jwt = policy.auth?.jwt;
    if (!jwt) {
      throw new HttpError(404, "This server takes no OAuth tokens.");
    }
    sendJson(context.response, {
      resource: resourceUrl(policy, context),
      authorization_servers: [jwt.issuer],
      bearer_methods_supported: ["header"],
    });
  }

  return { [`${METADATA_PATH}*`]: { GET } };
}
