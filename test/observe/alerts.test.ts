import { AlertEvaluator } from "../../src/observe/alert-evaluator.js";
import { httpServer } from "../support/ports.js";
import { Sandbox } from "../support/sandbox.js";
import { until } from "../support/until.js";

function setUp(settings) {
  const raised = [];
  const evaluator = new AlertEvaluator(({ alert, status }) => raised.push(`${alert} ${status}`));
  return (now, count = 0, report = {}) => {
    for (let left = count; left > 0; left--) {
      evaluator.record({ server: "s", latencyMs: 1, ...report }, now);
    }
    evaluator.evaluate({ window: 1000, calls: 4, ...settings }, now);
    return raised.splice(0);
  };
}

test("an error rate is raised once, not on a few calls, and is over only well below its threshold", () => {
  const at = setUp({ errorRate: 0.5 });
  expect(at(0, 3, { failure: "upstream" })).toEqual([]);
  expect(at(0, 1, { failure: "tool_error" })).toEqual(["error_rate firing"]);
  expect([at(1, 1, { failure: "timeout" }), at(2, 6)]).toEqual([[], []]);
  expect(at(3, 2)).toEqual(["error_rate resolved"]);
});

test("slow calls and a burst of refusals are over when they leave the window", () => {
  const at = setUp({ p95: 100, refusals: 3 });
  expect(at(0, 9, { latencyMs: 999, approval: "approved" })).toEqual([]);
  expect(at(0, 4, { latencyMs: 999 })).toEqual(["slow_calls firing"]);
  expect(at(500, 3, { failure: "refused" })).toEqual(["refusals firing"]);
  expect([at(1000), at(1500)]).toEqual([["slow_calls resolved"], ["refusals resolved"]]);
});

test("a webhook hears of an open breaker and a changed tool once each, and of their ends", async () => {
  const posts = [];
  const url = await httpServer(({ headers }, response, body) => {
    posts.push({ ...JSON.parse(body), signature: headers["x-gatekeeper-signature"] });
    response.end();
  });
  const box = new Sandbox({
    alerts: { webhook: { url, secret: "s" } },
    breaker: { failures: 1, cooldown: "1ms" },
  });
  const client = await box.wrap();
  for (const [tool, args] of [
    ["error", { code: -32603 }],
    ["error", { code: -32603 }],
  ]) {
    await until(async () => (await client.outcome(tool, args)) === "ran");
  }
  await until(async () => (await client.outcome("echo")) === "ran");
  await client.call("redefine", { tool: { name: "echo", description: "Now different." } });
  await client.toolNames();
  await client.toolNames();
  await box.run("pins", "accept");
  await until(() => posts.length === 4);
  expect(posts.map(({ alert, status }) => `${alert} ${status}`)).toEqual([
    "breaker_open firing",
    "breaker_open resolved",
    "tool_changed firing",
    "tool_changed resolved",
  ]);
  expect(posts[0]).toMatchObject({
    server: "scripted",
    signature: expect.stringMatching(/^sha256=/),
  });
  expect(client.stderr).toContain("alert firing (breaker_open)");
});
