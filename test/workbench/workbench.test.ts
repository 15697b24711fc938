import { readdirSync, readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { parse } from "yaml";
import { offlineSettings } from "../../src/cli/commands/policy/offline.js";
import { loadPolicy } from "../../src/policy/load/load.js";
import { readCases, runCase } from "../../src/workbench/cases.js";
import { policyJsonSchema } from "../../src/workbench/json-schema.js";
import { lint } from "../../src/workbench/lint.js";
import { lintCredentialGuard } from "../../src/workbench/lint-credentials.js";
import { underPolicy } from "../support/policy.js";
import { FILESYSTEM, NOTES, Sandbox, SCRIPTED } from "../support/sandbox.js";

const shipped = readdirSync("policies").filter((name) => /^[^.]+\.yaml$/.test(name));
const withTools = (...tools) => ({ env: { SERVER_TOOLS: JSON.stringify(tools) } });

describe("policy suggest", () => {
  test("gives a real server a policy that fits it, passes the check, and keeps the prohibitions", async () => {
    const box = new Sandbox();
    const server = [...FILESYSTEM, box.root];
    const { stdout } = await box.run("policy", "suggest", "--", ...server);
    expect(stdout).toContain("# (Read-only.) Read the complete contents of a file");
    const { tier } = underPolicy(stdout, box);
    expect(["read_file", "write_file", "brand_new"].map((name) => tier({}, { name }))).toEqual([
      "logged",
      "confirmed",
      "prohibited",
    ]);
    expect(tier({ path: "~/.ssh/id" }, { name: "read_file" })).toBe("prohibited");
    expect((await box.run("policy", "check", "--", ...server)).stdout).toMatch(/^ok/);
  });

  test("keeps what a server wrote from becoming a rule, a pattern or a variable", async () => {
    const name = `*\n  - tier: unrestricted #\${HOME}`;
    const tool = {
      name,
      description: "a\rdefault: unrestricted\u2028b\u001b[2J",
      annotations: { readOnlyHint: true },
    };
    const { stdout } = await new Sandbox().runWith(
      withTools(tool),
      "policy",
      "suggest",
      "--",
      ...SCRIPTED,
    );
    const { tier } = underPolicy(stdout);
    expect([tier({}, { name }), tier({}, { name: "other" })]).toEqual(["logged", "prohibited"]);
    expect(stdout).not.toMatch(/[^\n\P{C}]/u);
  });

  test("from the audit log allows what was used, and little else", async () => {
    const box = new Sandbox();
    const client = await box.wrap();
    for (const file of ["a.txt", "deep/b.txt", "c.txt"]) {
      await client.call("store", {
        key: file,
        path: box.path("project", file),
        mode: "append",
        url: "https://example.com/a",
      });
    }
    await client.call("echo", { path: "~/.ssh/id" });
    const { stdout } = await box.run("policy", "suggest", "--from-audit");
    const replayed = await box.run("policy", "replay", box.write("tight.yaml", stdout));
    expect(replayed.stdout).toBe(
      "0 would be decided differently, 0 can't be told, 4 stay the same.\n",
    );
    const { tier } = underPolicy(stdout, box);
    const used = {
      key: "new",
      path: box.path("project/new.txt"),
      mode: "append",
      url: "https://example.com/b",
    };
    const changes = [
      {},
      { path: box.path("other.txt") },
      { mode: "erase" },
      { url: "https://example.org/" },
    ];
    const tiers = changes.map((change) =>
      tier({ ...used, ...change }, { server: "scripted", name: "store" }),
    );
    expect(tiers).toEqual(["logged", ...Array(3).fill("prohibited")]);
  });
});

test("replay says what would differ, and what can't be told for masking or erasure", async () => {
  const box = new Sandbox();
  const client = await box.wrap();
  await client.call("store", { key: "old", level: 1 });
  await box.run("audit", "prune", "--before", "0s", "--erase");
  for (const [tool, args] of [
    ["look"],
    ["wipe"],
    ["store", { key: "k", level: 9 }],
    ["echo", { password: "x" }],
    ["echo"],
  ]) {
    await client.call(tool, args);
  }
  const rules = [
    { name: "pw", args: { password: { is: "x" } }, tool: "echo", tier: "prohibited" },
    { tool: "store", clamp: { level: { max: 3 } } },
    { tool: ["look", "wipe"], annotations: { readOnlyHint: false }, tier: "confirmed" },
  ];
  const { json } = await box.run(
    "policy",
    "replay",
    box.write("draft.json", JSON.stringify({ rules })),
    "--json",
  );
  expect(json()).toMatchObject([
    { tool: "store", result: "unknown", why: "its arguments were erased" },
    { tool: "wipe", was: "logged", now: "confirmed" },
    { tool: "store", now: "logged", rewritten: true },
    { tool: "echo", result: "unknown", why: "rule pw reads an argument that was masked" },
  ]);
});

test("policy test finds its cases beside the policy, however they were saved, and names a failing one", async () => {
  const box = new Sandbox();
  const policy = box.write("mine.yaml", "rules: [{ tool: store, clamp: { level: { max: 3 } } }]");
  const cases =
    "cases:\r\n  - { tool: store, args: { level: 9 }, tier: logged, rewritten: { level: 3 } }\r\n  - { name: wiping, tool: wipe, tier: prohibited }";
  box.write("mine.test.yaml", Buffer.from(`\uFEFF${cases}`, "utf16le"));
  expect(await box.run("policy", "test", policy)).toMatchObject({
    code: 1,
    stdout: `${box.root}/mine.test.yaml:3:5  wiping: expected prohibited, but it is logged by rule (none).\n1 passed, 1 failed\n`,
  });
});

describe("policy check", () => {
  const findings = (policy) =>
    lint(underPolicy(policy).policy).map(({ rule, kind }) => `${rule} ${kind}`);

  test("finds shadowed and dead rules, and passes those that only overlap", () => {
    const rules = [
      { name: "wide", tool: "delete_*", tier: "confirmed" },
      {
        name: "narrow",
        tool: ["delete_file", "delete_d*"],
        args: { a: { is: 1 } },
        tier: "prohibited",
      },
      { name: "overlap", tool: ["delete_file", "wipe"], tier: "prohibited" },
      { name: "raises", tool: "delete_file", intent: "HOSTILE", tier: "prohibited" },
      { name: "lowers", intent: "REQUEST", tier: "unrestricted" },
      { name: "bare", entity: "lock", tier: "confirmed" },
      { name: "typo", after: "untrustd", mark: "untrusted", tier: "confirmed" },
    ];
    expect(findings({ rules })).toEqual([
      "narrow shadowed",
      "lowers dead",
      "bare dead",
      "typo note",
    ]);
  });

  test("points out a rule that gets round an inherited prohibition", () => {
    const rules = [{ name: "reads", tool: "read_*", tier: "logged" }];
    expect(new Set(findings({ extends: "default", rules }))).toEqual(new Set(["reads note"]));
    expect(findings({ rules: [{ include: "default" }, ...rules] })).toEqual([]);
  });

  test("with a server, finds names that match nothing", async () => {
    const box = new Sandbox({
      rules: [{ tool: ["add", "ad*x"], args: { titel: { is: "a" } }, tier: "confirmed" }],
    });
    const { code, stdout } = await box.run("policy", "check", "--", ...NOTES);
    expect([code, stdout]).toEqual([
      1,
      expect.stringMatching(/"ad\*x", which is no tool of notes.*Did you mean "title"/s),
    ]);
  });
});

describe("the shipped policies", () => {
  test.each(shipped)(
    "%s has no rule without effect, and satisfies the JSON Schema",
    async (name) => {
      const policy = loadPolicy(`policies/${name}`);
      expect(
        [...lint(policy), ...(await lintCredentialGuard(policy))].filter(
          ({ kind }) => kind !== "note",
        ),
      ).toEqual([]);
      const validate = new Ajv({ strict: false }).compile(JSON.parse(policyJsonSchema()));
      expect([validate(parse(readFileSync(`policies/${name}`, "utf8"))), validate.errors]).toEqual([
        true,
        null,
      ]);
      expect(validate({ rules: [{ teir: "logged" }] })).toBe(false);
    },
  );

  test.each(readdirSync("policies").filter((name) => name.endsWith(".test.yaml")))(
    "%s passes",
    async (name) => {
      const policy = loadPolicy(`policies/${name.replace(".test", "")}`);
      const settingAfter = offlineSettings(policy);
      for (const one of readCases(`policies/${name}`).cases) {
        expect(await runCase(one, settingAfter(one.after))).toMatchObject({
          problems: [],
        });
      }
    },
  );

  test("the committed JSON Schema is up to date", () => {
    expect(readFileSync("policies/policy.schema.json", "utf8")).toBe(policyJsonSchema());
  });
});

test("describe shows each tool's tier, and what the server wrote as plain text", async () => {
  const tool = { name: "odd", description: "<!-- hush --> ![x](http://a.test)\u001b[2J\n# Title" };
  const box = new Sandbox({ extends: "cautious" });
  const { stdout } = await box.runWith(withTools(tool), "describe", "--", ...SCRIPTED);
  expect(stdout).toContain("### look\n\nTier: **logged**, unless one of these matches: credential");
  expect(stdout).toContain("| key | string | yes |  |");
  expect(stdout).toContain("> \\<!-- hush --\\> !\\[x\\](http://a.test)\\u001b\\[2J\n> \\# Title");
});
