import { EventEmitter } from "node:events";
import { Gate } from "../../src/gate/gate.js";
import { newRequest, newResponse } from "../../src/wire/compose.js";
import { onCleanup } from "../support/cleanup.js";
import { Sandbox } from "../support/sandbox.js";

/** No real server can make its upstream's promise reject, so this one does when it is told to. */
class FaultyUpstream extends EventEmitter {
  congested = false;
  paused = false;
  isBroken = true;
  sent = [];

  async request({ id, method }) {
    if (method === "tools/list") {
      return newResponse(id, { result: { tools: [{ name: "work", inputSchema: {} }] } });
    }
    if (this.isBroken) {
      throw new Error("broken");
    }
    return newResponse(id, { result: { content: [] } });
  }

  send(message) {
    this.sent.push(message.body);
  }

  async close() {}
}

function setUp(policy) {
  const box = new Sandbox(policy);
  const gate = new Gate({ home: box.state });
  onCleanup(() => gate.close());
  const upstream = new FaultyUpstream();
  const connection = gate.guard(upstream, { name: "faulty" });
  const call = () => connection.request(newRequest("tools/call", { name: "work" }));
  return { box, gate, upstream, connection, call };
}

describe("when the upstream's promise rejects", () => {
  test("what the call's rule allowed ends with the call", async () => {
    const { upstream, call } = setUp({
      sampling: "deny",
      rules: [{ tool: "work", sampling: "allow" }],
    });
    await expect(call()).rejects.toThrow("broken");
    upstream.emit("message", newRequest("sampling/createMessage", {}));
    expect(upstream.sent).toMatchObject([{ error: { data: { code: "prohibited" } } }]);
  });

  test("the breaker opens, and sends another probe after a probe has rejected", async () => {
    const { box, gate, upstream, call } = setUp({ breaker: { failures: 1, cooldown: "1h" } });
    await expect(call()).rejects.toThrow("broken");
    expect((await call()).code).toBe("circuit_open");

    box.setPolicy({ breaker: { cooldown: "1ms" } });
    while ((await call().catch(() => undefined))?.code === "circuit_open") {}
    expect(gate.groupOf("faulty").breaker).toBe("open");
    upstream.isBroken = false;
    while ((await call()).code === "circuit_open") {}
    expect(gate.groupOf("faulty").breaker).toBe("closed");
  });

  test("the log says that the outcome is unknown", async () => {
    const { box, gate, call } = setUp({});
    await expect(call()).rejects.toThrow("broken");
    await gate.close();
    expect(await box.rows()).toMatchObject([
      { kind: "decision", verdict: "allowed" },
      { kind: "outcome", verdict: "upstream_failed", reason: expect.stringContaining("may or") },
    ]);
  });
});
