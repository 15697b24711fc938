// The state of the demo home, and how it answers Home Assistant's commands.
import { EventEmitter } from "node:events";
import { isDeepStrictEqual } from "node:util";
import {
  type Json,
  type JsonObject,
  listAt,
  membersOf,
  objectAt,
  valueAt,
} from "../../json/value.js";
import { HomeError } from "../session.js";
import { domainOf } from "../states.js";
import { DEMO_ENTITIES, DEMO_REGISTRIES, DEMO_ROUTINES, type DemoEntity } from "./entities.js";
import { ENTITY_SERVICES, serviceCatalogue } from "./services.js";

interface Change {
  readonly entity_id: string;
  readonly state: string;
  readonly when: number;
}

interface HouseEvents {
  /** As `subscribe_entities` sends it. */
  difference: [difference: JsonObject];
  event: [type: string, data: JsonObject];
}

const MAX_CHANGES = 10_000;
const now = (): number => Date.now() / 1000;

export class House extends EventEmitter<HouseEvents> {
  readonly entities: Map<string, DemoEntity>;
  readonly #changes: Change[] = [];
  readonly #built = now();
  #temperatureUnit = "°C";

  constructor(more: Readonly<Record<string, DemoEntity>> = {}) {
    super();
    this.entities = new Map(Object.entries({ ...DEMO_ENTITIES, ...more }));
  }

  /** The first event of `subscribe_entities`. */
  snapshot(): JsonObject {
    const all = [...this.entities].map(([id, { state, attributes }]) => [
      id,
      { s: state, a: attributes, lc: this.#built },
    ]);
    return { a: Object.fromEntries(all) };
  }

  set(id: string, { state, ...attributes }: JsonObject): void {
    const before = this.entities.get(id) ?? { state: "unknown", attributes: {} };
    const after = {
      ...before,
      state: String(state ?? before.state),
      attributes: { ...before.attributes, ...attributes },
    };
    this.entities.set(id, after);
    if (after.state !== before.state) {
      this.#changes.push({ entity_id: id, state: after.state, when: now() });
      this.#changes.splice(0, this.#changes.length - MAX_CHANGES);
    }
    if (!isDeepStrictEqual(before, after)) {
      this.emit("difference", {
        c: { [id]: { "+": { s: after.state, a: attributes, lc: now() } } },
      });
    }
  }

  /** Throws a `HomeError`, with the code that Home Assistant gives. */
  answer(command: JsonObject): Json {
    const registry = /^config\/(\w+)_registry\/list$/.exec(String(command.type))?.[1];
    if (registry) {
      const entries = [...this.entities].flatMap(([entity_id, { entry }]) =>
        entry ? { entity_id, ...entry } : [],
      );
      return listAt({ ...DEMO_REGISTRIES, entity: entries }, registry);
    }
    switch (command.type) {
      case "get_config":
        return this.#config();
      case "get_services":
        return serviceCatalogue();
      case "get_states":
        return [...this.entities].map(([entity_id, { state, attributes }]) => ({
          entity_id,
          state,
          attributes,
        }));
      case "config/core/update":
        this.#temperatureUnit = command.unit_system === "metric" ? "°C" : "°F";
        this.emit("event", "core_config_updated", {});
        return null;
      case "call_service":
        this.#call(command);
        return { context: { id: "demo" } };
      case "fire_event":
        this.emit("event", String(command.event_type), objectAt(command, "event_data"));
        return { context: { id: "demo" } };
      case "history/history_during_period":
        return Object.fromEntries(
          listAt(command, "entity_ids").map((id) => [id, this.#history(String(id))]),
        );
      case "logbook/get_events":
        return this.#changes
          .filter(
            ({ entity_id }) =>
              !command.entity_ids || listAt(command, "entity_ids").includes(entity_id),
          )
          .map((change) => ({ ...change }));
      case "system_log/list":
        return [
          {
            name: "demo",
            message: ["This home is simulated."],
            level: "WARNING",
            timestamp: this.#built,
            count: 1,
          },
        ];
      default:
        throw new HomeError("unknown_command", "Unknown command.");
    }
  }

  #config(): JsonObject {
    const unit_system = { temperature: this.#temperatureUnit };
    const components = Object.keys(serviceCatalogue());
    return {
      location_name: "Demo home",
      latitude: 51.5,
      version: "2024.3.3",
      state: "RUNNING",
      time_zone: "UTC",
      unit_system,
      components,
    };
  }

  #history(id: string): Json {
    const first = { s: DEMO_ENTITIES[id]?.state ?? "unknown", lu: this.#built };
    const own = this.#changes.filter(({ entity_id }) => entity_id === id);
    return [first, ...own.map(({ state, when }) => ({ s: state, lu: when }))];
  }

  #call(command: JsonObject): void {
    const [domain, service] = [String(command.domain), String(command.service)];
    const { entity_id = [], ...data } = {
      ...objectAt(command, "service_data"),
      ...objectAt(command, "target"),
    };
    if (valueAt(serviceCatalogue(), domain, service) === undefined) {
      throw new HomeError("not_found", `Service ${domain}.${service} not found.`);
    }
    this.emit("event", "call_service", { domain, service, service_data: { ...data, entity_id } });
    const ids = [entity_id].flat().map(String);
    for (const [id, wanted] of service === "apply" ? membersOf(objectAt(data, "entities")) : []) {
      this.set(id, objectAt(wanted));
    }
    for (const id of domain === "script" ? [...ids, `script.${service}`] : ids) {
      this.#act(id, domain, service, data);
    }
  }

  /** Like the real one, it passes over what is unknown or unavailable without a word. */
  #act(id: string, domain: string, service: string, data: JsonObject): void {
    const entity = this.entities.get(id);
    if (!entity || entity.state === "unavailable" || domainOf(id) !== domain) {
      return;
    }
    this.set(id, ENTITY_SERVICES[domain]?.[service]?.(data, entity) ?? {});
    for (const [member, state] of Object.entries(DEMO_ROUTINES[id] ?? {})) {
      this.set(member, { state });
    }
    for (const member of listAt(entity.attributes, "entity_id")) {
      this.#act(String(member), domain, service, data);
    }
  }
}
