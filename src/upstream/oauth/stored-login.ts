// The OAuth tokens for one server. They are kept in an owner-only file that all processes share.
import { hash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import type {
  OAuthClientInformationMixed,
  OAuthDiscoveryState,
  OAuthTokens,
} from "@modelcontextprotocol/client";
import { codeOf, networkCause } from "../../text/failure.js";
import { replaceFile } from "../../text/files.js";

export interface Grant {
  readonly tokens: OAuthTokens;
  readonly client: OAuthClientInformationMixed;
  readonly discovery: OAuthDiscoveryState;
  readonly resource: string | undefined;
  /** When the tokens were issued, in milliseconds since 1970. */
  readonly obtained: number;
}

export interface StoredLogin {
  readonly grant?: Grant;
  /** The server's last `WWW-Authenticate`, which says what the next login has to ask for. */
  readonly challenge?: string;
}

const FORMAT = 1;
const FETCH_TIMEOUT_MS = 10_000;
/** A token is renewed when this share of its life is over. */
const RENEW_AT = 0.9;
const REVOKED_GRANT_CODES = ["invalid_grant", "invalid_client", "unauthorized_client"];

export class Login {
  readonly url: string;
  readonly file: string;
  #renewing: Promise<string | undefined> | undefined;

  constructor(url: string, home: string) {
    this.url = new URL(url).href;
    this.file = join(home, "logins", `${hash("sha256", this.url).slice(0, 32)}.json`);
  }

  /** The command that logs in. Models and logs see it, so a URL that may hold a secret is left out. */
  get command(): string {
    const { search, pathname } = new URL(this.url);
    const isPlain = search === "" && /^[\w./-]*$/.test(pathname) && !/[\w-]{20}/.test(pathname);
    return `gatekeeper login ${isPlain ? this.url : "<the server's URL>"}`;
  }

  /** A file that is damaged counts as none, and the next login replaces it. */
  read(): StoredLogin {
    let stored: StoredLogin & { format?: number };
    try {
      stored = JSON.parse(readFileSync(this.file, "utf8")) ?? {};
    } catch {
      return {};
    }
    if (Number(stored.format) > FORMAT) {
      throw new Error(`its login is in format ${stored.format}, which needs a newer gatekeeper`);
    }
    return stored;
  }

  /** Renews a token that is about to expire. If that fails, the old one is used, as it may still work. */
  async token(): Promise<string | undefined> {
    const { grant } = this.read();
    const { access_token: token, refresh_token, expires_in = Infinity } = grant?.tokens ?? {};
    const isDue = Date.now() - (grant?.obtained ?? 0) > RENEW_AT * 1000 * expires_in;
    return isDue && refresh_token
      ? ((await this.#renew(token).catch(() => token)) ?? token)
      : token;
  }

  /** Call this when the server has refused `token`. Resolves to another one to try, if there is one. */
  async rejected(
    token: string | undefined,
    status: number,
    challenge: string | undefined,
  ): Promise<string | undefined> {
    const renewed = status === 401 && this.read().grant ? await this.#renew(token) : undefined;
    if (renewed === undefined && challenge !== undefined && challenge !== this.read().challenge) {
      await this.change(async (stored) => ({ ...stored, challenge }));
    }
    return renewed;
  }

  /** Changes the file under a lock, because using a refresh token twice often ends the whole grant. */
  async change(change: (stored: StoredLogin) => Promise<StoredLogin>): Promise<StoredLogin> {
    const { lock } = (await import("proper-lockfile")).default;
    mkdirSync(dirname(this.file), { recursive: true, mode: 0o700 });
    const release = await lock(this.file, {
      realpath: false,
      retries: { retries: 600, minTimeout: 50, maxTimeout: 50 },
      // The lock goes stale when the machine sleeps, but the new tokens are still worth saving.
      onCompromised: () => undefined,
    });
    try {
      const before = this.read();
      const stored = await change(before);
      if (stored !== before) {
        replaceFile(this.file, JSON.stringify({ ...stored, format: FORMAT }));
      }
      return stored;
    } finally {
      await release().catch(() => undefined);
    }
  }

  /** Returns whether there was a token. */
  forget(): boolean {
    const { grant } = this.read();
    rmSync(this.file, { force: true });
    return grant !== undefined;
  }

  #renew(staleToken: string | undefined): Promise<string | undefined> {
    // Another process may have renewed it while this one waited for the lock.
    const renew = async (stored: StoredLogin): Promise<StoredLogin> =>
      stored.grant && stored.grant.tokens.access_token === staleToken
        ? { ...stored, grant: await refreshed(stored.grant) }
        : stored;
    this.#renewing ??= this.change(renew)
      .then(({ grant }) => grant?.tokens.access_token)
      .then((token) => (token === staleToken ? undefined : token))
      .finally(() => {
        this.#renewing = undefined;
      });
    return this.#renewing;
  }
}

/** Resolves to undefined only if the authorization server says that the grant has ended. */
async function refreshed(grant: Grant): Promise<Grant | undefined> {
  const { tokens, client, discovery, resource } = grant;
  if (!tokens.refresh_token) {
    return grant;
  }
  const { refreshAuthorization } = await import("@modelcontextprotocol/client");
  try {
    const fresh = await refreshAuthorization(discovery.authorizationServerUrl, {
      metadata: discovery.authorizationServerMetadata,
      clientInformation: client,
      refreshToken: tokens.refresh_token,
      resource,
      fetchFn: fetchWithTimeout,
    });
    return { ...grant, tokens: { scope: tokens.scope, ...fresh }, obtained: Date.now() };
  } catch (error) {
    if (REVOKED_GRANT_CODES.includes(codeOf(error) ?? "")) {
      return undefined;
    }
    // What an authorization server says in an error may quote the token.
    const cause = codeOf(error) ?? networkCause(error);
    throw new Error(`its login could not be renewed just now (${cause})`);
  }
}

export function fetchWithTimeout(url: string | URL, init?: RequestInit): Promise<Response> {
  return fetch(url, { ...init, signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) });
}
