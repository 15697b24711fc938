import { Sandbox } from "../../support/sandbox.js";

test("check gives a program the problems of a broken policy", async () => {
  const box = new Sandbox();
  const { code, json } = await box.run(
    "policy",
    "check",
    box.write("p.yaml", "defualt: logged"),
    "--json",
  );
  expect([code, json()]).toMatchObject([2, [{ ok: false, problems: [{ line: 1, column: 1 }] }]]);
});

test("explain says which rule decides, what is changed, and why the others do not match", async () => {
  const box = new Sandbox(`rules:
  - { name: other, tool: wipe, tier: prohibited }
  - { name: gentle, clamp: { level: { max: 10 } }, rate: 5/min }
  - { name: high, args: { level: { above: 5 } }, tier: confirmed, reason: That is a lot. }`);
  const { stdout } = await box.run("policy", "explain", "store", '{"level":50}');
  expect(stdout.replaceAll(`${box.state}/`, "").split("\n")).toEqual([
    "confirmed by rule high",
    "  That is a lot.",
    "  level is clamped to 10 by rule gentle.",
    "  Limited to 5/min by rule gentle.",
    "",
    "no match   other   prohibited    on tool  (policy.yaml:2)",
    "matches    gentle                on any call  (policy.yaml:3)",
    "matches    high    confirmed     on args.level  (policy.yaml:4)",
    "",
  ]);
  expect((await box.run("policy", "explain", "store", "{level}")).code).toBe(2);
});
