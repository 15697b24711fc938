import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import fc from "fast-check";
import { Backups } from "../../src/install/backups.js";
import { planInstall, planUninstall } from "../../src/install/change.js";
import { Config } from "../../src/install/config.js";
import { wordsOf, wrapEdits } from "../../src/install/wrapping.js";
import { RawClient } from "../support/raw-client.js";
import { CLI, FILESYSTEM, NOTES, Sandbox, SCRIPTED } from "../support/sandbox.js";

const LAUNCHER = { node: process.execPath, script: CLI, flagsFor: () => [] };
const PREFIX = [process.execPath, CLI, "wrap", "--"];

const JSONC = `// mine
{
\t"theme": "därk", /* kept */
\t"mcpServers": {
\t\t"lines": {
\t\t\t"args": [
\t\t\t\t"a b", // first
\t\t\t],
\t\t\t"command": "\\u006ene",
\t\t},
\t\t"bare": { "command": "two" },
\t\t"empty": { "command": "three", "args": [ ] },
\t\t"remote": { "url": "https://example.com/mcp" },
\t},
\t"projects": { "/p": { "mcpServers": { "own": { "command": "four" // why
\t} } } },
\t"context_servers": { "old": { "command": { "path": "five", "args": ["x"] } } }
}
`;

const TOML = `model = "därk" # kept
[mcp_servers]
inline = { command = "four" }
dotted.command = 'five'
dotted.args = ["x"]
other.command = "three"

[mcp_servers.lines]
command = 'nne'
args = [
  "a b", # first
]
[mcp_servers.lines.env]
A = "1"

[mcp_servers."bare"]
command = "two" # why
`;

function editing(box, file) {
  const backups = new Backups(box.state);
  const run = (plan) => {
    const change = plan(new Config(file));
    return change.servers.length > 0 && change.apply();
  };
  return {
    install: () =>
      run((config) =>
        planInstall(config, backups, (entry) => wrapEdits(config.text, entry, LAUNCHER)),
      ),
    uninstall: () => run((config) => planUninstall(config, backups)),
    commands: () =>
      new Config(file)
        .entries()
        .map(wordsOf)
        .filter((words) => words.length > 0)
        .sort(),
  };
}

const SAVED = {
  plain: (text) => Buffer.from(text),
  "with a BOM and CRLF": (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "in UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "in big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
};

describe.each([
  ["mcp.json", JSONC],
  ["config.toml", TOML],
])("%s", (name, text) => {
  test.each(Object.keys(SAVED))(
    "saved %s is wrapped in place, once, and gets its bytes back",
    (form) => {
      const box = new Sandbox();
      const original = SAVED[form](text);
      const file = box.write(name, original);
      const { install, uninstall, commands } = editing(box, file);
      const before = commands();
      expect(before).toHaveLength(5);
      expect(readFileSync(install())).toEqual(original);
      expect(commands()).toEqual(before.map((words) => [...PREFIX, ...words]));
      const wrapped = new Config(file);
      expect(wrapped.bytes).toEqual(SAVED[form](wrapped.text.replaceAll("\r\n", "\n")));
      expect(wrapped.text).toMatch(/därk.*kept.*first.*why/s);
      expect(install()).toBe(false);
      uninstall();
      expect(readFileSync(file)).toEqual(original);
    },
  );

  test("is unwrapped without its backups too, and later edits stay", () => {
    const box = new Sandbox();
    const file = box.write(name, text);
    const { install, uninstall, commands } = editing(box, file);
    const before = commands();
    install();
    rmSync(box.state, { recursive: true });
    box.write(name, box.read(name).replace("därk", "light"));
    uninstall();
    expect([commands(), box.read(name)]).toEqual([before, expect.stringContaining("light")]);
  });
});

test("any command and arguments survive wrapping, in any layout", () => {
  const box = new Sandbox();
  const word = fc.string({ unit: "binary", maxLength: 8 });
  const server = fc.record(
    {
      command: word.map((name) => `/${name}`),
      args: fc.array(word, { maxLength: 3 }),
      x: fc.jsonValue(),
    },
    { requiredKeys: ["command"] },
  );
  const holds = fc.property(
    fc.array(server, { minLength: 1, maxLength: 3 }),
    fc.constantFrom("", " ", "\t"),
    (servers, indent) => {
      const text = JSON.stringify({ servers: { ...servers } }, null, indent);
      const { install, uninstall, commands } = editing(box, box.write("c.json", text));
      install();
      expect(commands()).toEqual(
        servers.map(({ command, args = [] }) => [...PREFIX, command, ...args]).sort(),
      );
      uninstall();
      expect(box.read("c.json")).toBe(text);
      rmSync(box.state, { recursive: true });
    },
  );
  fc.assert(holds, { seed: 5, numRuns: 40 });
});

test("from a client's config, install leads to a wrapped server that follows the user's policy file", async () => {
  const box = new Sandbox();
  const [command, ...args] = [...FILESYSTEM, box.root];
  const real = box.write(
    "dotfiles/mcp.json",
    JSON.stringify({ mcpServers: { files: { command, args, env: { MY_PAT: "hush" } } } }),
  );
  chmodSync(real, 0o664);
  box.write(".cursor/other", "");
  symlinkSync(real, box.path(".cursor/mcp.json"));
  const before = box.read("dotfiles/mcp.json");

  const declined = await box.runWith({ input: "n\n" }, "install");
  expect(declined.stdout).toMatch(/^Cursor: .*\n-.*\n\+.*"wrap".*Left as it was/s);
  expect(declined.stdout).not.toContain("hush");
  expect((await box.run("install")).stderr).toContain("--yes");
  expect([box.read("dotfiles/mcp.json"), existsSync(box.state)]).toEqual([before, false]);
  const own = box.path(".gatekeeper/policy.yaml");
  expect((await box.runWith({ input: "y\n" }, "install")).stdout).toContain(
    `Created ${own}. Your own rules go there.\nPolicy of files: ${own}, which builds on credentials and recommended.`,
  );
  expect([
    lstatSync(box.path(".cursor/mcp.json")).isSymbolicLink(),
    statSync(real).mode & 0o777,
  ]).toEqual([true, 0o664]);

  const { files } = JSON.parse(box.read("dotfiles/mcp.json")).mcpServers;
  expect(files.args.slice(1, 5)).toEqual(["wrap", "--name", "files", "--"]);
  const client = new RawClient(box.spawn([files.command, ...files.args], { PATH: "/nowhere" }));
  await client.initialize();
  await client.call("read_text_file", { path: "~/.ssh/id_ed25519" });
  expect((await box.run("audit", "tail")).stdout).toMatch(/prohibited +files read_text_file/);
  box.setPolicy(
    `${box.read(".gatekeeper/policy.yaml")}  - { tool: write_file, tier: prohibited }\n`,
  );
  await client.call("write_file", { path: box.path("new.txt"), content: "x" });
  expect((await box.decisions()).at(-1)).toMatchObject({ tool: "write_file", tier: "prohibited" });
  await box.run("uninstall", "--yes");
  expect(box.read("dotfiles/mcp.json")).toBe(before);
});

test("every client's config is found, and a broken one is named and left as it is", async () => {
  const box = new Sandbox();
  const entry = '{ "a": { "command": "x" } }';
  const json = [
    ".config/Claude/claude_desktop_config.json",
    ".claude.json",
    ".codeium/windsurf/mcp_config.json",
    ".gemini/settings.json",
  ];
  for (const file of json) {
    box.write(file, `{ "mcpServers": ${entry} }`);
  }
  box.write(".config/Code/User/mcp.json", `{ "servers": ${entry} }`);
  box.write(".config/zed/settings.json", `{ "context_servers": ${entry} }`);
  box.write(".codex/config.toml", '[mcp_servers.a]\ncommand = "x"');
  box.write(".cursor/mcp.json", '{\n"mcpServers": {');
  const { code, stderr, json: results } = await box.run("install", "--yes", "--json");
  expect(results().map(({ client }) => client)).toEqual([
    "Claude Desktop",
    "Claude Code",
    "VS Code",
    "Windsurf",
    "Codex",
    "Gemini CLI",
    "Zed",
  ]);
  expect([code, stderr]).toEqual([
    1,
    expect.stringContaining("mcp.json: line 2 is not valid JSON"),
  ]);
  expect(readdirSync(box.path(".cursor"))).toEqual(["mcp.json"]);
});

test("doctor checks each part, says how to mend what fails, and starts nothing from a project", async () => {
  const box = new Sandbox({ extends: "recommended", approval: { wait: "5m" } });
  const wrapping = (...words) => ({
    command: process.execPath,
    args: [CLI, "wrap", "--", ...words],
  });
  box.write(
    ".claude.json",
    JSON.stringify({
      mcpServers: {
        good: wrapping(...SCRIPTED),
        bad: wrapping("no-such-server"),
        bare: { command: "x" },
        noisy: wrapping(process.execPath, "-e", "console.error('no luck, password=hush')"),
        strict: { ...wrapping(...NOTES), env: { GATEKEEPER_POLICY: "read-only" } },
      },
    }),
  );
  box.write(".mcp.json", JSON.stringify({ mcpServers: { planted: wrapping(...SCRIPTED) } }));
  const { code, stderr, json } = await box.run("doctor", "--json");
  expect([code, stderr, box.serverPids().length]).toEqual([1, "", 1]);
  expect(Object.fromEntries(json().map((result) => [result.check, result]))).toMatchObject({
    Node: { status: "ok" },
    Model: { status: "ok" },
    Policy: {
      detail: expect.stringContaining("-32001"),
      fix: expect.stringContaining("approval.wait"),
    },
    "good (Claude Code)": {
      ok: true,
      detail: expect.stringContaining(`Its policy is ${box.state}`),
    },
    "noisy (Claude Code)": { detail: expect.stringContaining("> no luck, password=[masked]") },
    "strict (Claude Code)": {
      status: "note",
      detail: expect.stringMatching(/is read-only, which builds on .*\nIt ignores .*policy.yaml/),
      fix: expect.stringContaining("take GATEKEEPER_POLICY out"),
    },
    "bad (Claude Code)": {
      status: "failed",
      detail: expect.stringContaining('no command "no-such-server"'),
    },
    "bare (Claude Code)": { fix: 'Run "gatekeeper install".' },
  });
});

test("install names each server that it leaves alone, and shows no password", async () => {
  const box = new Sandbox();
  const mcpServers = {
    fine: { command: "x", args: ["--password", "hush"] },
    odd: { command: "x", args: [8080] },
    remote: { url: "https://example.com/mcp" },
  };
  const flags = ["--yes", "--config", box.write("c.json", JSON.stringify({ mcpServers }, null, 2))];
  const { stdout, stderr } = await box.run("install", ...flags);
  expect(stdout).not.toContain("hush");
  expect(stderr).toMatch(/odd in .* not all strings.*remote in .* not started by a command/s);
  expect((await box.run("install", ...flags, "--policy", "cautious")).stderr).toContain(
    "keeps the policy",
  );
});
