// Gets a person's consent in their browser, and with it the first tokens for a server.

import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import {
  auth,
  computeScopeUnion,
  extractWWWAuthenticateParams,
  type OAuthClientInformationMixed,
  type OAuthClientProvider,
} from "@modelcontextprotocol/client";
import { newHandshake } from "../../wire/era.js";
import { POST_HEADERS } from "../../wire/headers.js";
import { listenOn } from "../../wire/http.js";
import { HttpClient } from "../transport/http/http-client.js";
import { fetchWithTimeout, type Grant, type Login } from "./stored-login.js";

export interface AuthorizeOptions {
  readonly scope?: string;
  /** A client that was registered by hand, for a server without dynamic registration. */
  readonly client?: OAuthClientInformationMixed;
  /** The address of a client ID metadata document. */
  readonly clientMetadataUrl?: string;
  /** The loopback port that the browser is sent back to. Zero picks a free one. */
  readonly port: number;
  /** Shows the login page to the person. */
  readonly visit: (url: URL) => void;
}

const CONSENT_TIMEOUT_MS = 5 * 60_000;
const NO_METADATA =
  "the server publishes no OAuth metadata. It may take a key in a header, or none.";

export async function authorize(login: Login, options: AuthorizeOptions): Promise<Grant> {
  const request = await authRequestFor(login, options.scope);
  const callback = createServer();
  try {
    const origin = await listenOn(callback, { host: "127.0.0.1", port: options.port });
    const state = randomBytes(24).toString("base64url");
    const flow: FlowState = { client: options.client };
    const provider = providerFor(`${origin}/callback`, state, flow, options);
    await auth(provider, request).catch((error: unknown) => {
      const isUnpublished = flow.discovery && !flow.discovery.authorizationServerMetadata;
      throw isUnpublished ? new Error(NO_METADATA) : error;
    });
    await auth(provider, { ...request, ...codeIn(await waitForRedirect(state, callback)) });
    const grant = grantFrom(flow, request.scope);
    await login.change(async () => ({ grant }));
    return grant;
  } finally {
    callback.close().closeAllConnections();
  }
}

/** Without `scope`, it asks for what the server wants now and for all that was granted before. */
async function authRequestFor(
  login: Login,
  scope: string | undefined,
): Promise<Parameters<typeof auth>[1]> {
  const stored = login.read();
  const current = parseChallenge(await fetchChallenge(login.url));
  const last = parseChallenge(stored.challenge);
  return {
    serverUrl: login.url,
    fetchFn: fetchWithTimeout,
    resourceMetadataUrl: current.resourceMetadataUrl ?? last.resourceMetadataUrl,
    scope: scope ?? computeScopeUnion(stored.grant?.tokens.scope, current.scope, last.scope),
  };
}

function codeIn(query: URLSearchParams): { authorizationCode: string; iss: string | undefined } {
  const authorizationCode = query.get("code");
  if (authorizationCode === null) {
    throw new Error(`the login was refused: ${query.get("error") ?? "no code came back"}.`);
  }
  return { authorizationCode, iss: query.get("iss") ?? undefined };
}

function grantFrom(flow: FlowState, askedScope: string | undefined): Grant {
  const { tokens, client, discovery, resource } = flow;
  if (!tokens || !client || !discovery) {
    throw new Error("the authorization server issued no token.");
  }
  const scope = tokens.scope ?? askedScope;
  return { tokens: { ...tokens, scope }, client, discovery, resource, obtained: Date.now() };
}

/** What the SDK has saved so far in the course of one login. */
type FlowState = { -readonly [Key in keyof Grant]?: Grant[Key] } & { verifier?: string };

/** The provider reuses nothing that was stored, because the server may have moved to another authorization server. */
function providerFor(
  redirectUrl: string,
  state: string,
  flow: FlowState,
  { clientMetadataUrl, visit }: AuthorizeOptions,
): OAuthClientProvider {
  const keep =
    <Key extends keyof FlowState>(key: Key) =>
    (value: FlowState[Key]): void => {
      flow[key] = value;
    };
  return {
    redirectUrl,
    clientMetadataUrl,
    clientMetadata: {
      client_name: "gatekeeper",
      redirect_uris: [redirectUrl],
      grant_types: ["authorization_code", "refresh_token"],
      response_types: ["code"],
      token_endpoint_auth_method: "none",
    },
    state: () => state,
    clientInformation: () => flow.client,
    saveClientInformation: keep("client"),
    tokens: () => undefined,
    saveTokens: keep("tokens"),
    discoveryState: () => flow.discovery,
    saveDiscoveryState: keep("discovery"),
    saveResourceUrl: keep("resource"),
    codeVerifier: () => flow.verifier ?? "",
    saveCodeVerifier: keep("verifier"),
    redirectToAuthorization: (url) => {
      // The address is handed to the system's opener, which would start any kind of handler.
      if (!/^https?:$/.test(url.protocol)) {
        throw new Error("the server's login page is no web address.");
      }
      visit(url);
    },
  };
}

async function fetchChallenge(url: string): Promise<string | undefined> {
  const client = new HttpClient({ url, headers: {} });
  const { headers } = await client
    .send({
      method: "POST",
      url: client.url,
      headers: POST_HEADERS,
      body: newHandshake({}).bytes,
      signal: AbortSignal.timeout(10_000),
    })
    .finally(() => client.close());
  return headers["www-authenticate"];
}

function parseChallenge(header = ""): ReturnType<typeof extractWWWAuthenticateParams> {
  return extractWWWAuthenticateParams(
    new Response(null, { headers: { "www-authenticate": header } }),
  );
}

/** Any page can send the browser here, so only a request with the right state counts. */
async function waitForRedirect(state: string, callback: Server): Promise<URLSearchParams> {
  callback.on("request", (request, response) => {
    const query = new URLSearchParams(request.url?.replace(/^[^?]*/, ""));
    const isOurs = query.get("state") === state;
    response.writeHead(isOurs ? 200 : 400, { "content-type": "text/plain; charset=utf-8" });
    response.end(
      isOurs ? "You can close this page, and go back to the terminal." : "This is not the login.",
      () => isOurs && callback.emit("answer", query),
    );
  });
  const [query] = await once(callback, "answer", {
    signal: AbortSignal.timeout(CONSENT_TIMEOUT_MS),
  }).catch(() => {
    throw new Error("nobody logged in within five minutes.");
  });
  return query;
}
