// Checks a JSON Web Token against the keys that its issuer publishes.
import { createRemoteJWKSet, errors, type JWTVerifyGetKey, jwtVerify } from "jose";
import { type Json, listAt, valueAt } from "../../../json/value.js";
import type { JwtSpec } from "../../../policy/schema/http.js";
import { networkCause } from "../../../text/failure.js";
import { HttpError } from "../context.js";

const PATIENCE_MS = 5000;
const CLOCK_TOLERANCE_S = 5;

export class TokenChecker {
  readonly #spec: JwtSpec;
  #keys: Promise<JWTVerifyGetKey> | undefined;

  constructor(spec: JwtSpec) {
    this.#spec = spec;
  }

  /** Resolves to what is wrong with the token, if anything is. Rejects if that can't be told. */
  async check(token: string): Promise<{ user: string; roles: string[] } | string> {
    const { issuer, audience, user: userClaim = "sub", roles: rolesClaim = "roles" } = this.#spec;
    const terms = { issuer, audience, requiredClaims: ["exp"], clockTolerance: CLOCK_TOLERANCE_S };
    let claims: Json;
    try {
      claims = (await jwtVerify<Record<string, Json>>(token, await this.#keySet(), terms)).payload;
    } catch (error) {
      if (isTokensFault(error)) {
        return `This token is not valid: ${error.message}.`;
      }
      throw new HttpError(503, `The issuer's keys can't be fetched: ${networkCause(error)}.`);
    }
    const [user, roles = []] = [userClaim, rolesClaim].map((name) => claimAt(claims, name));
    if (typeof user !== "string" || user === "") {
      return `This token has no "${userClaim}" claim.`;
    }
    const named = typeof roles === "string" ? roles.split(" ") : listAt(roles);
    return { user, roles: named.filter((role) => typeof role === "string") };
  }

  #keySet(): Promise<JWTVerifyGetKey> {
    this.#keys ??= keysAddress(this.#spec).then(
      (url) => createRemoteJWKSet(url, { timeoutDuration: PATIENCE_MS }),
      (error: unknown) => {
        this.#keys = undefined;
        throw error;
      },
    );
    return this.#keys;
  }
}

function isTokensFault(error: unknown): error is errors.JOSEError {
  const issuersFaults = ["ERR_JOSE_GENERIC", "ERR_JWKS_TIMEOUT", "ERR_JWKS_INVALID"];
  return error instanceof errors.JOSEError && !issuersFaults.includes(error.code);
}

/** A claim's own name may have dots in it, as one that is a URL does. */
function claimAt(claims: Json, name: string): Json | undefined {
  return valueAt(claims, name) ?? valueAt(claims, ...name.split("."));
}

async function keysAddress({ issuer, jwks }: JwtSpec): Promise<URL> {
  if (jwks !== undefined) {
    return new URL(jwks);
  }
  const { origin, pathname } = new URL(issuer);
  const path = pathname.replace(/\/$/, "");
  for (const address of [
    `${origin}${path}/.well-known/openid-configuration`,
    `${origin}/.well-known/oauth-authorization-server${path}`,
  ]) {
    const response = await fetch(address, { signal: AbortSignal.timeout(PATIENCE_MS) });
    const metadata = Object(await response.json().catch(() => undefined));
    if (response.ok && metadata.issuer === issuer && URL.canParse(metadata.jwks_uri)) {
      return new URL(metadata.jwks_uri);
    }
  }
  throw new Error("it publishes no metadata under its own name");
}
