import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { hashOf, ORIGIN } from "../../src/audit/chain.js";
import { signLog } from "../../src/audit/checkpoint.js";
import { AuditLog } from "../../src/audit/log.js";
import { pruneLog } from "../../src/audit/prune.js";
import { verifyLog } from "../../src/audit/verify.js";
import { COLUMNS } from "../../src/store/audit-table.js";
import { Sandbox } from "../support/sandbox.js";

async function append(database, count, entry = {}) {
  const log = new AuditLog(database, () => {});
  const row = (n) => ({
    kind: "decision",
    tool: "t",
    arguments: `{"private":"thing ${n}"}`,
    ...entry,
  });
  await Promise.all(Array.from({ length: count }, (_, n) => log.append(row(n))));
  await log.close();
}

async function logOf(count) {
  const box = new Sandbox();
  const database = box.database();
  await append(database, count);
  const sql = (script) => database.use((connection) => connection.exec(script));
  return { box, database, sql, verify: (expected?) => verifyLog(database, expected) };
}

const soon = () => new Date(Date.now() + 1000);

test("an untouched log verifies over many pages, whatever its text", async () => {
  const { database, verify } = await logOf(600);
  await append(database, 1, { tool: "nul\0 half\ud83d", latency_ms: 0.1 + 0.2 });
  expect(await verify()).toEqual({ ok: true, rows: 601, signedThrough: 601, pruned: 0 });
});

test.each(COLUMNS.filter((column) => column !== "seq"))(
  "an edit to %s is caught",
  async (column) => {
    const { sql, verify } = await logOf(5);
    await sql(`UPDATE audit SET ${column} = '1' WHERE seq = 3`);
    expect(await verify()).toMatchObject({ ok: false, seq: 3 });
  },
);

test.each([
  ["a removed row", "DELETE FROM audit WHERE seq = 3", 3],
  ["a removed first row", "DELETE FROM audit WHERE seq = 1", 1],
  [
    "two rows swapped",
    "UPDATE audit SET seq = -seq WHERE seq IN (2, 3); UPDATE audit SET seq = 5 + seq WHERE seq < 0",
    2,
  ],
  ["a cut-off tail", "DELETE FROM audit WHERE seq > 3; DELETE FROM checkpoints", 4],
  ["an emptied table", "DELETE FROM audit; DELETE FROM checkpoints", 1],
  ["text moved between columns", "UPDATE audit SET server = tool, tool = NULL WHERE seq = 2", 2],
  ["an erasure without a prune", "UPDATE audit SET arguments = NULL, salt = NULL WHERE seq = 2", 2],
])("%s is caught at its first row", async (_, script, seq) => {
  const { sql, verify } = await logOf(5);
  await sql(script);
  expect(await verify()).toMatchObject({ ok: false, seq });
});

test("a recomputed chain is caught, and later rows do not cover it up", async () => {
  const { database, sql, verify } = await logOf(5);
  await sql("UPDATE audit SET tool = 'other' WHERE seq = 2; DELETE FROM checkpoints");
  let hash = ORIGIN.hash;
  for (const row of await database.use((connection) => connection.all("SELECT * FROM audit"))) {
    hash = hashOf(hash, row);
    await sql(`UPDATE audit SET hash = '${hash}' WHERE seq = ${row.seq}`);
  }
  await append(database, 3);
  expect(await verify()).toMatchObject({
    ok: false,
    problem: expect.stringContaining("rewritten"),
  });
});

test.each(["audit.head", "audit.key", "gatekeeper.db"])(
  "the loss of %s is caught",
  async (file) => {
    const { box, database, verify } = await logOf(2);
    await database.close();
    rmSync(box.path(".gatekeeper", file));
    expect(await verify()).toMatchObject({ ok: false, problem: expect.stringContaining(file) });
  },
);

test("a whole folder rolled back is caught by a checkpoint that was kept elsewhere", async () => {
  const { box, database, verify } = await logOf(2);
  await database.close();
  cpSync(box.state, box.path("copy"), { recursive: true });
  await append(database, 2);
  const kept = await signLog(database);
  await database.close();
  cpSync(box.path("copy"), box.state, { recursive: true });
  expect((await verify()).ok).toBe(true);
  expect(await verify(kept)).toMatchObject({ ok: false, seq: 3 });
});

describe("pruning", () => {
  test.each([true, false])(
    "leaves a log that verifies, and no trace on disk (erase: %s)",
    async (erase) => {
      const { box, database, verify } = await logOf(300);
      await pruneLog(database, { before: soon(), erase });
      const files = readdirSync(box.state).map((name) => box.path(".gatekeeper", name));
      expect(files.filter((file) => readFileSync(file).includes("thing"))).toEqual([]);
      await append(database, 1);
      expect(await verify()).toMatchObject({ ok: true, rows: erase ? 302 : 2 });
    },
  );

  test("does not lead a writer that was idle meanwhile to fill a place that it freed", async () => {
    const { database, verify } = await logOf(1);
    const idle = new AuditLog(database, () => {});
    await idle.append({ kind: "decision" });
    await append(database, 3);
    await pruneLog(database, { before: soon(), erase: false });
    await idle.append({ kind: "decision" });
    await idle.close();
    expect(await verify()).toMatchObject({ ok: true, rows: 2, pruned: 5 });
  });

  test("excuses only what it pruned", async () => {
    const { database, sql, verify } = await logOf(3);
    await pruneLog(database, { before: soon(), erase: false });
    await append(database, 3);
    await sql("DELETE FROM audit WHERE seq = 5");
    expect(await verify()).toMatchObject({ ok: false, seq: 5 });
    await expect(pruneLog(database, { before: soon(), erase: false })).rejects.toThrow("evidence");
  });
});
