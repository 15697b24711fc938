import { AuditLog } from "../../src/audit/log.js";
import { Sandbox } from "../support/sandbox.js";

test("audit stats counts each tool's calls, refusals and errors, and ranks its latencies", async () => {
  const box = new Sandbox();
  expect((await box.run("audit", "stats")).stdout).toBe("There are no such calls.\n");
  const log = new AuditLog(box.database(), console.error);
  const add = (kind, tool, verdict, latency_ms?) =>
    log.appendSoon({ kind, server: "s", tool, verdict, latency_ms });
  for (let ms = 200; ms > 0; ms--) {
    add("decision", "read", "allowed");
    add("outcome", "read", ms % 10 === 0 ? "timeout" : "ok", ms);
  }
  for (const verdict of ["prohibited", "rate_limited", "dry_run:prohibited", "cancelled"]) {
    add("decision", "wipe\u001b", verdict);
  }
  add("outcome", "wipe\u001b", "overloaded", 1000);
  await log.close();
  expect((await box.run("audit", "stats", "--json")).json()).toEqual([
    {
      server: "s",
      tool: "read",
      calls: 200,
      refusals: 0,
      errors: 20,
      errorRate: 0.1,
      p50: 100,
      p95: 190,
      p99: 198,
    },
    {
      server: "s",
      tool: "wipe\u001b",
      calls: 4,
      refusals: 3,
      errors: 0,
      errorRate: null,
      p50: null,
      p95: null,
      p99: null,
    },
  ]);
  expect((await box.run("audit", "stats", "--tool", "wipe\u001b")).stdout).toMatch(
    /\ns +wipe\\u001b +4 +3 +- /,
  );
});
