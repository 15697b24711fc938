// Runs a plan that the gate has allowed, and reports how each entity's state changed.
import { once } from "node:events";
import { isDeepStrictEqual } from "node:util";
import { maskText } from "../audit/mask.js";
import { type Json, type JsonObject, membersOf, objectAt, valueAt } from "../json/value.js";
import type { Plan } from "./plan.js";
import { HomeError, type Session } from "./session.js";
import { domainOf, type Entity } from "./states.js";
import { lookUpService } from "./steps.js";
import type { View } from "./view.js";

interface Batch {
  readonly service: string;
  readonly data: JsonObject;
  readonly ids: string[];
}

/** Many devices report their new state a moment after the call has returned. */
const STATE_CHANGE_WAIT_MS = 1500;
const MAX_REPORTED = 50;
const RESTING_STATE: Readonly<Record<string, string>> = {
  turn_on: "on",
  turn_off: "off",
  lock: "locked",
  unlock: "unlocked",
  open_cover: "open",
  close_cover: "closed",
};

/** Returns every entity whose state the plan may change. */
export function touchedBy(plan: Plan): string[] {
  const ids = Object.entries(plan).flatMap(([id, step]) => [
    step.untargeted ? [] : id,
    step.reaches ?? [],
  ]);
  return [...new Set(ids.flat())];
}

export async function execute(view: View, session: Session, plan: Plan): Promise<JsonObject> {
  const before = view.entities(touchedBy(plan));
  const errors = new Map<string, string>();
  const responses: Json[] = [];
  await Promise.all(
    batchesOf(plan).map(async (batch) => {
      try {
        responses.push(valueAt(await send(view, session, batch), "response") ?? null);
      } catch (error) {
        if (!(error instanceof HomeError)) {
          throw error;
        }
        const message = view.scrubText(maskText(error.message, [String(batch.data.code ?? "\0")]));
        for (const id of batch.ids.length > 0 ? batch.ids : [batch.service]) {
          errors.set(id, message);
        }
      }
    }),
  );
  await waitForStateChanges(
    view,
    before.filter((entity) => !errors.has(entity.id) && mayChange(entity, plan)),
  );
  const entities = before.map((entity) => reportOf(view, entity, errors.get(entity.id)));
  const [response] = responses.filter((one) => one !== null);
  return {
    summary: summaryOf(entities, errors),
    ok:
      errors.size === 0 &&
      (entities.length === 0 || entities.some(({ result }) => result !== "unavailable")),
    changed: entities.some(({ result }) => result === "changed"),
    entities,
    response: response && view.scrub(response),
  };
}

/** The audit log has every entity; the model is told of the first few. */
export function abridge(outcome: JsonObject): JsonObject {
  const { entities } = outcome;
  return Array.isArray(entities)
    ? { ...outcome, entities: entities.slice(0, MAX_REPORTED) }
    : outcome;
}

function batchesOf(plan: Plan): Batch[] {
  const batches = new Map<string, Batch>();
  for (const [id, { service, data = {}, untargeted }] of Object.entries(plan)) {
    const key = JSON.stringify([service, data]);
    const batch = batches.get(key) ?? { service, data, ids: [] };
    batch.ids.push(...(untargeted ? [] : [id]));
    batches.set(key, batch);
  }
  return [...batches.values()];
}

function send(view: View, session: Session, { service, data, ids }: Batch): Promise<Json> {
  const domain = domainOf(service);
  const isApplied = service === "scene.apply";
  return session.send("call_service", {
    domain,
    service: service.slice(domain.length + 1),
    service_data: isApplied ? { entities: Object.fromEntries(ids.map((id) => [id, data])) } : data,
    target: ids.length > 0 && !isApplied ? { entity_id: ids } : undefined,
    return_response: lookUpService(view, service)?.response ? true : undefined,
  });
}

function mayChange({ id, state }: Entity, plan: Plan): boolean {
  const step = plan[id];
  const resting =
    step && !step.data && RESTING_STATE[step.service.slice(step.service.indexOf(".") + 1)];
  return step !== undefined && state !== "unavailable" && state !== resting;
}

/** Waits until each entity has a newer state, or until `STATE_CHANGE_WAIT_MS` has passed. */
export async function waitForStateChanges(view: View, awaited: readonly Entity[]): Promise<void> {
  const { states } = view.home;
  const signal = AbortSignal.timeout(STATE_CHANGE_WAIT_MS);
  while (!signal.aborted && awaited.some((entity) => states.byId.get(entity.id) === entity)) {
    await once(states, "change", { signal }).catch(() => undefined);
  }
}

function reportOf(view: View, before: Entity, error: string | undefined): JsonObject {
  const after = view.find(before.id) ?? { ...before, state: "unavailable" };
  const [was, is] = [before, after].map((entity) => objectAt(view.scrub(entity.attributes)));
  const names = [
    ...new Set(
      [was, is].flatMap((attributes) => membersOf(attributes ?? {}).map(([name]) => name)),
    ),
  ];
  const differing = names.filter((name) => !isDeepStrictEqual(was?.[name], is?.[name]));
  const side = (entity: Entity, attributes: JsonObject = {}): JsonObject => ({
    ...Object.fromEntries(differing.map((name) => [name, attributes[name]])),
    state: view.stateOf(entity),
  });
  const change = before.state !== after.state || differing.length > 0 ? "changed" : "unchanged";
  const outcome = error ? "failed" : change;
  const result = after.state === "unavailable" ? "unavailable" : outcome;
  return { entity_id: before.id, result, before: side(before, was), after: side(after, is), error };
}

function summaryOf(entities: readonly JsonObject[], errors: ReadonlyMap<string, string>): string {
  const counts = ["changed", "unchanged", "unavailable", "failed"].flatMap((result) => {
    const count = entities.filter((entity) => entity.result === result).length;
    return count > 0 ? `${count} ${result}` : [];
  });
  const said = [...new Set(errors.values())].map((message) => `Home Assistant said: ${message}`);
  const accepted =
    errors.size === 0 ? ["Home Assistant accepted the call. It has no state to check."] : [];
  return [...(counts.length > 0 ? [`${counts.join(", ")}.`] : accepted), ...said].join(" ");
}
