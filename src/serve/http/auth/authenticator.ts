// Says who an HTTP request comes from. The credential goes no further than this.
import { hash } from "node:crypto";
import type { Policy } from "../../../policy/policy.js";
import type { JwtSpec } from "../../../policy/schema/http.js";
import type { Identity, Reauthenticate } from "../../../upstream/upstream.js";
import { type HttpContext, headerOf } from "../context.js";
import { HttpError } from "../http-error.js";
import type { JwtVerifier } from "./jwt-verifier.js";
import { metadataUrl } from "./resource-metadata.js";

export function hashOfKey(key: string): string {
  return `sha256:${hash("sha256", key)}`;
}

export function bearerOf(context: HttpContext): string | undefined {
  return /^bearer +(\S+)$/i.exec(headerOf(context, "authorization") ?? "")?.[1];
}

export class Authenticator {
  readonly #policy: () => Policy;
  /** This never turns false again, so that an edit that removes `auth` lets nobody in. */
  #isRequired: boolean;
  #jwt: { readonly spec: string; readonly verifier: Promise<JwtVerifier> } | undefined;

  constructor(policy: () => Policy) {
    this.#policy = policy;
    this.#isRequired = policy().auth !== undefined;
  }

  /** Whether a credential is needed, by the policy that the last request saw. */
  get isRequired(): boolean {
    return this.#isRequired;
  }

  /** Rejects with an `HttpError` unless the request has a valid credential, or needs none. */
  async authenticate(context: HttpContext): Promise<Identity> {
    const { auth } = this.#policy();
    if (!auth && !this.#isRequired) {
      return { roles: [] };
    }
    this.#isRequired = true;
    const credential = bearerOf(context) ?? headerOf(context, "x-api-key");
    if (credential === undefined) {
      throw this.#challenge(context, "Send a key or a token, as Authorization: Bearer.");
    }
    const digest = hashOfKey(credential);
    const key = auth?.keys?.find((one) => one.hash === digest);
    if (key) {
      return { user: key.user, roles: key.roles ?? [] };
    }
    const isToken = credential.split(".").length === 3;
    const verifier = auth?.jwt && isToken ? await this.#verifierFor(auth.jwt) : undefined;
    const result = (await verifier?.verify(credential)) ?? { fault: "This key is not known." };
    if ("fault" in result) {
      throw this.#challenge(context, result.fault, 'error="invalid_token"');
    }
    return result;
  }

  /** Returns a check of this request's own credential, under the policy in force when it is called. */
  reauthenticatorFor(context: HttpContext): Reauthenticate {
    return () => this.authenticate(context).catch(() => undefined);
  }

  /** Rejects unless the user has one of `roles`. `allowLocal` lets anyone in where there is no `auth`. */
  async requireRole(
    context: HttpContext,
    roles: readonly string[],
    { allowLocal = false } = {},
  ): Promise<Identity> {
    const identity = await this.authenticate(context);
    const isLocal = identity.user === undefined;
    if ((isLocal && allowLocal) || roles.some((role) => identity.roles.includes(role))) {
      return identity;
    }
    const message = isLocal
      ? 'The policy has no "auth". Run "gatekeeper console".'
      : `This needs a key or a token with the role ${roles.join(" or ")}.`;
    throw new HttpError(403, message);
  }

  /** The verifier caches the issuer's keys, so it is kept until the policy's `jwt` changes. */
  #verifierFor(jwt: JwtSpec): Promise<JwtVerifier> {
    const spec = JSON.stringify(jwt);
    if (this.#jwt?.spec !== spec) {
      const verifier = import("./jwt-verifier.js").then(({ JwtVerifier }) => new JwtVerifier(jwt));
      this.#jwt = { spec, verifier };
    }
    return this.#jwt.verifier;
  }

  #challenge(context: HttpContext, message: string, ...params: string[]): HttpError {
    const policy = this.#policy();
    const metadata = policy.auth?.jwt
      ? [`resource_metadata="${metadataUrl(policy, context)}"`]
      : [];
    const challenge = `Bearer ${['realm="gatekeeper"', ...params, ...metadata].join(", ")}`;
    return new HttpError(401, message, { "www-authenticate": challenge });
  }
}
