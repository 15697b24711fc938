import { resolve } from "node:path";
import { SimulatedHome } from "../support/homes.js";
import { Sandbox } from "../support/sandbox.js";

test("a converted config keeps its tiers, overrides, rates, clamps and phone, and not its token", async () => {
  const box = new Sandbox();
  const config = resolve("fixtures/home-assistant/ha-gatekeeper.yaml");
  const { stdout } = await box.runWith({ env: { HA_TOKEN: "hush" } }, "policy", "convert", config);
  expect(stdout).not.toContain("hush");

  const home = await SimulatedHome.start();
  const { client } = await home.raw({ extends: box.write("converted.yaml", stdout), approval: {} });
  const outcomes = [];
  for (const entity_id of [
    "light.bed_light",
    "light.bed_light",
    "switch.ac",
    "script.let_in",
    "fan.living_room_fan",
  ]) {
    outcomes.push(await client.outcome("toggle", { entity_id }));
  }
  expect(outcomes).toEqual(["ran", "rate_limited", "approval_pending", "prohibited", "prohibited"]);
  expect(await client.outcome("get_entity_state", { entity_id: "lock.front_door" })).toBe("ran");
  const notified = new Promise((resolve) =>
    home.house.on(
      "event",
      (_, { service_data }) => service_data.message?.includes("climate") && resolve(service_data),
    ),
  );
  await client.call("set_value", {
    entity_id: "climate.hvac",
    attribute: "temperature",
    value: 40,
  });
  expect((await notified).message).toContain('"temperature":25');
});
