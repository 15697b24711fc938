// Things go wrong at seeded moments. FAULTS=short makes fewer kills, and FAULTS_SEED others.
import { execFileSync } from "node:child_process";
import { closeSync, openSync, statSync, writeSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { installed } from "../support/daemons.js";
import { isAlive } from "../support/processes.js";
import { textOf } from "../support/raw-client.js";
import { until } from "../support/until.js";
import { IS_SHORT, SEED, Trial } from "./trial.js";

const KILLS = IS_SHORT ? 40 : 240;
const WRAPPERS = 4;
const CAPPED = { NODE_OPTIONS: "--max-old-space-size=96" };
const many = (count, send) => Promise.all(Array.from({ length: count }, (_, at) => send(at)));

test(`${KILLS} kills of wrappers and servers under load lose no decision and repeat no write`, async () => {
  const trial = new Trial({ retry: 2 });
  const plan = fc.sample(fc.record({ isServer: fc.boolean(), afterMs: fc.nat(150) }), {
    seed: SEED,
    numRuns: KILLS,
  });
  const kills = { servers: 0, wrappers: 0 };
  await many(WRAPPERS, async () => {
    while (plan.length > 0) {
      const wrapper = await trial.wrapper();
      let isOver = false;
      const lanes = many(4, async () => {
        while (!isOver) {
          await Promise.race([
            wrapper.send("echo", { text: "x".repeat(300) }),
            wrapper.client.exited,
          ]);
        }
      });
      while (!isOver && plan.length > 0) {
        const { isServer, afterMs } = plan.pop();
        const known = wrapper.serverPids();
        await sleep(afterMs);
        kills[isServer ? "servers" : "wrappers"]++;
        isOver = !isServer;
        process.kill(isServer ? known.at(-1) : wrapper.client.child.pid, "SIGKILL");
        await (isServer
          ? until(() => wrapper.serverPids().length > known.length)
          : wrapper.client.exited);
      }
      isOver = true;
      await lanes;
    }
  });
  const ran = await trial.check();
  expect(ran).toBeGreaterThan(KILLS);
  process.stderr.write(
    `Killed ${kills.wrappers} wrappers and ${kills.servers} servers. ${ran} calls ran.\n`,
  );
}, 600_000);

test("while no file can grow calls are refused, and they resume when there is room", async () => {
  const trial = new Trial();
  const [full, other] = [await trial.wrapper(), await trial.wrapper()];
  const limit = (bytes) =>
    execFileSync(installed("util-linux", "/usr/bin/prlimit"), [
      `--pid=${full.client.child.pid}`,
      `--fsize=${bytes}:`,
    ]);
  await full.send();
  limit(statSync(trial.box.path(".gatekeeper/gatekeeper.db-wal")).size + 50_000);
  await until(async () =>
    (await many(8, () => full.outcome("echo", { text: "x".repeat(3000) }))).includes(
      "audit_unavailable",
    ),
  );
  limit(1);
  expect([await full.outcome(), await other.outcome()]).toEqual(["audit_unavailable", "ran"]);
  limit("unlimited");
  expect(await full.outcome()).toBe("ran");
  await trial.check();
});

test("while another program holds the database's lock calls are refused, and then they resume", async () => {
  const trial = new Trial();
  const wrapper = await trial.wrapper();
  await wrapper.send();
  await trial.box.database().write(async () => {
    expect(await many(5, () => wrapper.outcome())).toEqual(Array(5).fill("audit_unavailable"));
  });
  expect(await wrapper.outcome()).toBe("ran");
  expect(await trial.check()).toBe(2);
});

test("a damaged database stops calls, and fails to verify", async () => {
  const trial = new Trial();
  const first = await trial.wrapper();
  await many(200, () => first.send());
  await first.client.close();
  const file = trial.box.path(".gatekeeper/gatekeeper.db");
  const descriptor = openSync(file, "r+");
  writeSync(descriptor, Buffer.alloc(statSync(file).size - 4096, 0xa5), 0, undefined, 4096);
  closeSync(descriptor);
  const second = await trial.wrapper();
  expect(await many(3, () => second.outcome())).toEqual(Array(3).fill("audit_unavailable"));
  expect(await trial.check({ isLogLost: true })).toBe(200);
});

test("a client that stops reading, and a server that floods, hold each other back under a memory cap", async () => {
  const trial = new Trial();
  const wrapper = await trial.wrapper(CAPPED);
  const { stdout } = wrapper.client.child;
  stdout.pause();
  const calls = Promise.all([
    wrapper.send("flood", { count: 2000, size: 100_000 }),
    many(200, () => wrapper.send()),
  ]);
  const flooded = () => trial.box.read(`${wrapper.log}.flood`).length;
  await until(flooded);
  await sleep(1000);
  expect(flooded()).toBeLessThan(200);
  stdout.resume();
  expect(textOf((await calls)[0])).toBe("done");
  await trial.check();
}, 120_000);

test("oversized and deeply nested input is refused under a memory cap, and the connection lives", async () => {
  const trial = new Trial({ limits: { messageSize: "8MiB" } });
  const wrapper = await trial.wrapper(CAPPED);
  const { client } = wrapper;
  const hostile = [
    `"${"x".repeat(200e6)}"`,
    "[".repeat(4e6) + "]".repeat(4e6),
    `${'{"a":'.repeat(1e6)}1${"}".repeat(1e6)}`,
  ];
  for (const [id, value] of hostile.entries()) {
    client.write(
      `{"jsonrpc":"2.0","method":"tools/call","params":{"name":"echo","arguments":{"v":${value}}},"id":${id}}\n`,
    );
    expect(textOf(await client.answerTo(id))).toContain("than the limit");
  }
  expect(await wrapper.outcome("big", { size: 20e6 })).toBe("too_large");
  expect([await wrapper.outcome(), isAlive(client.child.pid)]).toEqual(["ran", true]);
  await trial.check();
}, 120_000);

test("a clock that jumps times nothing out, and leaves a log that verifies", async () => {
  const trial = new Trial({
    timeout: "20s",
    cache: "1h",
    rules: [{ tool: "store", rate: "1000/s" }],
  });
  const CLOCK_FILE = trial.box.write("clock", "0");
  const env = { CLOCK_FILE, NODE_OPTIONS: `--require ${resolve("fixtures/clock.cjs")}` };
  const wrappers = [await trial.wrapper(env), await trial.wrapper()];
  for (const offset of fc.sample(fc.integer({ min: -400, max: 400 }), {
    seed: SEED,
    numRuns: 20,
  })) {
    const calls = wrappers.flatMap((one) => [
      one.outcome("slow", { ms: 30 }),
      one.outcome("store", { key: "k" }),
      one.outcome("look"),
    ]);
    trial.box.write("clock", String(offset * 86_400_000));
    expect(await Promise.all(calls)).toEqual(Array(6).fill("ran"));
  }
  expect(await trial.check()).toBe(120);
});
