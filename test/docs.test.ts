// The manual's examples are run as they stand. The README's npm commands are what .ci/run runs.
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { transformSync } from "esbuild";
import { commandReference } from "../scripts/command-reference.js";
import { allCommands, fullName } from "../src/cli/examples.js";
import { buildProgram } from "../src/cli/program.js";
import { loadPolicy } from "../src/policy/load/load.js";
import { backendConfigsOf } from "../src/serve/backends/config.js";
import { storeUrlsIn } from "../src/store/services.js";
import { readCases } from "../src/workbench/cases.js";
import { lint } from "../src/workbench/lint.js";
import { SimulatedHome } from "./support/homes.js";
import { freePort } from "./support/ports.js";
import { textOf as answerText, RawClient } from "./support/raw-client.js";
import { CLI, FILESYSTEM, Sandbox, SCRIPTED } from "./support/sandbox.js";
import { entry, listening, remoteServer, serve } from "./support/serving.js";
import { until } from "./support/until.js";

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  "SECURITY.md",
  "models/intent/README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name)),
];
const textOf = (page) => readFileSync(page, "utf8");
const blocks = (language) =>
  pages.flatMap((page) =>
    [...textOf(page).matchAll(/^```(\w*)\n(.*?)^```$/gms)]
      .filter(([, own]) => own === language)
      .map(([, , code]) => [page, code]),
  );
const linesOf = (language, start) =>
  blocks(language).flatMap(([, code]) =>
    code
      .split("\n")
      .filter((line) => line.startsWith(start))
      .map((line) => line.replace(/ +#.*/, "")),
  );

test("every link leads to a page, and to a heading on it", () => {
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .trim()
      .replaceAll(" ", "-");
  const broken = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(
      ([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        const isThere =
          existsSync(target) &&
          (!anchor ||
            textOf(target)
              .match(/^#+ .*/gm)
              .map(slug)
              .includes(anchor));
        return isThere ? [] : `${page}: ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});

test.each(blocks("yaml"))("a policy in %s loads, and has no rule without effect", (_, code) => {
  const file = new Sandbox().setPolicy(code);
  if (/^cases:/m.test(code)) {
    expect(readCases(file).cases).not.toEqual([]);
    return;
  }
  const policy = loadPolicy(file, { env: new Proxy({}, { get: () => "a-value" }) });
  expect(lint(policy).filter(({ kind }) => kind !== "note")).toEqual([]);
  expect(() => Object.keys(policy.servers).length > 0 && backendConfigsOf(policy)).not.toThrow();
});

test('docs/commands.md matches the CLI; if not, regenerate it with "npm run docs"', async () => {
  expect(textOf("docs/commands.md")).toBe(commandReference(await buildProgram()));
});

test("every flag in a synopsis or a transcript exists", async () => {
  const commands = allCommands(await buildProgram());
  const transcripts = linesOf("console", "$ gatekeeper ").map((line) => line.slice(2));
  const unknown = [...linesOf("", "gatekeeper "), ...transcripts].flatMap((line) => {
    const command = commands.findLast((each) => `${line} `.startsWith(`${fullName(each)} `));
    const known = command.options.map(({ long }) => long);
    const flags = line.match(/--[a-z-]+/g) ?? [];
    return flags.filter((flag) => !known.includes(flag)).map((flag) => `${flag} in ${line}`);
  });
  expect(unknown).toEqual([]);
});

test("the steps of Getting started lead to the answers that it shows", async () => {
  const shown = (language) =>
    blocks(language).flatMap(([page, code]) =>
      basename(page) === "getting-started.md" ? code : [],
    );
  const [credentialRefusal, ownRefusal] = shown("text").map((text) => text.trim());
  const box = new Sandbox();
  const notes = box.write("project/notes.txt", "Lunch at noon.");
  const secrets = box.write("project/.env", "COLOUR=blue");
  const files = entry([...FILESYSTEM, box.path("project")]);
  box.write(".cursor/mcp.json", JSON.stringify({ mcpServers: { files } }));
  const { stdout } = await box.run("install", "--yes");
  const aboutThePolicy = (text) => text.match(/^(This creates|Created|Policy of) .*/gm);
  expect(aboutThePolicy(stdout.replaceAll(box.root, "/home/me"))).toEqual(
    aboutThePolicy(shown("console")[0]),
  );
  const { command, args } = JSON.parse(box.read(".cursor/mcp.json")).mcpServers.files;
  const client = new RawClient(box.spawn([command, ...args]));
  await client.initialize();
  const call = async (tool, args) => answerText(await client.call(tool, args));

  expect(await call("read_text_file", { path: notes })).toBe("Lunch at noon.");
  expect(await call("read_text_file", { path: "~/.ssh/example" })).toBe(credentialRefusal);

  const held = call("read_text_file", { path: secrets });
  const { id } = await until(async () => (await box.run("approvals", "list", "--json")).json()[0]);
  await box.run("approvals", "approve", id);
  expect(await held).toBe("COLOUR=blue");

  const added = shown("yaml")[0].split("\n").slice(-6).join("\n");
  const edited = box.read(".gatekeeper/policy.yaml") + added;
  expect(edited.replace(/^ *(#.*)?\n/gm, "")).toBe(shown("yaml")[0]);
  box.setPolicy(edited);
  const write = { path: box.path("project/archive/2025.txt"), content: "x" };
  expect(await call("write_file", write)).toBe(ownRefusal);
});

test.each([...new Set(linesOf("sh", "gatekeeper "))])("%s", async (line) => {
  const box = new Sandbox();
  box.write("messages.txt", "hello\n");
  box.write(".cursor/mcp.json", JSON.stringify({ mcpServers: { files: entry(SCRIPTED) } }));
  const command = [
    "sh",
    "-c",
    `exec ${process.execPath} ${CLI}${line.slice("gatekeeper".length).replace("4747", await freePort())}`,
  ];
  if (line.includes("console")) {
    expect((await fetch((await listening(box, command)).url)).status).toBe(200);
    return;
  }
  const child = box.spawn(command);
  child.stdin.end("y\n");
  child.stdout.resume();
  const [stderr, [code]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
  expect([code, stderr.join("")]).toEqual([0, ""]);
});

test("the REST examples list and read, and the stores' addresses are well formed", async () => {
  const box = new Sandbox();
  box.write("notes.txt", "Lunch at noon.");
  box.setPolicy({ servers: { files: entry([...FILESYSTEM, box.root], { prefix: "files" }) } });
  const gate = await serve(box);
  const answers = linesOf("sh", "curl ").map((line) => {
    const [, path, body] = /8080(\S+)(?: --json '(.*)')?/.exec(
      line.replace("/srv/project", box.root),
    );
    return gate
      .as()
      .fetch(path, { body })
      .then((response) => response.text());
  });
  expect(await Promise.all(answers)).toEqual([
    expect.stringContaining("files__read_file"),
    expect.stringContaining("Lunch at noon."),
  ]);
  const env = Object.fromEntries(linesOf("sh", "export ").map((line) => line.slice(7).split("=")));
  expect(storeUrlsIn(env)).toEqual({ postgres: expect.any(String), redis: expect.any(String) });
});

test.each(blocks("json").filter(([, code]) => code.includes('"command"')))(
  "the client config in %s starts a server",
  async (_, code) => {
    const box = new Sandbox();
    const json = JSON.parse(code);
    const { command, args, env } = Object.values(json.mcpServers ?? { json })[0];
    const words = [command, ...args];
    const own = words.slice(words.indexOf("gatekeeper") + 1);
    const local = own.includes("--")
      ? [...own.slice(0, own.indexOf("--") + 1), ...FILESYSTEM, box.root]
      : own;
    const url = own.includes("--url") && (await remoteServer(box, "both")).url;
    const home = env?.HA_URL && (await SimulatedHome.start());
    const client = new RawClient(
      box.spawn(
        [process.execPath, CLI, ...local.map((word) => (word.startsWith("https:") ? url : word))],
        { ...env, TOKEN: "t", HA_URL: home?.url, HA_TOKEN: home?.token },
      ),
    );
    await client.initialize();
    expect(await client.toolNames()).not.toEqual([]);
  },
);

test.each(blocks("ts").filter(([page]) => page.endsWith("library.md")))(
  "a program in %s prints what it says",
  async (_, code) => {
    const box = new Sandbox();
    mkdirSync(box.path("node_modules"));
    symlinkSync(resolve("."), box.path("node_modules/gatekeeper"));
    symlinkSync(SCRIPTED[1], box.path("server.js"));
    const program = transformSync(code.replace("/var/lib/my-app", box.state), {
      loader: "ts",
    }).code;
    const child = box.spawn([process.execPath, box.write("example.mjs", program)]);
    child.stdin.end('{"jsonrpc":"2.0","id":1,"method":"ping"}\n');
    const printed = (await child.stdout.toArray()).join("").trim();
    expect(printed).toBe(/\); \/\/ (.*)/.exec(code)?.[1] ?? '{"jsonrpc":"2.0","id":1,"result":{}}');
  },
);

test("the stage that the architecture page shows is the real one", () => {
  const [[, code]] = blocks("ts").filter(([page]) => page.endsWith("architecture.md"));
  expect(textOf("src/gate/stages/decide/block-secrets.ts")).toContain(code);
});
