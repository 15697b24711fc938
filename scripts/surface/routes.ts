// Lists the HTTP routes of a build, by sending requests to its `serve --listen`.
import { spawn } from "node:child_process";
import { hash } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";

/** A server cannot be asked for its routes, so a new route has to be added here. */
const CANDIDATES = [
  "GET /",
  "GET /.well-known/oauth-protected-resource",
  "GET /.well-known/oauth-protected-resource/mcp",
  "GET /console",
  "GET /console/",
  "GET /console/app.js",
  "GET /console/icon.svg",
  "GET /console/style.css",
  "GET /console/api/activity",
  "GET /console/api/calls",
  "GET /console/api/overview",
  "POST /console/api/approvals/some-id",
  "POST /console/api/chain",
  "POST /console/api/pause",
  "POST /console/api/pins/some-id",
  "GET /health",
  "GET /healthz",
  "GET /metrics",
  "GET /readyz",
  "GET /tools",
  "GET /tools/",
  "POST /tools/echo",
  "POST /mcp",
  "GET /mcp",
  // This one ends the session, and so comes last.
  "DELETE /mcp",
];

const KEY = "surface-key";

const POLICY = {
  servers: {
    scripted: {
      command: process.execPath,
      args: [resolve("fixtures/servers/scripted.js")],
      prefix: false,
    },
  },
  auth: {
    keys: [{ user: "admin", roles: ["admin"], hash: `sha256:${hash("sha256", KEY)}` }],
    // The metadata routes exist only with an issuer. No token is sent, so it is never contacted.
    jwt: { issuer: "http://127.0.0.1/", audience: "gatekeeper" },
  },
};

const HEADERS = {
  authorization: `Bearer ${KEY}`,
  accept: "application/json, text/event-stream",
  "content-type": "application/json",
};

export async function listRoutes(root: string): Promise<string[]> {
  const home = mkdtempSync(join(tmpdir(), "gatekeeper-surface-"));
  const policy = join(home, "policy.yaml");
  writeFileSync(policy, JSON.stringify(POLICY));
  const server = spawn(
    process.execPath,
    [join(root, "bin/gatekeeper.js"), "serve", "--listen", "127.0.0.1:0", "--policy", policy],
    { env: { HOME: home, GATEKEEPER_HOME: home }, stdio: ["ignore", "ignore", "pipe"] },
  );
  const exited = once(server, "exit");
  try {
    return await answeredRoutes(await announcedUrl(server.stderr));
  } finally {
    server.kill();
    await exited;
    rmSync(home, { recursive: true, force: true });
  }
}

async function announcedUrl(stderr: Readable): Promise<string> {
  const lines: string[] = [];
  for await (const line of createInterface({ input: stderr })) {
    const [url] = /http:\/\/[\d.]+:\d+/.exec(line) ?? [];
    if (url) {
      return url;
    }
    lines.push(line);
  }
  throw new Error(`"serve --listen" did not start: ${lines.join("\n")}`);
}

async function answeredRoutes(url: string): Promise<string[]> {
  const headers = { ...HEADERS, "mcp-session-id": await openSession(url) };
  if (await isAnswered(url, "GET /console/api/no-such-route", headers)) {
    throw new Error("the server answers any path, so its routes cannot be told apart.");
  }
  const routes: string[] = [];
  for (const route of CANDIDATES) {
    if (await isAnswered(url, route, headers)) {
      routes.push(`route ${route}`);
    }
  }
  return routes;
}

async function openSession(url: string): Promise<string> {
  const clientInfo = { name: "surface", version: "1" };
  const params = { protocolVersion: "2025-11-25", capabilities: {}, clientInfo };
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params });
  const response = await fetch(`${url}/mcp`, { method: "POST", headers: HEADERS, body });
  await response.text();
  return response.headers.get("mcp-session-id") ?? "";
}

/** A route that rejects the empty request as invalid is still there. */
async function isAnswered(
  url: string,
  route: string,
  headers: Record<string, string>,
): Promise<boolean> {
  const [method, path] = route.split(" ");
  const body = method === "POST" ? "{}" : undefined;
  const response = await fetch(url + path, { method, headers, body, redirect: "manual" });
  await response.body?.cancel();
  return response.status !== 404 && response.status !== 405;
}
