// Records tool lists again, each from the package that its file pins. Needs Linux.
// npx tsx scripts/eval/policy/record-tool-list.ts SERVER...
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import * as z from "zod";
import { PackageSource, readToolList, Tool, type ToolList, toolListFile } from "./tool-lists.js";

const ToolPage = z.object({ tools: z.array(Tool), nextCursor: z.string().optional() });

/** Runs the rest of a command line in a network namespace that has only loopback. */
const UNSHARE_ARGUMENTS = ["-rn", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"];

for (const server of process.argv.slice(2)) {
  const source = PackageSource.parse(readToolList(server).source);
  const folder = mkdtempSync(join(tmpdir(), "gatekeeper-tool-list-"));
  try {
    const list = await record(source, folder);
    writeFileSync(toolListFile(server), `${JSON.stringify(list, shortenDescription, 2)}\n`);
    execFileSync("npx", ["biome", "format", "--write", toolListFile(server)]);
    console.log(`${server}: ${list.tools.length} tools`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function record(source: PackageSource, folder: string): Promise<ToolList> {
  const client = new Client({ name: "record-tool-list", version: "1" });
  await client.connect(isolatedServer(source, install(source, folder), join(folder, "home")));
  try {
    return { source, serverInfo: client.getServerVersion(), tools: await listTools(client) };
  } finally {
    await client.close();
  }
}

/** Installs a package without running any of its code, and returns the folder of its programs. */
function install(source: PackageSource, folder: string): string {
  const { package: name, version, overrides = [] } = source;
  if (source.registry === "npm") {
    const flags = ["--ignore-scripts", "--no-audit", "--prefer-offline", "--prefix", folder];
    execFileSync("npm", ["install", ...flags, `${name}@${version}`]);
    return join(folder, "node_modules/.bin");
  }
  const environment = join(folder, "venv");
  const overridesFile = join(folder, "overrides.txt");
  writeFileSync(overridesFile, overrides.join("\n"));
  const flags = ["--only-binary", ":all:", "--python", environment, "--overrides", overridesFile];
  execFileSync("uv", ["venv", "--quiet", environment]);
  execFileSync("uv", ["pip", "install", "-q", ...flags, `${name}==${version}`]);
  return join(environment, "bin");
}

function isolatedServer(source: PackageSource, bin: string, home: string): StdioClientTransport {
  mkdirSync(home);
  for (const [name, content] of Object.entries(source.files ?? {})) {
    writeFileSync(join(home, name), content);
  }
  const path = [bin, dirname(process.execPath), "/usr/bin", "/bin"].join(":");
  const variables = Object.entries({ ...source.env, HOME: home, PATH: path }).map(
    ([name, value]) => `${name}=${value}`,
  );
  return new StdioClientTransport({
    command: "unshare",
    args: [...UNSHARE_ARGUMENTS, "env", "-i", ...variables, ...source.command],
    cwd: home,
  });
}

async function listTools(client: Client, cursor?: string): Promise<ToolList["tools"]> {
  const page = await client.request({ method: "tools/list", params: { cursor } }, ToolPage);
  const rest = page.nextCursor ? await listTools(client, page.nextCursor) : [];
  return [...page.tools, ...rest];
}

/** Keeps the first sentence of every description, in schemas too, so that the files stay small. */
function shortenDescription(key: string, value: unknown): unknown {
  if (key !== "description" || typeof value !== "string") {
    return value;
  }
  return value.trim().split(/(?<!\be\.g\.|\bi\.e\.)(?<=[.!?])\s|\n/)[0];
}
