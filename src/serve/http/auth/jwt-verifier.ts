// Checks a JSON Web Token against the keys that its issuer publishes.
import { createRemoteJWKSet, errors, type JWTVerifyGetKey, jwtVerify } from "jose";
import { type Json, listAt, valueAt } from "../../../json/value.js";
import type { JwtSpec } from "../../../policy/schema/http.js";
import { networkCause } from "../../../text/failure.js";
import type { Identity } from "../../../upstream/upstream.js";
import { HttpError } from "../http-error.js";

const FETCH_TIMEOUT_MS = 5000;
const CLOCK_TOLERANCE_S = 5;

export class JwtVerifier {
  readonly #spec: JwtSpec;
  #keys: Promise<JWTVerifyGetKey> | undefined;

  constructor(spec: JwtSpec) {
    this.#spec = spec;
  }

  /** Resolves to the token's user or to its fault. Rejects if the issuer's keys can't be fetched. */
  async verify(token: string): Promise<Identity | { readonly fault: string }> {
    const { issuer, audience, user: userClaim = "sub", roles: rolesClaim = "roles" } = this.#spec;
    const options = {
      issuer,
      audience,
      requiredClaims: ["exp"],
      clockTolerance: CLOCK_TOLERANCE_S,
    };
    let claims: Json;
    try {
      claims = (await jwtVerify<Record<string, Json>>(token, await this.#keySet(), options))
        .payload;
    } catch (error) {
      if (isInvalidToken(error)) {
        return { fault: `This token is not valid: ${error.message}.` };
      }
      throw new HttpError(503, `The issuer's keys can't be fetched: ${networkCause(error)}.`);
    }
    const [user, roles = []] = [userClaim, rolesClaim].map((name) => claimAt(claims, name));
    if (typeof user !== "string" || user === "") {
      return { fault: `This token has no "${userClaim}" claim.` };
    }
    const named = typeof roles === "string" ? roles.split(" ") : listAt(roles);
    return { user, roles: named.filter((role) => typeof role === "string") };
  }

  #keySet(): Promise<JWTVerifyGetKey> {
    this.#keys ??= jwksUrlOf(this.#spec).then(
      (url) => createRemoteJWKSet(url, { timeoutDuration: FETCH_TIMEOUT_MS }),
      (error: unknown) => {
        this.#keys = undefined;
        throw error;
      },
    );
    return this.#keys;
  }
}

function isInvalidToken(error: unknown): error is errors.JOSEError {
  const issuerErrors = ["ERR_JOSE_GENERIC", "ERR_JWKS_TIMEOUT", "ERR_JWKS_INVALID"];
  return error instanceof errors.JOSEError && !issuerErrors.includes(error.code);
}

/** The whole name is tried before it is read as a path, because a claim's name may be a URL. */
function claimAt(claims: Json, name: string): Json | undefined {
  return valueAt(claims, name) ?? valueAt(claims, ...name.split("."));
}

async function jwksUrlOf({ issuer, jwks }: JwtSpec): Promise<URL> {
  if (jwks !== undefined) {
    return new URL(jwks);
  }
  const { origin, pathname } = new URL(issuer);
  const path = pathname.replace(/\/$/, "");
  for (const address of [
    `${origin}${path}/.well-known/openid-configuration`,
    `${origin}/.well-known/oauth-authorization-server${path}`,
  ]) {
    const response = await fetch(address, { signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) });
    const metadata = Object(await response.json().catch(() => undefined));
    if (response.ok && metadata.issuer === issuer && URL.canParse(metadata.jwks_uri)) {
      return new URL(metadata.jwks_uri);
    }
  }
  throw new Error("it publishes no metadata under its own name");
}
