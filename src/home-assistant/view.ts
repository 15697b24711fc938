// The home as the model may see it: without hidden entities, tokens and codes.
import { MASK, maskText } from "../audit/mask.js";
import { isList, type Json, type JsonObject, mapChildren, valueAt } from "../json/value.js";
import { closestNames } from "../text/suggest.js";
import { shorten } from "../text/visible.js";
import type { Home } from "./home.js";
import type { Collection, CollectionKind } from "./registry.js";
import { domainOf, type Entity } from "./states.js";

/** A tool call cannot be carried out as written. The message is for the model. */
export class ToolCallError extends Error {
  override readonly name = "AskError";
  readonly code:
    | "unknown_entity"
    | "invalid_arguments"
    | "too_large"
    | "upstream_failed"
    | "prohibited";

  constructor(code: ToolCallError["code"], message: string) {
    super(message);
    this.code = code;
  }
}

const SECRET_ATTRIBUTE = /(^|_)(token|password|secret|pin|usercode|codes?)$|^entity_picture/i;
const ENTITY_ID = /\b[a-z_]{2,40}\.[a-z\d_]{1,200}/g;
const MAX_TEXT_LENGTH = 500;
const MAX_LIST_LENGTH = 50;

export class View {
  readonly home: Home;
  readonly isHidden: (id: string) => boolean;

  constructor(home: Home, isHidden: (id: string) => boolean) {
    this.home = home;
    this.isHidden = isHidden;
  }

  get temperatureUnit(): "C" | "F" {
    return valueAt(this.home.layout.config, "unit_system", "temperature") === "°F" ? "F" : "C";
  }

  find(id: string): Entity | undefined {
    return this.isHidden(id) ? undefined : this.home.states.byId.get(id);
  }

  entities(ids: Iterable<string> = this.home.states.byId.keys()): Entity[] {
    return [...ids].flatMap((id) => this.find(id) ?? []);
  }

  /** Throws the same error for a hidden entity as for one that does not exist. */
  entity(written: string): Entity {
    const id = written.trim().toLowerCase();
    const entity = this.find(id);
    if (entity) {
      return entity;
    }
    const spellings = this.entities().flatMap((one) =>
      [one.id, one.id.slice(one.id.indexOf(".") + 1), nameOf(one)].map(
        (name) => [name, one] as const,
      ),
    );
    const byName = new Map(spellings);
    const close = [id, id.slice(id.indexOf(".") + 1)].flatMap((typed) =>
      closestNames(typed, byName.keys()),
    );
    const nearest = [...new Set(close.flatMap((name) => byName.get(name) ?? []))].slice(0, 3);
    const hint = nearest.map((one) => `${one.id} (${nameOf(one)})`).join(", ");
    const advice = hint ? `Nearest: ${hint}.` : "Use list_entities to find its id.";
    throw new ToolCallError(
      "unknown_entity",
      `There is no entity "${shorten(written, 100)}". ${advice}`,
    );
  }

  collection(kind: CollectionKind, written: string): Collection {
    const { registry } = this.home.layout;
    const found = registry.find(kind, written);
    if (found) {
      return found;
    }
    const names = kind === "device" ? [] : registry.all(kind).map(({ name }) => name);
    const known =
      names.length > 0 ? ` There are: ${names.slice(0, MAX_LIST_LENGTH).join(", ")}.` : "";
    throw new ToolCallError(
      "unknown_entity",
      `There is no ${kind} "${shorten(written, 100)}".${known}`,
    );
  }

  brief(entity: Entity): JsonObject {
    return {
      entity_id: entity.id,
      name: nameOf(entity),
      state: this.stateOf(entity),
      unit: entity.attributes.unit_of_measurement?.toString(),
      area: this.home.layout.registry.placementOf(entity.id).area?.name,
    };
  }

  full(entity: Entity): JsonObject {
    const { friendly_name, unit_of_measurement, ...attributes } = entity.attributes;
    const { labels } = this.home.layout.registry.placementOf(entity.id);
    return {
      ...this.brief(entity),
      labels: labels.length > 0 ? labels.map(({ name }) => name) : undefined,
      attributes: this.scrub(attributes),
      last_changed: timeOf(entity.changed),
    };
  }

  stateOf({ attributes, state }: Pick<Entity, "attributes" | "state">): string {
    return attributes.mode === "password" ? MASK : this.scrubText(state);
  }

  /** Removes secrets and hidden entities from a value, and shortens long texts and lists. */
  scrub(value: Json): Json {
    if (typeof value === "string") {
      return shorten(this.scrubText(value), MAX_TEXT_LENGTH);
    }
    if (isList(value)) {
      const shown = value.filter((item) => !(typeof item === "string" && this.#namesHidden(item)));
      const more =
        shown.length > MAX_LIST_LENGTH ? [`… and ${shown.length - MAX_LIST_LENGTH} more`] : [];
      return [...shown.slice(0, MAX_LIST_LENGTH).map((item) => this.scrub(item)), ...more];
    }
    return mapChildren(value, (child, key) =>
      child === null || SECRET_ATTRIBUTE.test(key) || this.#namesHidden(key)
        ? undefined
        : this.scrub(child),
    );
  }

  scrubText(text: string): string {
    return maskText(text, []).replace(ENTITY_ID, (id) => (this.#namesHidden(id) ? "[hidden]" : id));
  }

  #namesHidden(text: string): boolean {
    return this.home.states.byId.has(text) && this.isHidden(text);
  }
}

export function nameOf({ id, attributes }: Entity): string {
  return shorten(String(attributes.friendly_name ?? id), 100);
}

export function timeOf(seconds: number): string {
  return new Date(1000 * seconds).toISOString().replace(/\.\d+/, "");
}

export function inDomain(entities: readonly Entity[], domain: string | undefined): Entity[] {
  return entities.filter(({ id }) => domain === undefined || domainOf(id) === domain);
}
