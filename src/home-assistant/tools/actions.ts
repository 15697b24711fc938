// The tools that act on the home. Each comes down to one service call, and runs as a judged plan.
import * as z from "zod";
import type { JsonObject } from "../../json/value.js";
import { execute } from "../execute.js";
import { planSchema, resolutionOf } from "../plan.js";
import { domainOf } from "../states.js";
import { type ServiceCall, stepsOf } from "../steps.js";
import type { View } from "../view.js";
import { declareTool, entityId, parsed, type Tool } from "./tool.js";

const names = z.union([z.string(), z.array(z.string())]).optional();
const data = z.record(z.string(), z.any()).optional();

const TARGET = {
  entity_id: names.describe("One entity id, or several."),
  area_id: names.describe("Areas, by name or id."),
  floor_id: names,
  label_id: names,
  device_id: names,
};

const SERVICE = {
  domain: z.string().describe("Such as lock."),
  service: z.string().describe("Such as unlock."),
  service_data: data,
};

const OUTCOME = {
  summary: z.string(),
  ok: z.boolean(),
  changed: z.boolean(),
  entities: z.array(
    z.looseObject({
      entity_id: z.string(),
      result: z.enum(["changed", "unchanged", "unavailable", "failed"]),
    }),
  ),
};

/** The service that sets an attribute, where that is not `turn_on`. */
const SETTERS: Readonly<Record<string, (domain: string) => string>> = {
  temperature: () => "set_temperature",
  target_temp_low: () => "set_temperature",
  target_temp_high: () => "set_temperature",
  humidity: () => "set_humidity",
  volume_level: () => "volume_set",
  percentage: () => "set_percentage",
  value: () => "set_value",
  position: (domain) => `set_${domain}_position`,
  tilt_position: () => "set_cover_tilt_position",
};

function action<Shape extends z.ZodRawShape>(
  spec: { name: string; description: string; input: Shape; isExtended?: boolean },
  toCall: (args: z.output<z.ZodObject<Shape>>, view: View) => ServiceCall,
): Tool {
  return {
    ...declareTool({
      ...spec,
      access: "write",
      output: OUTCOME,
      resolve: (args, view) => resolutionOf(view, stepsOf(view, toCall(args, view))),
    }),
    run: (plan, { view, session }) => execute(view, session(), parsed(planSchema, plan)),
  };
}

function switching(name: string, description: string): Tool {
  const input = { ...TARGET, service_data: data.describe("Such as {brightness_pct: 40}.") };
  return action({ name, description, input }, ({ service_data = {}, ...target }) => ({
    service: `homeassistant.${name}`,
    target,
    data: service_data,
    isLenient: true,
  }));
}

function serviceCall(
  domain: string,
  service: string,
  target: JsonObject,
  given: JsonObject = {},
): ServiceCall {
  const name = service.trim().toLowerCase();
  const prefix = `${domain.trim().toLowerCase()}.`;
  return { service: name.startsWith(prefix) ? name : prefix + name, target, data: given };
}

export const ACTIONS = [
  switching(
    "turn_on",
    "Turns entities on. A cover or valve that is named opens, and a lock locks.",
  ),
  switching(
    "turn_off",
    "Turns entities off. A cover or valve that is named closes, and a lock unlocks.",
  ),
  switching("toggle", "Switches entities to their other state."),
  action(
    {
      name: "set_value",
      description: "Sets a number on one entity. Temperatures are in the home's unit.",
      input: {
        entity_id: entityId,
        attribute: z
          .string()
          .describe(
            `One of brightness_pct, color_temp_kelvin, ${Object.keys(SETTERS).join(", ")}.`,
          ),
        value: z.union([z.number(), z.string().regex(/^-?\d+(\.\d+)?$/)]),
      },
    },
    ({ entity_id, attribute, value }, view) => {
      const { id, attributes } = view.entity(entity_id);
      const field = attribute.trim().toLowerCase();
      const service = Object.hasOwn(SETTERS, field) ? SETTERS[field]?.(domainOf(id)) : undefined;
      // Home Assistant takes the two ends of a range only together.
      const { target_temp_low, target_temp_high } = attributes;
      const range = field.startsWith("target_temp_") ? { target_temp_low, target_temp_high } : {};
      const given = { ...range, [field]: Number(value) };
      const domain =
        service === undefined && domainOf(id) === "group" ? "homeassistant" : domainOf(id);
      return serviceCall(domain, service ?? "turn_on", { entity_id: id }, given);
    },
  ),
  action(
    { name: "activate_scene", description: "Activates a scene.", input: { entity_id: entityId } },
    (target) => serviceCall("scene", "turn_on", target),
  ),
  action(
    {
      name: "send_command",
      description: "Calls any service, such as lock.unlock or cover.open_cover. See ha://services.",
      input: { ...SERVICE, ...TARGET },
    },
    ({ domain, service, service_data, ...target }) =>
      serviceCall(domain, service, target, service_data),
  ),
  action(
    {
      name: "call_service",
      description:
        "Calls any service in Home Assistant's own form, and returns its response if it has one.",
      input: { ...SERVICE, target: z.strictObject(TARGET).optional(), entity_id: TARGET.entity_id },
      isExtended: true,
    },
    ({ domain, service, service_data, target = {}, entity_id = [] }) => {
      const ids = [target.entity_id ?? [], entity_id].flat();
      return serviceCall(domain, service, { ...target, entity_id: ids }, service_data);
    },
  ),
];
