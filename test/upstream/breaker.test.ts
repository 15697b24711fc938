import { Breaker } from "../../src/upstream/breaker.js";
import { CANCELLED, refuse } from "../../src/wire/answer.js";
import { newResponse } from "../../src/wire/compose.js";
import { verdictOf } from "../support/raw-client.js";
import { Sandbox } from "../support/sandbox.js";
import { until } from "../support/until.js";

describe("the state machine", () => {
  const settings = { failures: 2, cooldown: 1000, successes: 2 };

  const ANSWERS = {
    success: newResponse(undefined, { result: {} }),
    failure: refuse("timeout", "Too slow."),
    neutral: CANCELLED,
  };

  function setUp() {
    const clock = { now: 0 };
    const breaker = new Breaker(
      () => {},
      () => clock.now,
    );
    /** Begins a call, and returns the function that ends it. */
    function begin() {
      let answer;
      const running = breaker.run(
        settings,
        () =>
          new Promise((resolve) => {
            answer = resolve;
          }),
      );
      return (health) => {
        answer?.(ANSWERS[health]);
        return running;
      };
    }
    async function report(...healths) {
      for (const health of healths) {
        await begin()(health);
      }
    }
    return { clock, breaker, begin, report };
  }

  test("opens on failures in a row, and says how long to wait", async () => {
    const { clock, breaker, begin, report } = setUp();
    await report("failure", "success", "failure", "neutral");
    expect(breaker.state).toBe("closed");
    await report("failure");
    clock.now = 300;
    expect(await begin()("success")).toMatchObject({ code: "circuit_open", retryAfterMs: 700 });
  });

  test("lets one probe out at a time, and closes after enough of them", async () => {
    const { clock, breaker, begin, report } = setUp();
    await report("failure", "failure");
    clock.now = 1000;
    const endProbe = begin();
    expect((await begin()("success")).code).toBe("circuit_open");
    await endProbe("neutral");
    await report("success");
    expect(breaker.state).toBe("half-open");
    await report("success");
    expect(breaker.state).toBe("closed");
  });

  test("opens again when the probe fails, whatever an older call reports", async () => {
    const { clock, breaker, begin, report } = setUp();
    const endOlder = begin();
    await report("failure", "failure");
    clock.now = 1000;
    const endProbe = begin();
    await endOlder("success");
    expect((await begin()("success")).code).toBe("circuit_open");
    await endProbe("failure");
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
