// Holds the policies for single servers against what those servers really list.
import { npmPeer, pythonPeer } from "../support/peers.js";
import { httpServer } from "../support/ports.js";
import { FILESYSTEM, Sandbox } from "../support/sandbox.js";

const node = (path, ...args) => [process.execPath, npmPeer(path), ...args];

test.each([
  ["filesystem", () => [...FILESYSTEM, "."], []],
  ["git", () => [pythonPeer("mcp-server-git")], []],
  ["fetch", () => [pythonPeer("mcp-server-fetch")], []],
  ["playwright", () => node("@playwright/mcp/cli.js"), []],
  // This tool is in GitHub's own server, which is not to be had from npm or PyPI.
  ["github", () => node("@modelcontextprotocol/server-github/dist/index.js"), ["deleting"]],
  [
    "postgres",
    () => node("@modelcontextprotocol/server-postgres/dist/index.js", "postgresql://127.0.0.1:1/x"),
    [],
  ],
])(
  "the %s policy names only tools that exist, and has a rule for each",
  async (name, command, idle) => {
    const box = new Sandbox();
    const [{ problems }] = (
      await box.run("policy", "check", name, "--json", "--", ...command())
    ).json();
    expect(problems.filter(({ kind }) => kind !== "note").map(({ rule }) => rule)).toEqual(idle);
    const [{ tools }] = (
      await box.run("describe", "--policy", name, "--json", "--", ...command())
    ).json();
    expect(tools.length).toBeGreaterThan(0);
    expect(
      tools.filter(({ rule, unless }) => !rule && !unless.includes("one-plain-select")),
    ).toEqual([]);
  },
  600_000,
);

test("with the real fetch and filesystem servers, a fetch after a page and a private file asks first", async () => {
  const url = await httpServer((_, response) => response.end("A page."));
  const box = new Sandbox({
    extends: "fetch",
    approval: { wait: "0s" },
    rules: [{ args: { url: { host: "127.0.0.1" } }, tier: "logged" }],
  });
  const web = await box.wrap({ server: [pythonPeer("mcp-server-fetch"), "--ignore-robots-txt"] });
  const files = await box.wrap({
    server: [...FILESYSTEM, box.root],
    flags: ["--policy", "filesystem"],
  });
  expect([await web.outcome("fetch", { url }), await web.outcome("fetch", { url })]).toEqual([
    "ran",
    "ran",
  ]);
  await files.call("read_text_file", { path: box.write("diary.txt", "private") });
  expect(await web.outcome("fetch", { url: `${url}/?private` })).toBe("approval_pending");
}, 600_000);
