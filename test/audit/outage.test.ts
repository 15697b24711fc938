// What becomes of audit rows while the database can't take them.
import { setImmediate as nextTurn } from "node:timers/promises";
import { jest } from "@jest/globals";
import { AuditLog } from "../../src/audit/log.js";
import { verifyLog } from "../../src/audit/verify.js";
import { Database, StoreError } from "../../src/store/database.js";
import { onCleanup } from "../support/cleanup.js";
import { Sandbox } from "../support/sandbox.js";

/** A real SQLite file, with the faults that a database across a network can have. */
class FlakyDatabase extends Database {
  isDown = false;
  /** The next change is committed, and its caller hears of an error all the same. */
  losesNextReply = false;
  /** A statement that holds this text is refused for its data. */
  unstorable;
  #busy = 0;

  async use(work) {
    this.#busy++;
    try {
      if (this.isDown) {
        throw new StoreError("it is down");
      }
      return await super.use((connection) => this.#watching(connection, work));
    } finally {
      this.#busy--;
    }
  }

  async idle() {
    do {
      await nextTurn();
    } while (this.#busy > 0);
  }

  async #watching(connection, work) {
    const { run } = connection;
    let hasInserted = false;
    connection.run = (sql, params) => {
      if (this.unstorable && String(params).includes(this.unstorable)) {
        throw Object.assign(new Error("too big"), { code: "SQLITE_TOOBIG" });
      }
      hasInserted ||= sql.startsWith("INSERT INTO audit");
      return run.call(connection, sql, params);
    };
    const result = await work(connection).finally(() => delete connection.run);
    if (hasInserted && this.losesNextReply) {
      this.losesNextReply = false;
      throw new Error("the connection was cut");
    }
    return result;
  }
}

function setUp() {
  jest.useFakeTimers({ doNotFake: ["nextTick", "setImmediate", "queueMicrotask"] });
  const box = new Sandbox();
  const database = new FlakyDatabase(box.state);
  const warnings = [];
  const log = new AuditLog(database, (warning) => warnings.push(warning));
  onCleanup(() => database.close().finally(() => jest.useRealTimers()));
  return {
    ...{ box, database, log, warnings },
    tools: async () => (await box.rows()).map(({ tool }) => tool),
    pass: (ms) => {
      jest.advanceTimersByTime(ms);
      return database.idle();
    },
  };
}

const outcome = (tool, more = {}) => ({ kind: "outcome", tool, ...more });
const decision = (tool) => ({ kind: "decision", tool });

test("rows that nobody waits for are written later and in order, and a refused call's row never is", async () => {
  const { database, log, tools, pass, warnings } = setUp();
  database.isDown = true;
  log.appendSoon(outcome("a"));
  await expect(log.append(decision("refused"))).rejects.toThrow("it is down");
  log.appendSoon(outcome("b"));
  await pass(10_000);
  database.isDown = false;
  await pass(10_000);
  expect(await tools()).toEqual(["a", "b"]);
  expect(warnings).toEqual(["cannot write the audit log: it is down"]);
});

test("attempts grow further apart, however many rows arrive", async () => {
  const { database, log, pass } = setUp();
  const attempts = jest.spyOn(database, "use");
  database.isDown = true;
  for (let elapsed = 0; elapsed < 10_000; elapsed += 50) {
    log.appendSoon(outcome("a"));
    await pass(50);
  }
  expect(attempts.mock.calls.length).toBeGreaterThan(3);
  expect(attempts.mock.calls.length).toBeLessThan(12);
});

test("a call does not wait for the next attempt, and its row follows the older ones", async () => {
  const { database, log, tools, pass } = setUp();
  database.isDown = true;
  log.appendSoon(outcome("a"));
  await pass(10);
  database.isDown = false;
  await log.append(decision("b"));
  expect(await tools()).toEqual(["a", "b"]);
});

test.each([
  ["its first commit", []],
  ["a later commit", ["first"]],
])("a row is not written twice when the reply to %s is lost", async (_, earlier) => {
  const { box, database, log, tools, pass } = setUp();
  await Promise.all(earlier.map((tool) => log.append(decision(tool))));
  database.losesNextReply = true;
  log.appendSoon(outcome("a"));
  await pass(10);
  const other = new AuditLog(box.database(), () => undefined);
  await other.append(decision("other"));
  database.losesNextReply = true;
  log.appendSoon(outcome("b"));
  await pass(10_000);
  log.appendSoon(outcome("c"));
  await log.close();
  expect(await tools()).toEqual([...earlier, "a", "other", "b", "c"]);
  expect(await verifyLog(database)).toMatchObject({ ok: true, signedThrough: earlier.length + 4 });
});

test("what does not fit in memory is dropped, and the log says how many rows that was", async () => {
  const { box, database, log, pass, warnings } = setUp();
  const state = JSON.stringify("x".repeat(2 ** 20));
  database.isDown = true;
  for (let n = 0; n < 20; n++) {
    log.appendSoon(outcome(String(n), { state }));
    await pass(10);
  }
  database.isDown = false;
  await log.close();
  const rows = await box.rows();
  expect(rows.slice(0, -1).map(({ tool }) => Number(tool))).toEqual([...Array(15).keys()]);
  expect(rows.at(-1)).toMatchObject({ kind: "gap", detail: { dropped: 5 } });
  expect(warnings.at(-1)).toContain("5 rows");
});

test("a row that the database can never take holds up no other", async () => {
  const { box, database, log } = setUp();
  database.unstorable = "poison";
  log.appendSoon(outcome("a"));
  log.appendSoon(outcome("poison"));
  await log.append(decision("b"));
  await expect(log.append(decision("poison"))).rejects.toThrow("too big");
  await log.close();
  expect(await box.rows()).toMatchObject([
    { tool: "a" },
    { tool: "b" },
    { kind: "gap", detail: { dropped: 1 } },
  ]);
});

test("closing makes a last attempt, and says what is lost if that fails", async () => {
  const { database, log, tools, pass, warnings } = setUp();
  database.isDown = true;
  log.appendSoon(outcome("a"));
  await pass(10);
  database.isDown = false;
  await log.close();
  database.isDown = true;
  log.appendSoon(outcome("b"));
  await log.close();
  expect(await tools()).toEqual(["a"]);
  expect(warnings.at(-1)).toBe("1 row could not be written to the audit log before it was closed.");
  expect(jest.getTimerCount()).toBe(0);
});

test("rows whose signing failed are signed at close", async () => {
  const { database, log, pass } = setUp();
  await log.append(decision("a"));
  database.isDown = true;
  await pass(1000);
  database.isDown = false;
  await log.close();
  expect(await verifyLog(database)).toMatchObject({ ok: true, signedThrough: 1 });
});
