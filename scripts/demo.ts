// A real client works through `gatekeeper wrap` against the real filesystem server.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { CallToolResultSchema, ElicitRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import chalk from "chalk";

const POLICY = `version: 1
extends: [default]
rules:
  - name: short-reads
    tool: read_text_file
    clamp: { head: { max: 2 } }
  - name: no-env-files
    args: { path: { matches: '\\.env$' } }
    tier: prohibited
    reason: Settings with secrets are left to a person.
  - name: ask-before-writing
    tool: [write_file, edit_file, move_file]
    tier: confirmed
`;

const CLI = resolve("bin/gatekeeper.js");
const SERVER = createRequire(import.meta.url).resolve(
  "@modelcontextprotocol/server-filesystem/dist/index.js",
);

const folder = realpathSync(mkdtempSync(join(tmpdir(), "gatekeeper-demo-")));
const files = join(folder, "files");
const env = {
  GATEKEEPER_HOME: join(folder, "state"),
  GATEKEEPER_POLICY: join(folder, "policy.yaml"),
};

try {
  mkdirSync(files);
  writeFileSync(env.GATEKEEPER_POLICY, POLICY);
  writeFileSync(join(files, "shopping.txt"), "bread\nmilk\napples\ncoffee\n");
  writeFileSync(join(files, ".env"), "PASSWORD=not-for-the-model\n");
  step("The policy", POLICY);

  const client = await connect();
  await show(client, "1. Allowed", "list_directory", { path: "." });
  await show(client, "2. Rewritten", "read_text_file", { path: "shopping.txt", head: 1000 });
  await show(client, "3. Approved", "write_file", { path: "todo.txt", content: "Buy bread." });
  await show(client, "4. Blocked", "read_text_file", { path: ".env" });
  await client.close();

  run("audit", "tail", "--kind", "decision");
  run("audit", "verify");
} finally {
  rmSync(folder, { recursive: true, force: true });
}

async function connect(): Promise<Client> {
  const client = new Client({ name: "demo", version: "1" }, { capabilities: { elicitation: {} } });
  client.setRequestHandler(ElicitRequestSchema, ({ params }) => {
    console.log(chalk.yellow(indent(`${params.message}\n(The demo answers yes for you.)`)));
    return { action: "accept", content: { approve: true } };
  });
  const args = [CLI, "wrap", "--", process.execPath, SERVER, files];
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args, env, stderr: "ignore" }),
  );
  return client;
}

async function show(
  client: Client,
  title: string,
  name: string,
  args: Record<string, unknown>,
): Promise<void> {
  step(title, chalk.dim(`${name} ${JSON.stringify(args)}`));
  const { content, isError } = CallToolResultSchema.parse(
    await client.callTool({ name, arguments: args }),
  );
  const text = content.map((block) => (block.type === "text" ? block.text : "")).join("\n");
  console.log((isError ? chalk.red : chalk.green)(indent(text)));
}

function run(...args: readonly string[]): void {
  console.log(chalk.bold(`\n$ gatekeeper ${args.join(" ")}`));
  const { status } = spawnSync(process.execPath, [CLI, ...args], {
    env: { ...process.env, ...env },
    stdio: "inherit",
  });
  process.exitCode ||= status ?? 1;
}

function step(title: string, text: string): void {
  console.log(`\n${chalk.bold(title)}\n${indent(text)}`);
}

function indent(text: string): string {
  return text.trimEnd().replace(/^/gm, "  ");
}
