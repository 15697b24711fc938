import { readdirSync } from "node:fs";
import { Sandbox } from "../support/sandbox.js";
import { until } from "../support/until.js";

const OTHER_POLICY = "{ extends: default, breaker: { failures: 1 } }";

test("status shows each wrapper that runs, and none that has ended or was killed", async () => {
  const box = new Sandbox({
    rules: [{ tool: "wipe", tier: "confirmed" }],
    approval: { wait: "0s" },
    breaker: { failures: 1 },
  });
  const [a, b] = [
    await box.wrap({ flags: ["--name", "a"] }),
    await box.wrap({
      flags: ["--name", "b\u001b[2J", "--policy", box.write("b.yaml", OTHER_POLICY)],
    }),
  ];
  await Promise.all([a.call("echo"), a.call("wipe"), b.call("error", { code: -32603 })]);
  const status = async () => (await box.run("status", "--json")).json();
  await until(async () => (await status()).map(({ calls }) => calls).join() === "2,1");
  expect(await status()).toMatchObject([
    {
      server: "a",
      pid: a.child.pid,
      state: "up",
      breaker: "closed",
      refusals: 1,
      waiting: 1,
      policy: box.path(".gatekeeper/policy.yaml"),
    },
    { state: "down", breaker: "open", waiting: 0, ignores: box.path(".gatekeeper/policy.yaml") },
  ]);
  expect((await box.run("status")).stdout).toMatch(
    /^SERVER .*\na +up .*\nb\\u001b\[2J +down +open .*\nPolicy of a: .*\nPolicy of b.*b.yaml, which builds on default and credentials.\nb\S+ ignores /,
  );
  box.setPolicy("teir: x");
  await until(async () => (await box.run("status")).stdout.includes("is not in force"));
  b.child.kill("SIGKILL");
  await Promise.all([a.close(), b.exited]);
  expect([await status(), readdirSync(box.path(".gatekeeper/running"))]).toEqual([[], []]);
});
