// The demo home: a few of the devices in Home Assistant's own demo, under the same ids.
import type { JsonObject } from "../../json/value.js";

export interface DemoEntity {
  readonly state: string;
  readonly attributes: JsonObject;
  /** Its entry in the entity registry, if it has one. */
  readonly entry?: JsonObject;
}

function named(
  name: string,
  state: string,
  attributes: JsonObject = {},
  entry: JsonObject = {},
): DemoEntity {
  return { state, attributes: { friendly_name: name, ...attributes }, entry };
}

const members = (...entity_id: string[]): JsonObject => ({ entity_id });

export const DEMO_ENTITIES: Readonly<Record<string, DemoEntity>> = {
  "light.bed_light": named("Bed Light", "off", { brightness: null }, { area_id: "bedroom" }),
  "light.ceiling_lights": named(
    "Ceiling Lights",
    "on",
    { brightness: 180 },
    { area_id: "hall", labels: ["night"] },
  ),
  "light.kitchen_lights": named(
    "Kitchen Lights",
    "on",
    { brightness: 180 },
    { device_id: "kitchen-lamp" },
  ),
  "light.all_lights": named("All lights", "on", members("light.bed_light", "light.ceiling_lights")),
  "switch.ac": named("AC", "off", { device_class: "outlet" }),
  "fan.living_room_fan": named("Living Room Fan", "off", {
    percentage: null,
    percentage_step: 100 / 3,
  }),
  "media_player.living_room": named("Living Room", "playing", { volume_level: 1 }),
  "lock.front_door": named("Front Door", "locked"),
  "lock.openable_lock": named("Openable Lock", "locked"),
  "lock.all_locks": named("All locks", "locked", members("lock.front_door", "lock.openable_lock"), {
    area_id: "hall",
    labels: ["night"],
  }),
  "cover.garage_door": named("Garage Door", "closed", { device_class: "garage" }),
  "cover.hall_window": named("Hall Window", "open", { current_position: 10 }),
  "cover.all_covers": named(
    "All covers",
    "open",
    members("cover.garage_door", "cover.hall_window"),
  ),
  "climate.hvac": named("Hvac", "cool", { temperature: 21, current_temperature: 22 }),
  "climate.ecobee": named("Ecobee", "heat_cool", { target_temp_low: 21, target_temp_high: 24 }),
  "alarm_control_panel.security": named("Security", "disarmed", { code_format: "number" }),
  "sensor.outside_temperature": named("Outside Temperature", "15.6", {
    device_class: "temperature",
    unit_of_measurement: "°C",
  }),
  "camera.demo_camera": named("Demo camera", "streaming", {
    access_token: "0123456789abcdef",
    entity_picture: "/api/camera_proxy/camera.demo_camera?token=0123456789abcdef",
  }),
  "calendar.calendar_1": named("Calendar 1", "off"),
  "input_boolean.guest_mode": named("Guest mode", "off"),
  "input_number.target": named("Target", "10.0", { step: 1 }),
  "button.push": named("Push", "unknown"),
  "group.mixed": named("mixed", "off", members("light.bed_light", "lock.front_door")),
  "group.nested": named("nested", "off", members("group.mixed", "switch.ac")),
  "scene.leave": named("Leave", "unknown", members("lock.front_door")),
  "scene.evening": named("Evening", "unknown", members("light.bed_light")),
  "script.let_in": named("let_in", "off"),
};

/** The states that each scene and script brings about. */
export const DEMO_ROUTINES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "scene.leave": { "lock.front_door": "unlocked" },
  "scene.evening": { "light.bed_light": "on" },
  "script.let_in": { "lock.front_door": "unlocked" },
};

export const DEMO_REGISTRIES = {
  area: [
    { area_id: "bedroom", name: "Bedroom" },
    { area_id: "kitchen", name: "Kitchen", floor_id: "ground" },
    { area_id: "hall", name: "Hall", floor_id: "ground" },
  ],
  floor: [{ floor_id: "ground", name: "Ground" }],
  label: [{ label_id: "night", name: "Night" }],
  device: [{ id: "kitchen-lamp", name: "Kitchen Lights", area_id: "kitchen" }],
};
