// gatekeeper beside no proxy, a bare pipe and another proxy, all in front of the same server.
import type { Driver } from "./driver.js";
import { inTurns, millisecondsOf, perSecond, printTable, ratio, roundTrip } from "./measure.js";
import { node, SERVER, type Stand } from "./stand.js";

const echo = (driver: Driver) => (): Promise<unknown> => driver.call("echo", { message: "hello" });

export async function compareRelays(stand: Stand): Promise<void> {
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
  const commands = Object.values(contenders);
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

  const row = (title: string, values: (number | string)[]): (number | string)[] => {
    const [, pipe, , peer, silenced, unrestricted, logged] = values.map(Number);
    return [
      title,
      ...values,
      ratio(unrestricted, pipe),
      ratio(logged, peer),
      ratio(logged, silenced),
    ];
  };
  printTable("One client, one server", [
    ["", ...Object.keys(contenders), "unrestricted ÷ pipe", "default ÷ peer", "default ÷ silenced"],
    row("Round trip, µs", trip),
    row("Calls a second, 32 in flight", rate),
    row("An 8 MB result, ms", large),
    row("Launch to handshake, ms", launch),
    row("Memory after 2,000 calls, MB", memory),
  ]);
}
