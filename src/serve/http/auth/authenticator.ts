// Says who an HTTP request comes from. The credential goes no further than this.
import { hash } from "node:crypto";
import type { Policy } from "../../../policy/policy.js";
import type { JwtSpec } from "../../../policy/schema/http.js";
import type { Identity, Reauthenticate } from "../../../upstream/upstream.js";
import { type HttpContext, HttpError, headerOf, type Routes, sendJson } from "../context.js";
import type { TokenChecker } from "./jwt.js";

const METADATA = "/.well-known/oauth-protected-resource";

export function hashOfKey(key: string): string {
  return `sha256:${hash("sha256", key)}`;
}

export function bearerOf(visit: HttpContext): string | undefined {
  return /^bearer +(\S+)$/i.exec(headerOf(visit, "authorization") ?? "")?.[1];
}

export class Auth {
  readonly #policy: () => Policy;
  /** Once it has been asked for, an edit that takes `auth` away lets nobody in, and not everybody. */
  #isRequired: boolean;
  #jwt: { readonly key: string; readonly checker: Promise<TokenChecker> } | undefined;

  constructor(policy: () => Policy) {
    this.#policy = policy;
    this.#isRequired = policy().auth !== undefined;
  }

  /** As of the last request. */
  get isRequired(): boolean {
    return this.#isRequired;
  }

  /** Rejects with an `HttpError`. */
  async identify(visit: HttpContext): Promise<Identity> {
    const { auth } = this.#policy();
    if (!auth && !this.#isRequired) {
      return { roles: [] };
    }
    this.#isRequired = true;
    const credential = bearerOf(visit) ?? headerOf(visit, "x-api-key");
    if (credential === undefined) {
      throw this.#challenge(visit, "Send a key or a token, as Authorization: Bearer.");
    }
    const wanted = hashOfKey(credential);
    const key = auth?.keys?.find((one) => one.hash === wanted);
    if (key) {
      return { user: key.user, roles: key.roles ?? [] };
    }
    const isToken = auth?.jwt && credential.split(".").length === 3;
    const found =
      auth?.jwt && isToken
        ? await (await this.#checker(auth.jwt)).check(credential)
        : "This key is not known.";
    if (typeof found === "string") {
      throw this.#challenge(visit, found, 'error="invalid_token"');
    }
    return found;
  }

  /** Returns a check of this request's own credential, under the policy in force when it is called. */
  reauthenticatorFor(visit: HttpContext): Reauthenticate {
    return () => this.identify(visit).catch(() => undefined);
  }

  /** Rejects unless the user has one of the roles. `orLocal` asks for none where there is no auth. */
  async require(
    visit: HttpContext,
    roles: readonly string[],
    { orLocal = false } = {},
  ): Promise<Identity> {
    const identity = await this.identify(visit);
    if (
      !(orLocal && identity.user === undefined) &&
      !roles.some((role) => identity.roles.includes(role))
    ) {
      throw new HttpError(
        403,
        identity.user === undefined
          ? 'The policy has no "auth". Run "gatekeeper console".'
          : `This needs a key or a token with the role ${roles.join(" or ")}.`,
      );
    }
    return identity;
  }

  routes(): Routes {
    const GET = (visit: HttpContext): void => {
      const { jwt } = this.#policy().auth ?? {};
      if (!jwt) {
        throw new HttpError(404, "This server takes no OAuth tokens.");
      }
      sendJson(visit.response, {
        resource: this.#resourceFor(visit),
        authorization_servers: [jwt.issuer],
        bearer_methods_supported: ["header"],
      });
    };
    return { [`${METADATA}*`]: { GET } };
  }

  #checker(spec: JwtSpec): Promise<TokenChecker> {
    const key = JSON.stringify(spec);
    if (this.#jwt?.key !== key) {
      this.#jwt = {
        key,
        checker: import("./jwt.js").then(({ TokenChecker }) => new TokenChecker(spec)),
      };
    }
    return this.#jwt.checker;
  }

  #challenge(visit: HttpContext, message: string, ...params: string[]): HttpError {
    const { origin, pathname } = new URL(this.#resourceFor(visit));
    const metadata = this.#policy().auth?.jwt
      ? [`resource_metadata="${origin}${METADATA}${pathname}"`]
      : [];
    const challenge = `Bearer ${['realm="gatekeeper"', ...params, ...metadata].join(", ")}`;
    return new HttpError(401, message, { "www-authenticate": challenge });
  }

  #resourceFor(visit: HttpContext): string {
    return this.#policy().http.url ?? `http://${headerOf(visit, "host")}/mcp`;
  }
}
