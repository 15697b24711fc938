import { existsSync } from "node:fs";
import { policyOfEntry } from "../../src/install/entry-policy.js";
import { jsonEntries } from "../../src/install/jsonc.js";
import { isUneditedStarter, starterPolicy } from "../../src/policy/load/starter.js";
import { policyName } from "../../src/policy/sources.js";
import { lint } from "../../src/workbench/lint.js";
import { lintCredentialGuard } from "../../src/workbench/lint-credentials.js";
import { underPolicy } from "../support/policy.js";
import { CLI, Sandbox } from "../support/sandbox.js";

const OWN = ".gatekeeper/policy.yaml";
const UNLOCK = [{ domain: "lock" }, { server: "my home, *", name: "ha_call_service" }];

const wrapped = (...words) => ({ command: process.execPath, args: [CLI, "wrap", ...words] });
const asReleased = (name, policy, ...command) =>
  wrapped("--name", name, "--policy", policy, "--", ...command);

function withServers(box, mcpServers, file = ".cursor/mcp.json") {
  box.write(file, JSON.stringify({ mcpServers }, null, 2));
  return () => JSON.parse(box.read(file)).mcpServers;
}

describe("the file that install writes", () => {
  const allowReads = "  - { tool: read_file, tier: logged }\n";
  const forbidWrites = "  - { tool: write_file, tier: prohibited }\n";
  const atTop = (rules) => starterPolicy().replace("rules:\n", `rules:\n${rules}`);

  test.each([
    ["at the end", starterPolicy() + allowReads + forbidWrites],
    ["at the top", atTop(forbidWrites)],
    ["by uncommenting the examples", starterPolicy().replaceAll("# - ", "- ")],
  ])("applies a rule that is added %s, keeps the guard, and checks clean", async (_, text) => {
    const { policy, tier } = underPolicy(text);
    expect(tier({}, { name: "write_file" })).toBe("prohibited");
    expect(tier({ path: "~/.ssh/id_ed25519" }, { name: "read_file" })).toBe("prohibited");
    expect([...lint(policy), ...(await lintCredentialGuard(policy))]).toEqual([]);
  });

  test("lets the server start early only while it is unedited", () => {
    const box = new Sandbox();
    const texts = [starterPolicy(), starterPolicy().replace("version", "verison"), ""];
    expect(texts.map((text) => isUneditedStarter(box.setPolicy(text)))).toEqual([
      true,
      false,
      false,
    ]);
    expect(isUneditedStarter(box.state)).toBe(false);
  });

  test("keeps a door shut, in whichever config the home's server is", async () => {
    const box = new Sandbox();
    withServers(box, { notes: { command: "notes" } }, ".claude.json");
    withServers(box, { "my home, *": { command: "uvx", args: ["ha-mcp@latest"] } });
    expect(await box.run("install", "--yes")).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("it has: - { include: ha-mcp"),
      stderr: "",
    });
    const { tier } = underPolicy(box.read(OWN));
    expect([tier(...UNLOCK), tier({}, { server: "notes" })]).toEqual(["confirmed", "logged"]);
  });

  test("is not written beside a policy.yml, which is told the line that keeps a door shut", async () => {
    const box = new Sandbox();
    const mine = "rules:\n  - include: default\n";
    box.write(".gatekeeper/policy.yml", mine);
    const servers = withServers(box, {
      "my home, *": { command: "uvx", args: ["ha-mcp"] },
      old: asReleased("old", "ha-mcp", "uvx", "ha-mcp"),
    });
    const { stderr } = await box.run("install", "--yes");
    expect([existsSync(box.path(OWN)), box.read(".gatekeeper/policy.yml")]).toEqual([false, mine]);
    expect(servers().old.args).toContain("--policy");
    expect(stderr).toContain('Add - { include: ha-mcp, server: "old" }');
    const [, line] = /can unlock a door .*policy.yml: (.*)/.exec(stderr);
    expect(underPolicy(`${mine}  ${line}`).tier(...UNLOCK)).toBe("confirmed");
  });

  test("is not written when a policy is chosen, and is offered for servers that were wrapped earlier", async () => {
    const box = new Sandbox();
    withServers(box, { a: { command: "a" }, b: wrapped("--", "b") });
    await box.run("install", "--yes", "--policy", "cautious");
    expect(existsSync(box.path(OWN))).toBe(false);
    const [result] = (await box.run("install", "--yes", "--json")).json();
    expect(result).toMatchObject({ changed: false, created: box.path(OWN) });
    expect(result.policies.map(({ policy }) => policyName(policy))).toEqual([
      "cautious",
      box.path(OWN),
    ]);
  });
});

test("install takes out the --policy that an earlier install chose, and leaves one that the user chose", async () => {
  const box = new Sandbox({ extends: "recommended" });
  const chosen = asReleased("chosen", "read-only", "mcp-server-filesystem");
  const byHand = wrapped("--policy", "git", "--", "mcp-server-git");
  const files = asReleased("files", "filesystem", "mcp-server-filesystem", "/srv");
  const byVariable = { ...files, env: { GATEKEEPER_POLICY: "cautious" } };
  const servers = withServers(box, { files, chosen, byHand, byVariable });

  const declined = await box.runWith({ input: "n\n" }, "install");
  expect(declined.stderr).toMatch(/files in .* ignores .*policy.yaml.* Run "gatekeeper install"/);
  expect(servers().files).toEqual(files);

  const { stderr } = await box.run("install", "--yes");
  expect(servers()).toEqual({
    files: wrapped("--name", "files", "--", "mcp-server-filesystem", "/srv"),
    chosen,
    byHand,
    byVariable,
  });
  expect(stderr.match(/\w+(?= in .* ignores .* take --policy out)/g)).toEqual([
    "chosen",
    "byHand",
    "byVariable",
  ]);

  await box.run("uninstall", "--yes");
  expect(servers().files).toEqual({ command: "mcp-server-filesystem", args: ["/srv"] });
});

test("an entry that runs an older copy, which could not load the new file, is given this one", async () => {
  const box = new Sandbox();
  box.write("old/policies/default.yaml", "");
  const entry = wrapped("--name", "a", "--", "a");
  const args = entry.args.with(0, box.write("old/bin/gatekeeper.js", ""));
  const servers = withServers(box, { a: { ...entry, args } });
  await box.run("install", "--yes");
  expect(servers().a).toEqual(entry);
});

test("an entry's policy follows from its flags, its variables and its state folder", () => {
  const box = new Sandbox({ extends: "recommended" });
  const own = box.path(OWN);
  const env = { GATEKEEPER_HOME: box.state };
  const built = box.write("built.yaml", `extends: ${own}`);
  const policyOf = (entry) => {
    const found = policyOfEntry(jsonEntries(JSON.stringify({ servers: { a: entry } }))[0]);
    return found && [policyName(found.policy.files[0]), found.warning !== undefined];
  };
  const cases = [
    [{ ...wrapped("--", "x"), env }, [own, false]],
    [wrapped("--home", box.state, "--dry-run", "x", "--policy", "cautious"), [own, false]],
    [{ ...wrapped(`--home=${box.root}`, "--", "x"), env }, ["default", false]],
    [{ ...wrapped("--", "x"), env: { ...env, GATEKEEPER_POLICY: "cautious" } }, ["cautious", true]],
    [{ ...wrapped("--policy=built.yaml", "--", "x"), env, cwd: box.root }, [built, false]],
    [{ command: "gatekeeper", args: ["home-assistant"], env }, ["home-assistant", false]],
    [{ ...wrapped("--url", "http://homeassistant.local:8123/api/mcp"), env }, [own, true]],
    [wrapped("--policy", `\${workspaceFolder}/p.yaml`, "--", "x"), undefined],
  ];
  expect(cases.map(([entry]) => policyOf(entry))).toEqual(cases.map(([, expected]) => expected));
});
