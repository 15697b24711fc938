// What a read and a decision cost in a small home and in one ten times its size.
import type { DemoEntity } from "../../src/home-assistant/demo/entities.js";
import { House } from "../../src/home-assistant/demo/house.js";
import { serveHouse } from "../../src/home-assistant/demo/server.js";
import type { JsonObject } from "../../src/json/value.js";
import { inTurns, printTable, ratio, roundTrip } from "./measure.js";
import { node, type Stand } from "./stand.js";

const SIZES = [500, 5000];

export async function compareHomes(stand: Stand): Promise<void> {
  const homes = await Promise.all(SIZES.map((size) => serveHouse(houseOf(size))));
  const command = node("bin/gatekeeper.js", "home-assistant");
  const drivers = await Promise.all(
    homes.map(({ url, token }) => stand.start(command, { HA_URL: url, HA_TOKEN: token })),
  );
  const row = async (
    title: string,
    tool: string,
    args: JsonObject,
  ): Promise<(string | number)[]> => {
    const [small, large] = await inTurns(drivers, 15, (driver) =>
      roundTrip(200, () => driver.call(tool, args)),
    );
    return [title, small ?? "", large ?? "", ratio(large, small)];
  };
  printTable("Home Assistant, simulated", [
    ["", ...SIZES.map((size) => `${size} entities`), "ratio"],
    await row("A state read, µs", "get_entity_state", { entity_id: "light.bed_light" }),
    await row("A group resolved, judged, recorded and switched, µs", "turn_off", {
      entity_id: "light.all_lights",
    }),
  ]);
  await Promise.all(drivers.map((driver) => driver.close()));
  await Promise.all(homes.map((home) => home.close()));
}

function houseOf(size: number): House {
  const light: DemoEntity = {
    state: "on",
    attributes: { brightness: 1 },
    entry: { area_id: "kitchen" },
  };
  const more = Array.from({ length: size - new House().entities.size }, (_, n) => [
    `light.n${n}`,
    light,
  ]);
  return new House(Object.fromEntries(more));
}
