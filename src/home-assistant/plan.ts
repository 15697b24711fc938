// Turns a call's steps into targets for the policy to judge, and the judged steps into a plan to
// run.
import * as z from "zod";
import type { JsonObject } from "../json/value.js";
import type { Part, Resolution } from "../policy/evaluate/targets.js";
import type { Target } from "../policy/rule.js";
import { afterRules, inHomeUnit, shownToRules } from "./quantities.js";
import { domainOf } from "./states.js";
import { type Step, servicesOf } from "./steps.js";
import type { View } from "./view.js";

/**
 * A plan is what is approved, recorded and run. It is keyed by entity id, or by service for a step
 * that has no entity.
 */
export const planSchema = z.record(
  z.string(),
  z.object({
    service: z.string(),
    data: z.record(z.string(), z.json()).optional(),
    reaches: z.array(z.string()).optional(),
    untargeted: z.literal(true).optional(),
  }),
);

export type Plan = z.output<typeof planSchema>;

export function resolutionOf(view: View, steps: readonly Step[]): Resolution {
  const judged = steps
    .map((step) => ({ step, part: partOf(view, step) }))
    .filter(({ part }) => part.targets.length > 0);
  return {
    kind: "resolution",
    parts: judged.map(({ part }) => part),
    assemble: (partArguments) =>
      Object.fromEntries(judged.flatMap(({ step }, at) => entryOf(step, partArguments[at] ?? {}))),
  };
}

export function targetOf(view: View, id: string, services: readonly string[]): Target {
  const { area, floor, labels } = view.home.layout.registry.placementOf(id);
  const deviceClass = view.home.states.byId.get(id)?.attributes.device_class;
  return {
    entity: id,
    services,
    areas: [area, floor].flatMap((place) => (place ? [place.id, place.name] : [])),
    labels: labels.flatMap((label) => [label.id, label.name]),
    deviceClass: typeof deviceClass === "string" ? deviceClass : undefined,
    adapt: (path, bounds) => inHomeUnit(path, bounds, id, view.temperatureUnit),
  };
}

function partOf(view: View, { entity, action, via, reaches }: Step): Part {
  const reached = [...new Set(action ? reaches : [entity?.id ?? ""])].flatMap((id) => {
    const services = servicesOf(view, domainOf(id));
    // Nothing can be done to a sensor, and a group is only a way to its members.
    const isInert = services.length === 0 || domainOf(id) === "group";
    return isInert ? [] : { ...targetOf(view, id, services), ownArguments: { entity_id: id } };
  });
  if (!action) {
    return { targets: reached, arguments: {} };
  }
  const { service, data } = action;
  const named = { domain: domainOf(service), service: service.slice(service.indexOf(".") + 1) };
  if (!entity) {
    return { targets: [{ services: [service] }, ...reached], arguments: { ...named, ...data } };
  }
  const own = [entity, ...via].map(({ id }) => targetOf(view, id, [service]));
  // A scene that lists no members could do anything, and is a target without an entity.
  const unknown =
    service === "scene.turn_on" && reaches.length === 0 ? [{ services: [service] }] : [];
  const args = { ...named, ...shownToRules(action, entity), entity_id: entity.id };
  return { targets: [...own, ...reached, ...unknown], arguments: args };
}

function entryOf({ entity, action, reaches }: Step, judged: JsonObject): [string, JsonObject][] {
  if (!action) {
    return [];
  }
  const { entity_id, ...rest } = judged;
  // `domain` and `service` were put there for rules to see, unless the data has its own.
  const own = (name: string): JsonObject => ({
    [name]: name in action.data ? rest[name] : undefined,
  });
  const given = JSON.parse(JSON.stringify({ ...rest, ...own("domain"), ...own("service") }));
  const { service, data } = entity ? afterRules(action, entity, given) : { ...action, data: given };
  const entry = {
    service,
    data: Object.keys(data).length > 0 ? data : undefined,
    reaches: reaches.length > 0 ? [...new Set(reaches)] : undefined,
    untargeted: entity ? undefined : true,
  };
  return [[entity?.id ?? service, entry]];
}
