import fc from "fast-check";
import { NO_ANALYSERS } from "../../src/effects/analyser-loader.js";
import { Home } from "../../src/home-assistant/home.js";
import { resolutionOf } from "../../src/home-assistant/plan.js";
import { stepsOf } from "../../src/home-assistant/steps.js";
import { ToolCallError, View } from "../../src/home-assistant/view.js";
import { decideResolved } from "../../src/policy/evaluate/targets.js";
import { localFilesystem } from "../../src/policy/match/filesystem.js";
import { onCleanup } from "../support/cleanup.js";
import { damaged, holds } from "../support/fuzz.js";
import { SimulatedHome } from "../support/homes.js";
import { underPolicy } from "../support/policy.js";

const entity = (state, attributes = {}, entry = {}) => ({ state, attributes, entry });

async function deciding(rules = [], more = {}) {
  const home = new Home(
    await SimulatedHome.start(more),
    () => ({ commandMs: 5000, heartbeatMs: 5000 }),
    () => {},
  );
  onCleanup(() => home.close());
  await home.settled();
  const view = new View(home, () => false);
  const { policy } = underPolicy({ extends: "home-assistant", rules });
  const subject = { server: "home", kind: "tool", name: "send_command", arguments: {} };
  return (service, target, data = {}) => {
    const call = {
      service,
      target: typeof target === "string" ? { entity_id: target } : target,
      data,
    };
    return decideResolved(
      policy,
      subject,
      resolutionOf(view, stepsOf(view, call)),
      localFilesystem(),
      NO_ANALYSERS,
    );
  };
}

const idsOf = (decision) => Object.keys(decision.arguments).sort();

test("an object, a registry id or a template is no target, and one bad item spoils a list", async () => {
  const decide = await deciding();
  expect(() => decide("lock.unlock", {}, { entity_id: { "lock.front_door": 1 } })).toThrow(
    "must be a string",
  );
  for (const entity_id of [
    "8461f508661d5ca415ef5fe5cf441544",
    "{{ 'lock.front_door' }}",
    ["junk", "lock.front_door"],
  ]) {
    expect(() => decide("lock.unlock", { entity_id })).toThrow("There is no entity");
  }
});

test("floors, devices and labels expand as in Home Assistant, and targets add up", async () => {
  const decide = await deciding([], {
    "light.hidden": entity("on", {}, { area_id: "kitchen", hidden_by: "user" }),
    "light.led": entity(
      "on",
      {},
      { device_id: "kitchen-lamp", entity_category: "config", labels: ["night"] },
    ),
    "light.moved": entity("on", {}, { device_id: "kitchen-lamp", area_id: "bedroom" }),
  });
  expect(idsOf(decide("light.turn_on", { floor_id: "Ground" }))).toEqual([
    "light.ceiling_lights",
    "light.kitchen_lights",
  ]);
  expect(idsOf(decide("light.turn_on", { device_id: "kitchen-lamp" }))).toEqual([
    "light.kitchen_lights",
    "light.moved",
  ]);
  expect(idsOf(decide("light.turn_on", "light.moved", { label_id: "night" }))).toEqual([
    "light.ceiling_lights",
    "light.led",
    "light.moved",
  ]);
  expect(idsOf(decide("light.turn_on", "all"))).toContain("light.hidden");
  expect(decide("lock.unlock", { floor_id: "ground" }).tier).toBe("confirmed");
});

test("every kind of group, a twin and an id in the data are judged, and a circle ends", async () => {
  const decide = await deciding(
    [{ entity: ["light.nursery", "media_player.nursery"], tier: "prohibited" }],
    {
      "light.nursery": entity("off"),
      "media_player.nursery": entity("off"),
      "light.a": entity("on", { entity_id: ["light.b"] }),
      "light.b": entity("on", { entity_id: ["light.a", "light.nursery"] }),
      "light.mqtt": entity("on", { group_entities: ["light.nursery"] }),
      "media_player.joined": entity("on", { group_members: ["media_player.nursery"] }),
      "switch.relay": entity("off"),
      "cover.gate": entity(
        "closed",
        { device_class: "gate" },
        { options: { switch_as_x: { entity_id: "switch.relay" } } },
      ),
      "scene.vendor": entity("unknown"),
    },
  );
  const tiers = [
    decide("light.turn_on", "light.a"),
    decide("light.turn_on", "light.mqtt"),
    decide("media_player.turn_on", "media_player.joined"),
    decide("media_player.join", "media_player.living_room", {
      group_members: ["media_player.nursery"],
    }),
    decide("switch.turn_on", "switch.relay"),
    decide("scene.turn_on", "scene.vendor"),
  ].map(({ tier }) => tier);
  expect(tiers).toEqual([...Array(4).fill("prohibited"), "confirmed", "confirmed"]);
});

test("rules select on area, label, class and service, and see which way a toggle goes", async () => {
  const decide = await deciding([
    { service: "cover.open_cover", tier: "prohibited" },
    { entity: "lock.front_door", service: "lock.lock", tier: "logged" },
    { area: "Bedroom", tier: "unrestricted" },
    { label: "night", tier: "confirmed" },
    { device_class: "outlet", tier: "prohibited" },
  ]);
  const tierOf = (service, id) => decide(service, id).tier;
  expect([
    tierOf("cover.toggle", "cover.garage_door"),
    tierOf("cover.toggle", "cover.hall_window"),
  ]).toEqual(["prohibited", "logged"]);
  expect([tierOf("lock.lock", "lock.front_door"), tierOf("scene.turn_on", "scene.leave")]).toEqual([
    "logged",
    "confirmed",
  ]);
  const switched = ["light.bed_light", "light.ceiling_lights", "switch.ac"].map((id) =>
    tierOf("homeassistant.turn_on", id),
  );
  expect(switched).toEqual(["unrestricted", "confirmed", "prohibited"]);
});

describe("a clamp", () => {
  const clamp = {
    brightness_pct: { max: 80 },
    color_temp_kelvin: { max: 3000 },
    volume_level: { max: 0.5 },
    percentage: { max: 20 },
    value: { max: 10 },
    position: { max: 30 },
  };

  test.each([
    [
      "light.turn_on",
      "light.kitchen_lights",
      { brightness: "255" },
      "turn_on",
      { brightness: 204 },
    ],
    [
      "light.turn_on",
      "light.kitchen_lights",
      { brightness_step_pct: 30 },
      "turn_on",
      { brightness: 204 },
    ],
    [
      "light.turn_on",
      "light.kitchen_lights",
      { brightness_step: 5 },
      "turn_on",
      { brightness_step: 5 },
    ],
    [
      "light.turn_on",
      "light.kitchen_lights",
      { color_temp: 153 },
      "turn_on",
      { color_temp_kelvin: 3000 },
    ],
    [
      "light.toggle",
      "light.bed_light",
      { white: 255, transition: 1 },
      "turn_on",
      { brightness: 204, transition: 1 },
    ],
    ["media_player.volume_up", "media_player.living_room", {}, "volume_set", { volume_level: 0.5 }],
    ["fan.increase_speed", "fan.living_room_fan", {}, "set_percentage", { percentage: 20 }],
    ["input_number.increment", "input_number.target", {}, "set_value", { value: 10 }],
    ["input_number.decrement", "input_number.target", {}, "decrement", undefined],
    ["cover.open_cover", "cover.hall_window", {}, "set_cover_position", { position: 30 }],
  ])("holds for %s on %s with %j", async (service, id, data, sent, sentData) => {
    const decision = (await deciding([{ entity: "*", clamp }]))(service, id, data);
    expect(decision.arguments).toEqual({
      [id]: { service: `${id.split(".")[0]}.${sent}`, data: sentData },
    });
  });

  test("refuses a value that it can't know", async () => {
    const decide = await deciding([{ entity: "*", clamp }]);
    for (const data of [
      { profile: "energize" },
      { brightness: "nan" },
      { brightness: 1, brightness_pct: 100 },
    ]) {
      expect(decide("light.turn_on", "light.bed_light", data).unclampable).toBeDefined();
    }
    expect(
      decide("climate.set_temperature", "climate.hvac", { temperature: "inf" }).unclampable,
    ).toBeDefined();
  });

  test("on one member leaves the others alone, and on a group holds for all", async () => {
    const brightness = async (id) => {
      const decide = await deciding([{ entity: id, clamp: { brightness: { max: 9 } } }]);
      return Object.values(
        decide("light.turn_on", "light.all_lights", { brightness: 99 }).arguments,
      ).map(({ data }) => data.brightness);
    };
    expect([await brightness("light.bed_light"), await brightness("light.all_lights")]).toEqual([
      [9, 99],
      [9, 9],
    ]);
  });

  test("that is written in °F holds in a °C home, and in an applied scene", async () => {
    const decide = await deciding([
      { entity: "climate.*", clamp: { temperature: { min: 60, max: 77 } } },
    ]);
    const entities = { "climate.hvac": { state: "heat", temperature: 29 } };
    expect(decide("scene.apply", {}, { entities }).arguments["climate.hvac"].data.temperature).toBe(
      25,
    );
  });
});

test("however a target is spelt, a call that would reach a lock is asked about or refused", async () => {
  const decide = await deciding();
  const spelling = fc.constantFrom(
    "lock.front_door",
    "LOCK.Front_Door",
    "light.bed_light, lock.front_door",
    "all",
    "light.bed_light",
  );
  const id = fc.oneof(spelling, spelling.chain(damaged));
  const target = fc.dictionary(
    fc.constantFrom("entity_id", "area_id", "device_id"),
    fc.oneof(id, fc.array(id), fc.jsonValue({ maxDepth: 1 })),
  );
  await holds(
    fc.constantFrom("lock.unlock", "LOCK.open", "homeassistant.turn_off"),
    target,
    target,
    (...call) => {
      let decision;
      try {
        decision = decide(...call);
      } catch (error) {
        expect(error).toBeInstanceOf(ToolCallError);
        return;
      }
      const isLax = ["unrestricted", "logged"].includes(decision.tier);
      expect(isLax && /lock\./i.test(JSON.stringify(decision.arguments))).toBe(false);
    },
  );
});
