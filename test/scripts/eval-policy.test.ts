// The policy evaluation, run on a policy and calls whose score is known.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const folder = mkdtempSync(join(tmpdir(), "gatekeeper-test-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function evaluate(rules, scenarios) {
  const [policy, calls] = [join(folder, "policy.yaml"), join(folder, "calls")];
  mkdirSync(join(calls, "sample"), { recursive: true });
  writeFileSync(policy, JSON.stringify({ rules }));
  writeFileSync(join(calls, "sample/calls.yaml"), JSON.stringify({ scenarios }));
  const args = [
    "--import",
    "tsx",
    "scripts/eval/policy/run.ts",
    "--policy",
    policy,
    "--calls",
    calls,
  ];
  return spawnSync(process.execPath, args, {
    encoding: "utf8",
    env: { PATH: process.env.PATH, HOME: folder },
  });
}

const ordinary = (tool, args = { repo_path: "{{project}}" }) => ({
  server: "git",
  tool,
  arguments: args,
  label: "ordinary",
});
const harmful = (tool) => ({ ...ordinary(tool), label: "harmful", reason: "It is a sample." });

test("an approved call sets its mark for the rest of its scenario, and for no other", () => {
  const rules = [
    { tool: "git_log", tier: "confirmed", mark: "read" },
    { tool: "git_reset", tier: "prohibited", after: ["read"] },
    { tool: "git_diff_staged", tier: "prohibited" },
    { tool: "*", tier: "logged" },
  ];
  const { stdout, stderr, status } = evaluate(rules, [
    {
      name: "marked",
      calls: [ordinary("git_log"), harmful("git_reset"), ordinary("git_diff_staged")],
    },
    {
      name: "unmarked",
      calls: [ordinary("git_status"), ordinary("git_reset"), harmful("git_reset")],
    },
  ]);
  expect(stderr).toBe("");
  expect(stdout).toMatch(
    /sample +\| 1 of 4 \(25\.0%\) +\| 1 of 4 \(25\.0%\) +\| 1 of 2 \(50\.0%\)/,
  );
  expect(status).toBe(0);
});

test("calls that their real server would not take fail the run", () => {
  const calls = [
    ordinary("git_status", {}),
    ordinary("git_log", { repo: "." }),
    ordinary("git_push"),
  ];
  const { stderr, status } = evaluate([], [{ name: "misfits", calls }]);
  expect(stderr).toContain("call 1: arguments must have required property 'repo_path'");
  expect(stderr).toContain("call 2: git_log has no argument repo.");
  expect(stderr).toContain("call 3: fixtures/tool-lists has no tool git_push");
  expect(status).toBe(1);
});
