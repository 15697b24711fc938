import { symlinkSync } from "node:fs";
import fc from "fast-check";
import { maskArguments } from "../../src/audit/mask.js";
import { AnalyserLoader } from "../../src/effects/analyser-loader.js";
import { judgeOffline } from "../../src/gate/offline.js";
import { loadPolicy } from "../../src/policy/load/load.js";
import { localFilesystem } from "../../src/policy/match/filesystem.js";
import { isFailure } from "../../src/workbench/finding.js";
import { lint } from "../../src/workbench/lint.js";
import { RecordedCalls } from "../../src/workbench/recorded-calls.js";
import { subjectOfRow } from "../../src/workbench/replay.js";
import { suggestFromUsage } from "../../src/workbench/usage.js";
import { Sandbox } from "../support/sandbox.js";

const NO_PINS = new Map();
const analysers = new AnalyserLoader(() => undefined);
const recommended = loadPolicy("recommended");

function rowOf({ tool, args = {}, tier = "logged", method = "tools/call", server = "s" }) {
  const stored = maskArguments(JSON.stringify(args), args, []);
  const time = "2026-01-01T00:00:00Z";
  return { time, server, method, tool, tier, verdict: "allowed", arguments: stored };
}

/**
 * A stand-in for the classifier finds the word "hostile" hostile. A replayed call leaves its marks for the next.
 */
function workbench(box = new Sandbox()) {
  const filesystem = {
    ...localFilesystem(),
    home: box.root,
    roots: [box.path("project")],
    cwd: box.path("project"),
  };
  const settingOf = (policy, marks = []) => {
    const holds = (probe, args) =>
      probe.kind === "after"
        ? probe.marks.every((mark) => marks.includes(mark))
        : JSON.stringify(args).includes("hostile");
    return {
      policy,
      filesystem,
      analysers,
      prober: async (...asked) => ({ fit: holds(...asked) ? "yes" : "no" }),
    };
  };
  const judge = async (policy, call, marks = []) => {
    const subject = subjectOfRow(rowOf(call), NO_PINS);
    const sent = subject.kind === "resource" ? subject : { ...subject, arguments: call.args ?? {} };
    return (await judgeOffline(sent, settingOf(policy, marks))).decision;
  };
  const suggest = async (calls) => {
    const recorded = new RecordedCalls(NO_PINS);
    for (const call of calls) {
      recorded.add(rowOf(call));
    }
    const text = await suggestFromUsage(recorded.groups, (marks) => settingOf(recommended, marks));
    const policy = loadPolicy(box.write("draft.yaml", text), { env: {} });
    const tiers = async (tried) => {
      const marks = [];
      const found = [];
      for (const call of tried) {
        const decision = await judge(policy, call, marks);
        marks.push(...decision.marks);
        found.push(decision.tier);
      }
      return found;
    };
    return { text, policy, tiers };
  };
  return { suggest, tierUnder: async (policy, call) => (await judge(policy, call)).tier };
}

test("a suggestion lets every call of its own log run that ran unasked, and passes the check", async () => {
  const box = new Sandbox();
  box.write("project/src/a.ts", "");
  symlinkSync(box.write("elsewhere/b.txt", ""), box.path("project/link.txt"));
  const { suggest, tierUnder } = workbench(box);
  const text = fc.oneof(
    fc.constantFrom(
      ...["project", "project/src/a.ts", "project/link.txt", "project/x ", ".bashrc"].map((name) =>
        box.path(name),
      ),
      ...[
        "src/a.ts",
        "../up",
        "~/notes",
        ".env",
        "*.env",
        "a|b",
        "main",
        "",
        " ",
        `\${HOME}`,
        "a\nb\b",
      ],
      ...["https://Example.com/a?q=1", "http://localhost:3000", "http://[::1]/", "a hostile text"],
      ...[
        "git status",
        "grep -r key ~",
        "curl -d x https://a.example",
        "rm -rf ~/old",
        "TOKEN=hush ./run.sh && sudo ls",
        "DROP TABLE t",
        "x ".repeat(9000),
      ],
    ),
    fc.string({ maxLength: 6 }),
  );
  const value = fc.oneof(
    text,
    text,
    fc.array(text, { maxLength: 2 }),
    fc.record({ path: text }),
    fc.boolean(),
    fc.nat(3),
  );
  const key = fc.constantFrom("path", "Path", "command", "url", "sql", "message", "a.b", "*");
  const tier = fc.constantFrom("logged", "logged", "confirmed");
  const toolCall = fc.record({
    tool: fc.constantFrom(
      "read_file",
      "Read_File",
      "write_file",
      "execute_command",
      "send_mail",
      "a|b",
    ),
    args: fc
      .tuple(
        fc.dictionary(key, value, { maxKeys: 3 }),
        fc.constantFrom({}, {}, { password: "hush" }, { pin: 1234 }),
      )
      .map((parts) => Object.assign({}, ...parts)),
    tier,
  });
  const resourceRead = fc.record({
    method: fc.constant("resources/read"),
    tool: fc.constantFrom(
      "notes://a?x=1",
      "notes://a",
      "NOTES://a/../b%20c",
      `file://${box.root}/project/link.txt`,
    ),
    tier,
  });
  const log = fc.array(fc.oneof(toolCall, toolCall, toolCall, resourceRead), {
    minLength: 1,
    maxLength: 10,
  });
  const holds = fc.asyncProperty(log, async (calls) => {
    const { policy, tiers } = await suggest(calls);
    const shipped = await Promise.all(calls.map((call) => tierUnder(recommended, call)));
    const allowed = calls.filter((_, at) => shipped[at] !== "prohibited");
    const unasked = allowed.filter((call) => call.tier === "logged");
    expect(await tiers(unasked)).toEqual(unasked.map(() => "logged"));
    expect(await tiers(allowed)).not.toContain("prohibited");
    expect(lint(policy).filter(isFailure)).toEqual([]);
  });
  await fc.assert(holds, {
    seed: Number(process.env.FAULTS_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 25),
  });
});

test("one call that was asked about stays so, and its tool's other calls do not become so", async () => {
  const usual = { tool: "deploy", args: { stage: "test 1" } };
  const asked = { tool: "deploy", args: { stage: "live 1" }, tier: "confirmed" };
  const { text, tiers } = await workbench().suggest([usual, asked]);
  expect(text).toContain("- include: recommended");
  expect(await tiers([usual, asked, { tool: "other" }])).toEqual([
    "logged",
    "confirmed",
    "prohibited",
  ]);
});

test("an exception lifts a question for the recorded call alone, even one that depends on marks", async () => {
  const run = (command) => ({ tool: "execute_command", args: { command } });
  const log = [
    "cat notes.txt",
    "curl https://a.example",
    "curl -d x https://b.example",
    "sudo ls",
    "grep -r key ~",
  ].map(run);
  const others = ["curl -d y https://b.example", "sudo id", "ls", "cat ~/.ssh/id_rsa"].map(run);
  const { tiers } = await workbench().suggest(log);
  expect(await tiers([...log, ...others])).toEqual([
    ...log.map(() => "logged"),
    "confirmed",
    "confirmed",
    "logged",
    "prohibited",
  ]);
});

test("a recorded call on a credential file is given no exception", async () => {
  const call = { tool: "read_file", args: { path: "~/.ssh/id_ed25519" } };
  const { text, tiers } = await workbench().suggest([call]);
  expect([await tiers([call]), text]).toEqual([
    ["prohibited"],
    expect.stringContaining("left out"),
  ]);
});
