import { statSync } from "node:fs";
import { Sandbox } from "../support/sandbox.js";
import { until } from "../support/until.js";

test("each call gets a line with its latency and the kind of its failure, and no argument", async () => {
  const rules = [{ tool: "wipe", tier: "prohibited" }];
  const box = new Sandbox({ rules });
  const client = await box.wrap({
    env: { GATEKEEPER_LOG_FILE: "~/logs/gate.log", API_TOKEN: "s3cret-value" },
  });
  const callInTurn = async (...tools) => {
    for (const tool of tools) {
      await client.call(tool, { note: "private" });
    }
  };
  const setTimeoutTo = (timeout) => {
    const said = client.stderr.length;
    box.setPolicy({ rules, timeout });
    return until(() => client.stderr.includes("reloaded", said));
  };
  await callInTurn("echo", "fail", "store", "wipe");
  // Only the call that is meant to time out gets a short timeout.
  await setTimeoutTo("200ms");
  await callInTurn("hang");
  await setTimeoutTo("1m");
  await callInTurn("s3cret-value", "crash");
  await client.close();
  const lines = box
    .read("logs/gate.log")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const calls = lines.filter(({ msg }) => msg === "call");
  expect(calls.map(({ level, failure }) => `${level} ${failure}`)).toEqual([
    ...[
      "info undefined",
      "warn tool_error",
      "warn validation",
      "warn refused",
      "error timeout",
      "warn validation",
      "error upstream",
    ],
  ]);
  expect(calls.map(({ call }) => call)).toEqual((await box.decisions()).map(({ call }) => call));
  expect(calls[4].latency_ms).toBeGreaterThan(100);
  expect(lines).toContainEqual(
    expect.objectContaining({ level: "warn", msg: expect.stringContaining("exited with code 3") }),
  );
  expect(box.read("logs/gate.log")).not.toMatch(/private|s3cret/);
  expect(statSync(box.path("logs/gate.log")).mode & 0o077).toBe(0);
});

test("a level leaves out what is below it, and a name can't steer the terminal", async () => {
  const client = await new Sandbox().wrap({
    flags: ["--log-level", "WARN", "--log-format", "pretty"],
  });
  await client.call("echo");
  await client.call("\u001b[2J\u009b\nforged");
  await client.close();
  expect(client.stderr).toMatch(/^\S+ warn {2}call call=[ -~]+ failure=validation[ -~]+\n$/);
});

test("a log that can't be written stops the start", async () => {
  const box = new Sandbox();
  const { code, stderr } = await box.run("wrap", "--log-file", box.root, "--", "node");
  expect([code, stderr]).toEqual([1, expect.stringContaining("cannot write the log")]);
});
