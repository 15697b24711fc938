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
import { Endpoint } from "../transport/http/http-client.js";
import { type Grant, type Login, patientFetch } from "./login.js";

export interface Authorizing {
  readonly scope?: string;
  /** For a server that registers no clients by itself. */
  readonly client?: OAuthClientInformationMixed;
  /** The address of a client ID metadata document. */
  readonly clientMetadataUrl?: string;
  /** Of the loopback address that the browser is sent back to. Zero for any. */
  readonly port: number;
  readonly visit: (url: URL) => void;
}

const CONSENT_MS = 5 * 60_000;

export async function authorize(login: Login, options: Authorizing): Promise<Grant> {
  const stored = login.read();
  const current = challengeIn(await challengeOf(login.url));
  const last = challengeIn(stored.challenge);
  const asked = {
    serverUrl: login.url,
    fetchFn: patientFetch,
    resourceMetadataUrl: current.resourceMetadataUrl ?? last.resourceMetadataUrl,
    // A further scope must not cost those that were granted before.
    scope:
      options.scope ?? computeScopeUnion(stored.grant?.tokens.scope, current.scope, last.scope),
  };
  const callback = createServer();
  try {
    const origin = await listenOn(callback, { host: "127.0.0.1", port: options.port });
    const state = randomBytes(24).toString("base64url");
    const found: Found = { client: options.client };
    const provider = providerFor(`${origin}/callback`, state, found, options);
    await auth(provider, asked).catch((error: unknown) => {
      const isUnpublished = found.discovery && !found.discovery.authorizationServerMetadata;
      throw isUnpublished
        ? new Error(
            "the server publishes no OAuth metadata. It may take a key in a header, or none.",
          )
        : error;
    });
    const answer = await answerTo(state, callback);
    const [authorizationCode, iss] = ["code", "iss"].map((key) => answer.get(key) ?? undefined);
    if (authorizationCode === undefined) {
      throw new Error(`the login was refused: ${answer.get("error") ?? "no code came back"}.`);
    }
    await auth(provider, { ...asked, authorizationCode, iss });
    const { tokens, client, discovery, resource } = found;
    if (!tokens || !client || !discovery) {
      throw new Error("the authorization server issued no token.");
    }
    const scope = tokens.scope ?? asked.scope;
    const grant = {
      tokens: { ...tokens, scope },
      client,
      discovery,
      resource,
      obtained: Date.now(),
    };
    await login.change(async () => ({ grant }));
    return grant;
  } finally {
    callback.close().closeAllConnections();
  }
}

type Found = { -readonly [Key in keyof Grant]?: Grant[Key] } & { verifier?: string };

/** It starts from nothing: the server may have moved to another authorization server. */
function providerFor(
  redirectUrl: string,
  state: string,
  found: Found,
  { clientMetadataUrl, visit }: Authorizing,
): OAuthClientProvider {
  const keep =
    <Key extends keyof Found>(key: Key) =>
    (value: Found[Key]): void => {
      found[key] = value;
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
    clientInformation: () => found.client,
    saveClientInformation: keep("client"),
    tokens: () => undefined,
    saveTokens: keep("tokens"),
    discoveryState: () => found.discovery,
    saveDiscoveryState: keep("discovery"),
    saveResourceUrl: keep("resource"),
    codeVerifier: () => found.verifier ?? "",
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

async function challengeOf(url: string): Promise<string | undefined> {
  const endpoint = new Endpoint({ url, headers: {} });
  const { headers } = await endpoint
    .send({
      method: "POST",
      url: endpoint.url,
      headers: POST_HEADERS,
      body: newHandshake({}).bytes,
      signal: AbortSignal.timeout(10_000),
    })
    .finally(() => endpoint.close());
  return headers["www-authenticate"];
}

function challengeIn(header = ""): ReturnType<typeof extractWWWAuthenticateParams> {
  return extractWWWAuthenticateParams(
    new Response(null, { headers: { "www-authenticate": header } }),
  );
}

/** Any page can send the browser here, and only one of them knows the state. */
async function answerTo(state: string, callback: Server): Promise<URLSearchParams> {
  callback.on("request", (request, response) => {
    const query = new URLSearchParams(request.url?.replace(/^[^?]*/, ""));
    const isOurs = query.get("state") === state;
    response.writeHead(isOurs ? 200 : 400, { "content-type": "text/plain; charset=utf-8" });
    response.end(
      isOurs ? "You can close this page, and go back to the terminal." : "This is not the login.",
      () => isOurs && callback.emit("answer", query),
    );
  });
  const [query] = await once(callback, "answer", { signal: AbortSignal.timeout(CONSENT_MS) }).catch(
    () => {
      throw new Error("nobody logged in within five minutes.");
    },
  );
  return query;
}
