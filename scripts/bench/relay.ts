// gatekeeper beside no proxy, a bare pipe and another proxy, all in front of the same server.
import type { Driver } from "./driver.js";
import { inTurns, millisecondsOf, perSecond, printTable, ratio, roundTrip } from "./measure.js";
import { node, SERVER, type Stand } from "./stand.js";

const echo = (driver: Driver) => (): Promise<unknown> => driver.call("echo", { message: "hello" });

/** With `BASELINE=<a built checkout>`, that version runs too, and is compared with this one. */
export async function compareRelays(stand: Stand): Promise<void> {
  const { BASELINE } = process.env;
  const contenders = {
    direct: SERVER,
    "bare pipe": node("fixtures/bench/pipe.js", ...SERVER),
    "pipe + commit": node("fixtures/bench/pipe-with-commit.js", ...SERVER),
    peer: node("fixtures/bench/peer.js", ...SERVER),
    "peer, silenced": ["env", "PEER_SILENCED=1", ...node("fixtures/bench/peer.js", ...SERVER)],
    unrestricted: stand.wrap({ default: "unrestricted" }),
    "default policy": stand.wrap("default"),
    "own policy": stand.wrap({ extends: ["default"] }),
  };
  const baselines = BASELINE
    ? [{ default: "unrestricted" }, "default"].map((policy) => stand.wrap(policy, SERVER, BASELINE))
    : [];
  const commands = [...Object.values(contenders), ...baselines];
  const launch = await inTurns(commands, 21, async (command) => {
    const start = performance.now();
    const driver = await stand.start(command);
    const ms = performance.now() - start;
    await driver.close();
    return ms;
  });

  const drivers = await Promise.all(commands.map((command) => stand.start(command)));
  await inTurns(drivers, 1, (driver) => roundTrip(2000, echo(driver)));
  const memory = drivers.map((driver, at) => (at === 0 ? "" : driver.megabytes()));
  const trip = await inTurns(drivers, 21, (driver) => roundTrip(300, echo(driver)));
  const rate = await inTurns(drivers, 7, (driver) => perSecond(4000, 32, echo(driver)));
  const large = await inTurns(drivers, 7, (driver) =>
    millisecondsOf(() => driver.call("read", { bytes: 8e6 })),
  );
  await Promise.all(drivers.map((driver) => driver.close()));

  const rows = Object.entries({
    "Round trip, µs": trip,
    "Calls a second, 32 in flight": rate,
    "An 8 MB result, ms": large,
    "Launch to handshake, ms": launch,
    "Memory after 2,000 calls, MB": memory,
  });
  printContenders(Object.keys(contenders), rows);
  if (BASELINE) {
    printBaseline(rows);
  }
}

type Row = [title: string, values: (number | string)[]];

function printContenders(names: readonly string[], rows: readonly Row[]): void {
  printTable("One client, one server", [
    ["", ...names, "unrestricted ÷ pipe", "default ÷ peer", "default ÷ silenced"],
    ...rows.map(([title, values]) => {
      const [, pipe, , peer, silenced, unrestricted, logged] = values.map(Number);
      const ratios = [ratio(unrestricted, pipe), ratio(logged, peer), ratio(logged, silenced)];
      return [title, ...values.slice(0, names.length), ...ratios];
    }),
  ]);
}

function printBaseline(rows: readonly Row[]): void {
  printTable("This version ÷ the baseline", [
    ["", "unrestricted", "default policy"],
    ...rows.map(([title, values]) => {
      const [unrestricted, logged, , oldUnrestricted, oldLogged] = values.slice(-5).map(Number);
      return [title, ratio(unrestricted, oldUnrestricted), ratio(logged, oldLogged)];
    }),
  ]);
}
