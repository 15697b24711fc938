// One quantity can be asked for through several fields, by a step, or with no number at all.
// Rules are shown it as an absolute value under each of its names, so that a clamp on one holds for all.
import { type Json, type JsonObject, listAt, membersOf } from "../json/value.js";
import type { Bounds } from "../policy/evaluate/rewrite.js";
import { numberIn } from "../policy/match/numbers.js";
import { domainOf, type Entity } from "./states.js";

export interface Action {
  /** The service's full name, such as `light.turn_on`. */
  readonly service: string;
  readonly data: JsonObject;
}

interface Scale {
  readonly show: (value: number) => number;
  readonly read: (shown: number) => number;
}

interface Quantity {
  readonly domains: readonly string[];
  /** The names under which rules see it. The first is the field that sets it outright. */
  readonly names: Readonly<Record<string, Scale>>;
  /** Further fields that ask for it, each with the value that it comes to. NaN if that is unknown. */
  readonly fields?: Readonly<Record<string, (given: number, entity: Entity) => number>>;
  /** Services that ask for it without a number, and the service that sets it outright. */
  readonly steps?: Readonly<Record<string, (entity: Entity, data: JsonObject) => number>>;
  readonly setter?: (domain: string) => string;
  readonly range?: readonly [number, number];
  readonly isWhole?: boolean;
}

const SAME: Scale = { show: (value) => value, read: (shown) => shown };
const PERCENT: Scale = { show: (value) => value / 2.55, read: (shown) => shown * 2.55 };
const MIREDS: Scale = { show: (value) => 1e6 / value, read: (shown) => 1e6 / shown };

const numberOf = (value: Json | undefined): number => numberIn(value ?? null) ?? Number.NaN;
const level = ({ state, attributes }: Entity, name: string): number =>
  state === "off" ? 0 : numberOf(attributes[name]);
const fanStep = ({ attributes }: Entity, data: JsonObject): number =>
  numberOf(data.percentage_step ?? attributes.percentage_step);

const QUANTITIES: readonly Quantity[] = [
  {
    domains: ["light"],
    names: { brightness: SAME, brightness_pct: PERCENT },
    fields: {
      brightness_step: (step, light) => level(light, "brightness") + step,
      brightness_step_pct: (step, light) => level(light, "brightness") + PERCENT.read(step),
      white: (white) => white,
      profile: () => Number.NaN,
    },
    range: [0, 255],
    isWhole: true,
  },
  {
    domains: ["light"],
    names: { color_temp_kelvin: SAME, kelvin: SAME, color_temp: MIREDS },
    isWhole: true,
  },
  {
    domains: ["media_player"],
    names: { volume_level: SAME },
    steps: {
      volume_up: ({ attributes }) => numberOf(attributes.volume_level) + 0.1,
      volume_down: ({ attributes }) => numberOf(attributes.volume_level) - 0.1,
    },
    setter: () => "volume_set",
    range: [0, 1],
  },
  {
    domains: ["fan"],
    names: { percentage: SAME },
    fields: { percentage_step: () => Number.NaN },
    steps: {
      increase_speed: (fan, data) => level(fan, "percentage") + fanStep(fan, data),
      decrease_speed: (fan, data) => level(fan, "percentage") - fanStep(fan, data),
    },
    setter: () => "set_percentage",
    range: [0, 100],
    isWhole: true,
  },
  {
    domains: ["input_number", "counter"],
    names: { value: SAME },
    steps: {
      increment: ({ state, attributes }) => numberOf(state) + numberOf(attributes.step ?? 1),
      decrement: ({ state, attributes }) => numberOf(state) - numberOf(attributes.step ?? 1),
    },
    setter: () => "set_value",
  },
  {
    domains: ["cover", "valve"],
    names: { position: SAME },
    fields: { current_position: (position) => position },
    steps: {
      open_cover: () => 100,
      open_valve: () => 100,
      close_cover: () => 0,
      close_valve: () => 0,
    },
    setter: (domain) => `set_${domain}_position`,
    isWhole: true,
  },
];

const SETPOINTS = ["target_temp_low", "target_temp_high"];

/** A value that can't be known is shown as text, which no clamp lets through. */
export function shownToRules(action: Action, entity: Entity): JsonObject {
  const shown = quantitiesOf(entity).flatMap((quantity) => {
    const value = askedOf(quantity, action, entity);
    const names = value === undefined ? [] : Object.entries(quantity.names);
    return names.map(([name, { show }]) => [
      name,
      Number.isNaN(value) ? "unknown" : rounded(show(value ?? 0)),
    ]);
  });
  const range = SETPOINTS.flatMap((name) => action.data[name] ?? []);
  const temperature =
    range.length > 0 ? [...range, action.data.temperature ?? []].flat() : action.data.temperature;
  return { ...action.data, temperature, ...Object.fromEntries(shown) };
}

/**
 * Turns the arguments that rules made of `shownToRules` back into an action. If no rule changed
 * them, the action is the same.
 */
export function afterRules(action: Action, entity: Entity, judged: JsonObject): Action {
  const shown = shownToRules(action, entity);
  const data: Record<string, Json | undefined> = { ...judged, ...setpointsOf(action.data, judged) };
  let { service } = action;
  for (const quantity of quantitiesOf(entity)) {
    const names = Object.keys(quantity.names);
    const spellings = [...names, ...Object.keys(quantity.fields ?? {})];
    const changed = names.filter((name) => judged[name] !== shown[name]);
    for (const name of changed.length > 0 ? spellings : names) {
      data[name] = changed.length > 0 ? undefined : action.data[name];
    }
    const values = changed.flatMap(
      (name) => quantity.names[name]?.read(numberOf(judged[name])) ?? [],
    );
    const asked = askedOf(quantity, action, entity) ?? 0;
    const value = furthest(
      asked,
      values.filter((one) => !Number.isNaN(one)),
    );
    if (value !== undefined) {
      data[names[0] ?? ""] = quantity.isWhole
        ? (value < asked ? Math.floor : Math.ceil)(rounded(value))
        : value;
      const domain = domainOf(entity.id);
      service = stepOf(quantity, action) ? `${domain}.${quantity.setter?.(domain)}` : service;
    }
  }
  return { service, data: Object.fromEntries(membersOf(data)) };
}

/** A clamp on `temperature` also holds for the two ends of a range. */
function setpointsOf(given: JsonObject, judged: JsonObject): JsonObject {
  const ends = SETPOINTS.filter((name) => given[name] !== undefined);
  if (ends.length === 0) {
    return {};
  }
  const clamped = listAt(judged.temperature);
  const settled = ends.map((name, at) => {
    const candidates = [judged[name], clamped[at]].filter(
      (value) => value !== undefined && value !== given[name],
    );
    return [name, furthest(numberOf(given[name]), candidates.map(numberOf)) ?? judged[name]];
  });
  return { ...Object.fromEntries(settled), temperature: clamped[ends.length] };
}

/**
 * Puts a temperature clamp into the home's unit. Without a unit of its own, a bound is read in the
 * one in which it makes sense: nobody means 25 °F or 78 °C for a room.
 */
export function inHomeUnit(path: string, bounds: Bounds, entity: string, unit: "C" | "F"): Bounds {
  const highestCelsius = { climate: 45, water_heater: 90 }[domainOf(entity)];
  if (highestCelsius === undefined || !["temperature", ...SETPOINTS].includes(path)) {
    return bounds;
  }
  const written = bounds.unit ?? ((bounds.max ?? bounds.min ?? 0) > highestCelsius ? "F" : "C");
  const convert = (
    degrees: number | undefined,
    inwards: (tenths: number) => number,
  ): number | undefined => {
    if (degrees === undefined || written === unit) {
      return degrees;
    }
    return inwards(rounded(10 * (unit === "F" ? degrees * 1.8 + 32 : (degrees - 32) / 1.8))) / 10;
  };
  return { min: convert(bounds.min, Math.ceil), max: convert(bounds.max, Math.floor) };
}

function quantitiesOf({ id }: Entity): Quantity[] {
  return QUANTITIES.filter(({ domains }) => domains.includes(domainOf(id)));
}

function stepOf(
  { steps = {} }: Quantity,
  { service }: Action,
): NonNullable<Quantity["steps"]>[string] | undefined {
  const name = service.slice(service.indexOf(".") + 1);
  return Object.hasOwn(steps, name) ? steps[name] : undefined;
}

function askedOf(quantity: Quantity, action: Action, entity: Entity): number | undefined {
  const readers = [
    ...Object.entries(quantity.names).map(([name, { read }]) => [name, read] as const),
    ...Object.entries(quantity.fields ?? {}),
  ];
  const given = readers.filter(([name]) => action.data[name] !== undefined);
  const step = stepOf(quantity, action);
  const values = step
    ? [step(entity, action.data)]
    : given.map(([name, read]) => read(numberOf(action.data[name]), entity));
  const [least = -Infinity, most = Infinity] = quantity.range ?? [];
  // With two fields at once, there is no telling which one Home Assistant takes.
  return values.length > 1
    ? Number.NaN
    : values.map((value) => Math.min(Math.max(value, least), most))[0];
}

function furthest(from: number, values: readonly number[]): number | undefined {
  return values.toSorted((a, b) => Math.abs(b - from) - Math.abs(a - from))[0];
}

function rounded(value: number): number {
  return Math.round(value * 1e6) / 1e6;
}
