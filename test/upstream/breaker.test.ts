import { Breaker } from "../../src/upstream/breaker.js";
import { verdictOf } from "../support/raw-client.js";
import { Sandbox } from "../support/sandbox.js";
import { until } from "../support/until.js";

describe("the state machine", () => {
  const settings = { failures: 2, cooldown: 1000, successes: 2 };

  function setUp() {
    const clock = { now: 0 };
    const breaker = new Breaker(
      () => {},
      () => clock.now,
    );
    const report = (...healths) => healths.map((health) => breaker.admit(settings).report(health));
    return { clock, breaker, report };
  }

  test("opens on failures in a row, and says how long to wait", () => {
    const { clock, breaker, report } = setUp();
    report("failure", "success", "failure", "neutral");
    expect(breaker.state).toBe("closed");
    report("failure");
    clock.now = 300;
    expect(breaker.admit(settings)).toEqual({ admitted: false, retryAfterMs: 700 });
  });

  test("lets one probe out at a time, and closes after enough of them", () => {
    const { clock, breaker, report } = setUp();
    report("failure", "failure");
    clock.now = 1000;
    const probe = breaker.admit(settings);
    expect(breaker.admit(settings).admitted).toBe(false);
    probe.report("neutral");
    report("success");
    expect(breaker.state).toBe("half-open");
    report("success");
    expect(breaker.state).toBe("closed");
  });

  test("opens again when the probe fails, whatever an older call reports", () => {
    const { clock, breaker, report } = setUp();
    const older = breaker.admit(settings);
    report("failure", "failure");
    clock.now = 1000;
    const probe = breaker.admit(settings);
    older.report("success");
    expect(breaker.admit(settings).admitted).toBe(false);
    probe.report("failure");
    expect(breaker.waitMs(settings)).toBe(1000);
  });
});

test("tool errors and bad arguments leave the breaker closed", async () => {
  const client = await new Sandbox({ breaker: { failures: 2 } }).wrap();
  for (const [name, args] of [["fail"], ["error", { code: -32602 }], ["store"]]) {
    await Promise.all([1, 2, 3].map(() => client.call(name, args)));
  }
  expect(await client.outcome("echo")).toBe("ran");
});

test("a crash, a timeout and an internal error open it, and exactly one probe goes out", async () => {
  const box = new Sandbox({ timeout: "400ms", breaker: { failures: 3, cooldown: "1m" } });
  const client = await box.wrap();
  await client.call("crash");
  await client.call("hang");
  await client.call("error", { code: -32603 });
  expect(verdictOf(await client.call("echo"))).toEqual({
    code: "circuit_open",
    retryAfterMs: expect.any(Number),
  });

  box.setPolicy({ breaker: { cooldown: "1ms" } });
  const probes = await Promise.all([1, 2, 3].map(() => client.outcome("slow", { ms: 300 })));
  expect(probes).toEqual(["ran", "circuit_open", "circuit_open"]);
  expect(await client.outcome("echo")).toBe("ran");
  expect(box.ran()).toEqual(["crash", "hang", "error", "slow", "echo"]);
  await until(async () => (await box.rows({ verdict: "circuit_open" })).length === 3);
});
