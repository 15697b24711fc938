// Connects to a server over HTTP, and puts the gate in front of it.

import { Login } from "../../upstream/oauth/stored-login.js";
import { HttpTransport } from "../../upstream/transport/http/http-transport.js";
import type { Upstream } from "../../upstream/upstream.js";
import type { Gate } from "../gate.js";
import { guardLaunch, type Launch } from "./guard-command.js";

export interface RemoteOptions {
  readonly url: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** Default: the host's name. */
  readonly name?: string;
}

const MIN_SECRET_LENGTH = 8;

/** Returns the server with the gate in front. */
export function guardRemote(gate: Gate, options: RemoteOptions): Upstream {
  return guardLaunch(gate, remoteLaunch(gate, options));
}

export function remoteLaunch(gate: Gate, { url, headers = {}, name }: RemoteOptions): Launch {
  const login = new Login(url, gate.shared.database.folder);
  const secrets = Object.entries(headers)
    .filter(([header]) => /auth|key|token|secret|pass|cookie/i.test(header))
    .map(([header, value]) => [header, value.replace(/^(bearer|basic|token) +/i, "")] as const)
    .filter(([, value]) => value.length >= MIN_SECRET_LENGTH);
  return {
    connect: () => new HttpTransport({ url, headers, login }, () => gate.policy.limits, gate.warn),
    server: {
      name: name ?? new URL(url).hostname,
      identity: name ?? url,
      secrets: new Map(secrets),
    },
  };
}
