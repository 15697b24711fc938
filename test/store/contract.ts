// What every set of stores has to do. `newStores` returns a function that opens the same set again.

import { setImmediate as nextTurn } from "node:timers/promises";
import { pruneLog } from "../../src/audit/prune.js";
import { pagesAfter } from "../../src/audit/read.js";
import { statsOf } from "../../src/audit/stats.js";
import { verifyLog } from "../../src/audit/verify.js";
import { activityOf } from "../../src/console/activity.js";
import { feedOf } from "../../src/console/feed.js";
import { SharedState } from "../../src/state/shared-state.js";
import { KeyValueTable } from "../../src/store/key-value-table.js";
import { onCleanup } from "../support/cleanup.js";
import { until } from "../support/until.js";

const QUESTION = {
  ...{
    user: "ada",
    server: "s",
    method: "tools/call",
    tool: "t",
    rule: null,
    reason: null,
    arguments: "{}",
  },
  ...{ toolKey: "t", callKey: "c", connection: "here", lifetime: 60_000 },
};

export function storesContract(newStores) {
  /** As two processes would have them. */
  async function pair() {
    const open = await newStores();
    const warnings = [];
    const both = [0, 1].map(() => new SharedState(open(), (warning) => warnings.push(warning)));
    onCleanup(async () => {
      await Promise.all(both.map((shared) => shared.close()));
      expect(warnings).toEqual([]);
    });
    return both;
  }

  test("writers who append at once make one chain, which gives back what went in", async () => {
    const both = await pair();
    const entry = {
      kind: "decision",
      user: "ada",
      tool: "a\0?'\\é\ud800",
      latency_ms: 0.1 + 0.2,
      arguments: '{"n": 1.10}',
    };
    const writer = async ({ log }) => {
      for (let left = 25; left > 0; left--) {
        await log.append(entry);
      }
    };
    await Promise.all([...both, ...both].map(writer));
    const { database } = both[0];
    expect(await verifyLog(database)).toMatchObject({ ok: true, rows: 100 });
    const { value: rows } = await pagesAfter(database, 99, { user: "ada", since: "2020" }).next();
    expect(rows).toMatchObject([
      { seq: 100, tool: "a\uFFFD?'\\é\uFFFD", latency_ms: 0.3, arguments: entry.arguments },
    ]);
    await Promise.all(both.map(({ log }) => log.close()));
    await database.use((connection) =>
      connection.run("UPDATE audit SET verdict = 'x' WHERE seq = 7"),
    );
    expect(await verifyLog(database)).toMatchObject({ ok: false, seq: 7 });
  });

  test("the log is summed up and searched", async () => {
    const [{ log, database }] = await pair();
    for (const latency_ms of [3, 1, 2]) {
      await log.append({
        kind: "decision",
        call: `c${latency_ms}`,
        server: "s",
        verdict: "allowed",
        arguments: `{"Note":"n_${latency_ms}"}`,
      });
      await log.append({
        kind: "outcome",
        call: `c${latency_ms}`,
        server: "s",
        verdict: latency_ms === 1 ? "error" : "ok",
        latency_ms,
      });
    }
    const { groups } = await statsOf(database, "tool", { since: "2020" }, { isLatest: true });
    expect(groups).toMatchObject([{ server: "s", calls: 3, errors: 1, p50: 2, p99: 3 }]);
    expect((await activityOf(database, "month")).buckets.at(-1).calls).toBe(3);
    const { calls } = await feedOf(database, { text: "note N_1", onlyRefused: false }, undefined);
    expect(calls).toMatchObject([{ id: "c1", verdict: "error" }]);
  });

  test("a log verifies after its arguments are erased and its rows removed", async () => {
    const [{ log, database }] = await pair();
    await log.append({ kind: "decision", arguments: "{}" });
    const before = new Date(Date.now() + 60_000);
    expect(await pruneLog(database, { before, erase: true })).toMatchObject({ erased: 1 });
    expect(await pruneLog(database, { before, erase: false })).toMatchObject({ removed: 2 });
    expect(await verifyLog(database)).toMatchObject({ ok: true, rows: 1, pruned: 2 });
  });

  test("an approval that one asks for and another gives is used once", async () => {
    const both = await pair();
    const claim = ({ inbox }) =>
      inbox.claim(QUESTION, { listed: true }).then(({ approval }) => approval);
    const { id } = await claim(both[0]);
    await both[1].approvals.answer(id, { status: "approved", scope: "once", approver: "bob" });
    const claims = await Promise.all(both.map(claim));
    expect(claims.map(({ status }) => status).sort()).toEqual(["approved", "pending"]);
    expect(claims[0]).toMatchObject(QUESTION);
  });

  test("standing approvals end for one user at a time", async () => {
    const [{ inbox, approvals }] = await pair();
    const { approval } = await inbox.claim(QUESTION, { listed: true });
    await approvals.answer(approval.id, {
      status: "approved",
      scope: "tool",
      forMs: 60_000,
      approver: "bob",
    });
    await inbox.endStanding("s", "bob");
    expect(await inbox.list()).toHaveLength(1);
    await inbox.endStanding("s", "ada");
    expect(await inbox.list()).toEqual([]);
  });

  test("pins, marks and the pause are seen by all, and no update is lost", async () => {
    const [one, other] = await pair();
    await one.pins.review("s", { tool: 1 }, true);
    expect((await other.pins.review("s", { tool: 2 }, true)).news).toEqual([
      { name: "tool", verdict: "changed" },
    ]);
    await one.marks.set({ mark: "m", scope: "here" }, 60_000);
    expect([
      await other.marks.hasAll(["m"], ["here"]),
      await other.marks.hasAll(["m"], ["there"]),
    ]).toEqual([true, false]);
    await one.setPaused(true, "ada");
    expect(await other.pause.isOn()).toBe(true);
    const count = ({ database }) =>
      new KeyValueTable(database, "n").update("😀k", Infinity, (n = "0") => [
        String(Number(n) + 1),
      ]);
    await Promise.all(Array(10).fill([one, other]).flat().map(count));
    expect(await new KeyValueTable(one.database, "n").all("😀")).toEqual([
      { key: "😀k", value: "20" },
    ]);
  });

  test("a rate lets exactly its limit through, takes all or nothing, and takes back a use", async () => {
    const both = await pair();
    const [ten, one] = [10, 1].map((limit) => ({ bucket: String(limit), limit, windowMs: 60_000 }));
    const take = (at, ...quotas) => both[at % 2].stores.counters.take(quotas);
    await take(0, one);
    expect(await take(1, ten, one)).toMatchObject({ taken: false, spent: one });
    const takings = await Promise.all(Array.from({ length: 30 }, (_, at) => take(at, ten)));
    expect(takings.filter(({ taken }) => taken)).toHaveLength(10);
    expect(takings.find(({ taken }) => !taken).retryAfterMs).toBeGreaterThan(30_000);
    await takings.find(({ taken }) => taken).giveBack();
    expect([(await take(0, ten)).taken, (await take(1, ten)).taken]).toEqual([true, false]);
    await take(0, { bucket: "brief", limit: 1, windowMs: 20 });
    await until(async () => (await take(1, { bucket: "brief", limit: 1, windowMs: 20 })).taken);
  });

  test("a total lets exactly its limit through, says what is left, and takes back an amount", async () => {
    const both = await pair();
    const total = { bucket: '["s"]', limit: 0.7, windowMs: 60_000 };
    const take = (at, amount, ...others) =>
      both[at % 2].stores.counters.take([{ ...total, amount }, ...others]);
    await take(0, 0, { ...total, bucket: '["s"]2', amount: 0.7 });
    const takings = await Promise.all(Array.from({ length: 20 }, (_, at) => take(at, 0.1)));
    expect(takings.filter(({ taken }) => taken)).toHaveLength(7);
    await takings.find(({ taken }) => taken).giveBack();
    const rate = { bucket: "rate", limit: 1, windowMs: 60_000 };
    expect(await take(0, 1e-8, rate)).toMatchObject({ taken: true });
    expect(await take(1, 0.05, rate)).toMatchObject({ taken: false, spent: rate });
    const refused = await take(1, 0.1);
    expect(refused).toMatchObject({ taken: false, left: 0.09999999 });
    expect(refused.retryAfterMs).toBeGreaterThan(30_000);
    expect(await take(0, 0.09999999)).toMatchObject({ taken: true });
  });

  test("a short-lived value is taken once, renewed, and expires", async () => {
    const ephemeral = await (await pair())[0].stores.ephemeral();
    await ephemeral.set("a", "1", 60_000);
    expect((await Promise.all([ephemeral.take("a"), ephemeral.take("a")])).sort()).toEqual([
      "1",
      undefined,
    ]);
    await ephemeral.set("b", "2", 60_000);
    expect([await ephemeral.renew("a", 1), await ephemeral.renew("b", 1)]).toEqual([false, true]);
    await until(async () => (await ephemeral.get("b")) === undefined);
  });

  test("tasks that share a key never overlap, even when one fails", async () => {
    const [one, other] = await pair();
    const scratches = [
      await one.stores.ephemeral(),
      await (other.stores.redis ? other : one).stores.ephemeral(),
    ];
    let [inside, most] = [0, 0];
    const task = async () => {
      most = Math.max(most, ++inside);
      await nextTurn();
      inside--;
      throw new Error("done");
    };
    const ends = await Promise.allSettled(
      [0, 1, 0, 1].map((at) => scratches[at].withLock(at ? ["x", "y"] : ["y", "x"], task)),
    );
    expect([most, ends.map(({ reason }) => reason.message)]).toEqual([1, Array(4).fill("done")]);
  });
}
