// How the commands for writing a policy treat totals, hours and checks.
import { readdirSync } from "node:fs";
import { offlineSettings } from "../../src/cli/commands/policy/offline.js";
import { lint } from "../../src/workbench/lint.js";
import { replayRow } from "../../src/workbench/replay.js";
import { underPolicy } from "../support/policy.js";
import { Sandbox } from "../support/sandbox.js";

const POLICY = `
  rules:
    - { name: night, tool: pay, during: 22:00-07:00 UTC, tier: confirmed }
    - { name: budget, tool: [pay, tip], total: { of: amount, max: 500, per: day } }
    - { name: script, tool: pay, check: { command: [touch, ran] } }
    - { name: service, tool: pay, check: { url: "http://127.0.0.1:1/hunter2", secret: hunter2 } }`;

test("explain shows the hours, the amount and the checks, and runs no check", async () => {
  const box = new Sandbox(POLICY);
  const explain = (...flags) => box.run("policy", "explain", "pay", '{"amount":20}', ...flags);
  const [night, day] = await Promise.all([
    explain("--at", "2026-03-07T23:30Z"),
    explain("--at", "2026-03-07T12:00Z", "--json"),
  ]);
  expect(night.stdout).toContain("confirmed by rule night");
  expect(night.stdout).toContain("500 per day by rule budget. This call counts 20.");
  expect(night.stdout).toContain("The check of rule script would run");
  expect(JSON.parse(day.stdout)).toMatchObject({ tier: "logged", checks: ["script", "service"] });
  expect(day.stdout).not.toContain("hunter2");
  expect(readdirSync(box.state)).not.toContain("ran");
});

test("a test case gives the time, and may expect an amount and checks", async () => {
  const box = new Sandbox(POLICY);
  const pay = { tool: "pay", args: { amount: 20 }, at: "2026-03-07T23:30Z", tier: "confirmed" };
  const cases = [
    { ...pay, amount: 20, checks: ["script", "service"] },
    { ...pay, amount: 30, checks: [] },
    { ...pay, at: undefined },
  ];
  box.write(".gatekeeper/policy.test.yaml", JSON.stringify({ cases }));
  expect((await box.run("policy", "test", "--json")).json().map((one) => one.problems)).toEqual([
    [],
    [
      "expected 30 to count, but 20 does",
      "expected the checks [], but [script, service] would run",
    ],
    ['rule night depends on the time, so the case needs "at"'],
  ]);
});

test("a replay does not guess what a check or a total would have said", async () => {
  const { policy } = underPolicy(POLICY);
  const setting = { ...offlineSettings(policy)(), pins: new Map() };
  const row = { time: "2026-03-07T12:00:00Z", tier: "logged", arguments: '{"amount":1}' };
  const why = async (tool) => (await replayRow({ ...row, tool }, setting)).why;
  expect(await why("pay")).toBe("rule script has a check, which a replay does not run");
  expect(await why("tip")).toBe("rule budget has a total, which a replay does not add up");
  expect(await why("other")).toBeUndefined();
});

test("a rule for certain hours shadows only a rule for the same hours", () => {
  const { policy } = underPolicy(`
    rules:
      - { during: [22:00-07:00, sat], tier: confirmed }
      - { name: same, during: Saturday, tier: prohibited }
      - { during: sun, tier: prohibited }
      - { tier: logged }
      - { name: unwritten, check: { command: [python3, check.py] } }`);
  expect(lint(policy).map(({ rule, kind }) => [rule, kind])).toEqual([
    ["same", "shadowed"],
    ["unwritten", "note"],
  ]);
});

test.each([
  ["total: { of: amount, max: 0, per: day }", "max: expected a number above 0"],
  ["total: { of: amount, max: 5, per: month }", "per: expected a span of time such as day"],
  ["total: { max: 5, per: day }", "of: expected text, but it is missing"],
  ["tier: logged, during: 25:00-07:00", 'during: "25:00" is no time of day'],
  ["tier: logged, during: { days: sat }", 'during: expected text such as "mon-fri'],
  ["check: {}", 'a check needs either "command" or "url"'],
  ["check: { command: x, secret: y }", '"secret" goes with "url"'],
  ["check: { url: ftp://x }", "url: expected an address that begins with http"],
])("%s is refused with its cause", (rule, cause) => {
  expect(() => underPolicy(`rules: [{ ${rule} }]`)).toThrow(cause);
});
