// Finds the entities that a call affects through another one: the members of a group or a scene,
// and a switch that is also shown as a light, a cover or a lock.
import { isList, isObject, type Json, listAt, membersOf } from "../json/value.js";
import type { Home } from "./home.js";
import { domainOf, type Entity } from "./states.js";

export interface Leaf {
  readonly entity: Entity;
  /** The groups through which it was found. */
  readonly via: readonly Entity[];
}

/**
 * Expands groups into their members, so that a call is sent to exactly the ids that were judged.
 */
export function leavesOf(home: Home, entities: readonly Entity[]): Leaf[] {
  const leaves = new Map<string, { entity: Entity; via: Set<Entity> }>();
  for (const root of entities) {
    // Each group is expanded once for each root, so groups that contain each other do not loop.
    const opened = new Map<Entity, Entity[]>([[root, []]]);
    for (const [entity, via] of opened) {
      const members = groupMembers(home, entity);
      for (const member of members ?? []) {
        opened.set(member, opened.get(member) ?? [...via, entity]);
      }
      if (!members) {
        leaves.set(entity.id, {
          entity,
          via: new Set([...(leaves.get(entity.id)?.via ?? []), ...via]),
        });
      }
    }
  }
  return [...leaves.values()].map(({ entity, via }) => ({ entity, via: [...via] }));
}

/**
 * Returns the members of an entity that only passes calls on to them, and undefined for any other.
 */
function groupMembers(home: Home, { id, attributes }: Entity): Entity[] | undefined {
  const domain = domainOf(id);
  const ids = idsIn(attributes.entity_id);
  const isHelper =
    domain !== "scene" && ids.length > 0 && ids.every((one) => domainOf(one) === domain);
  return domain === "group" || isHelper
    ? ids.flatMap((one) => home.states.byId.get(one) ?? [])
    : undefined;
}

/**
 * Returns the other entities that Home Assistant or a device acts on when these entities are used.
 */
export function indirectlyAffected(home: Home, ids: readonly string[]): string[] {
  const reached = new Set(ids);
  for (const id of reached) {
    const { entity_id, group_entities, group_members } = home.states.byId.get(id)?.attributes ?? {};
    for (const other of [
      entity_id,
      group_entities,
      group_members,
      home.layout.registry.twinOf(id),
    ].flatMap(idsIn)) {
      reached.add(other);
    }
  }
  return [...reached].filter((id) => !ids.includes(id));
}

/** Returns the entities that the service data names anywhere, as a value or as a key. */
export function mentionedIn(home: Home, value: Json): string[] {
  if (isList(value) || isObject(value)) {
    const parts = isList(value) ? value : membersOf(value).flat();
    return parts.flatMap((part) => mentionedIn(home, part));
  }
  return idsIn(value).filter((id) => home.states.byId.has(id));
}

function idsIn(value: Json | undefined): string[] {
  const written = typeof value === "string" ? value.split(",") : listAt(value);
  return written.flatMap((id) =>
    typeof id === "string" && id.includes(".") ? id.trim().toLowerCase() : [],
  );
}
