// What gatekeeper's HTTP clients and listeners have in common.

import { createHmac } from "node:crypto";
import type { Server } from "node:net";
import { codeOf, messageOf, networkCause } from "../text/failure.js";
import { formatSize } from "../text/quantity.js";

export interface Webhook {
  readonly url: string;
  readonly secret?: string;
}

/**
 * Rejects unless the status is 2xx. Redirects are not followed, as they would send the body
 * elsewhere.
 */
export async function postWebhook(
  { url, secret }: Webhook,
  body: string,
  signal: AbortSignal,
): Promise<Response> {
  const headers = new Headers({ "content-type": "application/json" });
  if (secret !== undefined) {
    headers.set(
      "x-gatekeeper-signature",
      `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
    );
  }
  const response = await fetch(url, {
    method: "POST",
    headers,
    body,
    signal,
    redirect: "manual",
  }).catch((error: unknown) => {
    throw new Error(networkCause(error));
  });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`it answered with status ${response.status}`);
  }
  return response;
}

export class TooLargeError extends Error {
  constructor(largest: number) {
    super(`it is larger than the limit of ${formatSize(largest)}`);
  }
}

export async function readBody(
  body: AsyncIterable<Uint8Array> | null,
  largest: number,
): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > largest) {
      throw new TooLargeError(largest);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export interface ListenAddress {
  readonly host: string;
  readonly port: number;
  readonly backlog?: number;
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** Resolves to the URL, with the port that was chosen if it was given as 0. */
export function listenOn(server: Server, { host, port, backlog }: ListenAddress): Promise<string> {
  const name = host.includes(":") ? `[${host}]` : host;
  return new Promise((resolve, reject) => {
    // The listener stays, so that a connection that can't be accepted later does not end the process.
    server.on("error", (error) => {
      const cause = codeOf(error) === "EADDRINUSE" ? "the port is in use" : messageOf(error);
      reject(new Error(`cannot listen on ${name}:${port}: ${cause}.`));
    });
    server.listen({ port, host, backlog }, () =>
      resolve(`http://${name}:${Object(server.address()).port}`),
    );
  });
}
