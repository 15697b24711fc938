// Asks the console's server. The secret is kept for this tab alone, and leaves the address bar at once.

const SECRET = "gatekeeper-secret";

export class Unadmitted extends Error {}

export function keepSecret(secret: string): void {
  sessionStorage.setItem(SECRET, secret.replace(/[^!-~]/g, ""));
}

export function takeSecretFromLink(): void {
  if (location.hash.length > 1) {
    keepSecret(location.hash.slice(1));
    history.replaceState(null, "", location.pathname);
  }
}

export function hasSecret(): boolean {
  return sessionStorage.getItem(SECRET) !== null;
}

export function get<T>(
  path: string,
  query: Record<string, unknown>,
  signal: AbortSignal,
): Promise<T> {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  return ask(`${path}?${new URLSearchParams(given.map(([key, value]) => [key, String(value)]))}`, {
    signal,
  });
}

export function post(path: string, body: object = {}): Promise<unknown> {
  return ask(path, { method: "POST", body: JSON.stringify(body) });
}

export function wordsFor(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

async function ask<T>(path: string, init: RequestInit): Promise<T> {
  const headers = {
    authorization: `Bearer ${sessionStorage.getItem(SECRET)}`,
    "content-type": "application/json",
  };
  const response = await fetch(`api/${path}`, { ...init, headers }).catch(() => {
    throw new Error("The console can't be reached. What you see may be out of date.");
  });
  const body = await response.json().catch(() => ({}));
  if (!response.ok) {
    const Failure = response.status === 401 || response.status === 403 ? Unadmitted : Error;
    throw new Failure(
      body.error?.message ?? `The console answered with status ${response.status}.`,
    );
  }
  return body;
}
