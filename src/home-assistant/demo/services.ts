// What each service of the demo home does to an entity.
import type { JsonObject } from "../../json/value.js";
import type { DemoEntity } from "./entities.js";

/** Returns the new state and any attributes that change. */
export type Effect = (data: JsonObject, entity: DemoEntity) => JsonObject & { state?: string };

const to =
  (state: string): Effect =>
  () => ({ state });
const sets: Effect = (data) => data;
const nothing: Effect = () => ({});

const SWITCH: Readonly<Record<string, Effect>> = {
  turn_on: to("on"),
  turn_off: to("off"),
  toggle: (_, { state }) => ({ state: state === "off" ? "on" : "off" }),
};

const lightOn: Effect = ({ brightness, brightness_pct, color_temp_kelvin }, { attributes }) => {
  const asked =
    brightness_pct === undefined ? brightness : Math.round(2.55 * Number(brightness_pct));
  const colour = color_temp_kelvin === undefined ? {} : { color_temp_kelvin };
  return { state: "on", brightness: asked ?? attributes.brightness ?? 180, ...colour };
};

const counted =
  (step: number): Effect =>
  (_, { state }) => ({ state: (Number(state) + step).toFixed(1) });

export const ENTITY_SERVICES: Readonly<Record<string, Readonly<Record<string, Effect>>>> = {
  light: { ...SWITCH, turn_on: lightOn, turn_off: () => ({ state: "off", brightness: null }) },
  switch: SWITCH,
  input_boolean: SWITCH,
  fan: {
    ...SWITCH,
    set_percentage: (data) => ({ ...data, state: "on" }),
    increase_speed: to("on"),
  },
  media_player: {
    ...SWITCH,
    volume_set: sets,
    volume_up: nothing,
    volume_down: nothing,
    join: sets,
  },
  lock: { lock: to("locked"), unlock: to("unlocked"), open: to("unlocked") },
  cover: {
    open_cover: to("open"),
    close_cover: to("closed"),
    toggle: (_, { state }) => ({ state: state === "open" ? "closed" : "open" }),
    set_cover_position: ({ position }) => ({
      current_position: position,
      state: position ? "open" : "closed",
    }),
  },
  climate: {
    turn_on: to("heat"),
    turn_off: to("off"),
    set_temperature: sets,
    set_hvac_mode: ({ hvac_mode }) => ({ state: String(hvac_mode) }),
  },
  alarm_control_panel: { alarm_disarm: to("disarmed"), alarm_arm_home: to("armed_home") },
  input_number: {
    set_value: ({ value }) => ({ state: Number(value).toFixed(1) }),
    increment: counted(1),
    decrement: counted(-1),
  },
  button: { press: () => ({ state: new Date().toISOString() }) },
  scene: { turn_on: () => ({ state: new Date().toISOString() }) },
  script: { turn_on: nothing, turn_off: nothing, toggle: nothing },
};

const OTHER_SERVICES = {
  homeassistant: {
    ...Object.fromEntries(
      Object.keys(SWITCH).map((name) => [name, { fields: {}, target: { entity: [{}] } }]),
    ),
    update_entity: { fields: {}, target: { entity: [{}] } },
    restart: { fields: {} },
  },
  group: { set: { fields: {} } },
  notify: { notify: { fields: {} } },
  conversation: { process: { fields: {} } },
};

/** As `get_services` answers. */
export function serviceCatalogue(): JsonObject {
  const catalogue = Object.entries(ENTITY_SERVICES).map(([domain, effects]) => {
    const facts = { fields: {}, target: { entity: [{ domain: [domain] }] } };
    const untargeted = { scene: ["apply", "create"], script: ["let_in"] }[domain] ?? [];
    const services = [
      ...Object.keys(effects).map((name) => [name, facts]),
      ...untargeted.map((name) => [name, { fields: {} }]),
    ];
    return [domain, Object.fromEntries(services)];
  });
  return { ...Object.fromEntries(catalogue), ...OTHER_SERVICES };
}
