// The tools that look at the home.
import * as z from "zod";
import type { JsonObject } from "../../json/value.js";
import { numberIn } from "../../policy/match/numbers.js";
import { foldCase } from "../../text/fold.js";
import { domainOf, type Entity } from "../states.js";
import { inDomain, nameOf, timeOf, type View } from "../view.js";
import { brief, entityId, PAGED, PAGING, PERIOD, page, periodOf, tool } from "./tool.js";

const MAX_SUMMARISED = 30;
const STALE_AFTER_S = 24 * 3600;
const PLAUSIBLE_CELSIUS = { least: -20, most: 60 };
/** Entities of these domains have the state "unknown" until they are first used. */
const STATELESS = new Set([
  "scene",
  "button",
  "input_button",
  "event",
  "stt",
  "tts",
  "notify",
  "conversation",
]);

const counts = z.record(z.string(), z.number());

export const READS = [
  tool({
    name: "get_entity_state",
    description: "The state and attributes of one entity.",
    access: "local",
    input: { entity_id: entityId },
    output: { ...brief.shape, attributes: z.looseObject({}), last_changed: z.string() },
    check: ({ entity_id }, view) => view.entity(entity_id),
    run: ({ entity_id }, { view }) => view.full(view.entity(entity_id)),
  }),
  tool({
    name: "list_entities",
    description: "Finds entities and their ids. All filters that are given must hold.",
    access: "local",
    input: {
      domain: z.string().optional().describe("Such as light or lock."),
      area: z.string().optional().describe("An area's name or id."),
      label: z.string().optional(),
      search: z.string().optional().describe("Part of a name or an id."),
      ...PAGING,
    },
    output: { ...PAGED, entities: z.array(brief) },
    run: ({ domain, area, label, search = "", ...paging }, { view }) => {
      const inArea = area === undefined ? undefined : view.collection("area", area).members;
      const labelled = label === undefined ? undefined : view.collection("label", label).members;
      const found = inDomain(view.entities(inArea ?? labelled), domain?.trim().toLowerCase())
        .filter(({ id }) => labelled?.has(id) !== false)
        .filter(
          (entity) =>
            search === "" || foldCase(`${entity.id} ${nameOf(entity)}`).includes(foldCase(search)),
        );
      return page("entities", sorted(found), paging, (entity) => view.brief(entity));
    },
  }),
  tool({
    name: "get_area_summary",
    description: "What is in one area, and in which state.",
    access: "local",
    input: { area: z.string().describe("An area's name or id."), ...PAGING },
    output: { area: z.string(), domains: counts, ...PAGED, entities: z.array(brief) },
    run: ({ area, ...paging }, { view }) => {
      const { name, members } = view.collection("area", area);
      const entities = sorted(view.entities(members));
      const listed = page("entities", entities, paging, (entity) => ({
        ...view.brief(entity),
        area: undefined,
      }));
      return { area: name, domains: countByDomain(entities), ...listed };
    },
  }),
  tool({
    name: "get_home_summary",
    description:
      "An overview of the whole home: its areas, what is on, and what is open or unlocked.",
    access: "local",
    input: {},
    output: {
      name: z.string(),
      temperature_unit: z.string(),
      entities: z.number(),
      domains: counts,
    },
    run: (_, { view }) => summaryOf(view),
  }),
  tool({
    name: "get_entity_history",
    description:
      "The states that an entity went through, newest first. By default, in the last 24 hours.",
    access: "read",
    input: { entity_id: entityId, ...PERIOD, ...PAGING },
    output: {
      entity_id: z.string(),
      ...PAGED,
      states: z.array(z.object({ state: z.string(), time: z.string() })),
    },
    check: ({ entity_id }, view) => view.entity(entity_id),
    run: async ({ entity_id, ...options }, { view, session }) => {
      const { id, attributes } = view.entity(entity_id);
      const { start, end } = periodOf(options);
      const history = await session().send<Record<string, { s: string; lu: number }[]>>(
        "history/history_during_period",
        {
          entity_ids: [id],
          start_time: start,
          end_time: end,
          no_attributes: true,
          minimal_response: true,
        },
      );
      const describe = ({ s, lu }: { s: string; lu: number }): JsonObject => ({
        state: view.stateOf({ state: s, attributes }),
        time: timeOf(lu),
      });
      return {
        entity_id: id,
        ...page("states", history[id]?.toReversed() ?? [], options, describe),
      };
    },
  }),
  tool({
    name: "get_anomalies",
    description:
      "Entities that are unavailable, sensors that have gone quiet, and implausible temperatures.",
    access: "local",
    input: PAGING,
    output: {
      anomaly_count: z.number(),
      ...PAGED,
      anomalies: z.array(brief.extend({ issue: z.string() })),
    },
    run: (paging, { view }) => {
      const odd = sorted(view.entities().filter(issueOf));
      const listed = page("anomalies", odd, paging, (entity) => ({
        ...view.brief(entity),
        issue: issueOf(entity),
      }));
      return { anomaly_count: odd.length, ...listed };
    },
  }),
];

export function sorted(entities: Entity[]): Entity[] {
  return entities.sort((a, b) => (a.id < b.id ? -1 : 1));
}

function countByDomain(entities: readonly Entity[]): Record<string, number> {
  const byDomain = new Map<string, number>();
  for (const { id } of entities) {
    byDomain.set(domainOf(id), (byDomain.get(domainOf(id)) ?? 0) + 1);
  }
  return Object.fromEntries(byDomain);
}

function summaryOf(view: View): JsonObject {
  const { config, registry } = view.home.layout;
  const entities = view.entities();
  const some = (names: readonly string[]): JsonObject => ({
    count: names.length,
    first: names.slice(0, MAX_SUMMARISED),
  });
  const where = (domain: string, state: string): JsonObject =>
    some(
      inDomain(entities, domain)
        .filter((entity) => entity.state === state)
        .map(({ id }) => id),
    );
  return {
    name: String(config.location_name ?? "Home"),
    temperature_unit: `°${view.temperatureUnit}`,
    entities: entities.length,
    domains: countByDomain(entities),
    areas: some(registry.all("area").map(({ name }) => name)),
    lights_on: where("light", "on"),
    unlocked: where("lock", "unlocked"),
    open_covers: where("cover", "open"),
    unavailable: entities.filter(({ state }) => state === "unavailable").length,
  };
}

function issueOf({ id, state, attributes, updated }: Entity): string | undefined {
  if (state === "unavailable" || (state === "unknown" && !STATELESS.has(domainOf(id)))) {
    return state;
  }
  if (domainOf(id) !== "sensor") {
    return undefined;
  }
  const degrees = attributes.device_class === "temperature" ? numberIn(state) : undefined;
  const celsius =
    degrees !== undefined && attributes.unit_of_measurement === "°F"
      ? (degrees - 32) / 1.8
      : degrees;
  if (
    celsius !== undefined &&
    (celsius < PLAUSIBLE_CELSIUS.least || celsius > PLAUSIBLE_CELSIUS.most)
  ) {
    return "implausible temperature";
  }
  return Date.now() / 1000 - updated > STALE_AFTER_S ? "not updated for 24 hours" : undefined;
}
