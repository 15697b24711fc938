// The tools that see or do more than a home's daily use needs. A policy has to turn them on.

import * as z from "zod";
import {
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  parseJson,
  valueAt,
} from "../../json/value.js";
import type { Resolution } from "../../policy/evaluate/targets.js";
import { shorten } from "../../text/visible.js";
import { waitForStateChanges } from "../execute.js";
import { targetOf } from "../plan.js";
import { HomeError, NoAnswerError, type Session } from "../session.js";
import { domainOf } from "../states.js";
import { ToolCallError, timeOf, type View } from "../view.js";
import { entityId, PAGED, PAGING, PERIOD, page, periodOf, tool } from "./tool.js";

const MAX_RENDERING_LENGTH = 8000;
const RENDER_S = 5;
/**
 * A model may not fire these events. They could answer an approval, or change what rules believe
 * about the home.
 */
const RESERVED_EVENT =
  /^(mobile_app_|ios[._]|html5_|state_|call_service$|homeassistant_|service_|core_config)|_registry_updated$/i;
const READ_BY_RULES = ["device_class", "entity_id", "group_entities", "group_members", "mode"];

const object = z.record(z.string(), z.any());

export const EXTENDED = [
  tool({
    name: "get_logbook",
    description: "What happened in the home, newest first. By default, in the last 24 hours.",
    access: "read",
    isExtended: true,
    input: { entity_id: entityId.optional(), ...PERIOD, ...PAGING },
    output: { ...PAGED, entries: z.array(z.looseObject({ time: z.string() })) },
    run: async ({ entity_id, ...options }, { view, session }) => {
      const { start, end } = periodOf(options);
      const entity_ids = entity_id === undefined ? undefined : [view.entity(entity_id).id];
      const entries = await session().send<JsonObject[]>("logbook/get_events", {
        start_time: start,
        end_time: end,
        entity_ids,
      });
      const shown = entries.filter((entry) => !view.isHidden(String(entry.entity_id))).reverse();
      return page("entries", shown, options, (entry) => logbookEntry(view, entry));
    },
  }),
  tool({
    name: "render_template",
    description: "Renders a Jinja template in Home Assistant.",
    access: "read",
    isExtended: true,
    input: { template: z.string().max(20_000), variables: object.optional() },
    output: { result: z.string() },
    run: async (fields, { view, session, gate }) => {
      if (gate.policy().homeAssistant.hide.length > 0) {
        throw new ToolCallError(
          "prohibited",
          "A template can read any entity, so none is rendered while some are hidden.",
        );
      }
      const result = await render(session(), fields);
      const text = typeof result === "string" ? result : JSON.stringify(result);
      return { result: shorten(view.scrubText(withoutTokens(view, text)), MAX_RENDERING_LENGTH) };
    },
  }),
  tool({
    name: "get_camera_image",
    description: "A camera's current picture.",
    access: "read",
    isExtended: true,
    input: { entity_id: entityId },
    output: { entity_id: z.string() },
    resolve: (args, view) => onEntity(view, args, "camera"),
    run: async ({ entity_id }, { view, session }) => {
      const { id } = view.entity(entity_id);
      const { bytes, type } = await session().rest(`camera_proxy/${id}`);
      const mimeType = type.replace(/;.*/, "").replace("/jpg", "/jpeg");
      return { entity_id: id, image: { type: "image", mimeType, data: bytes.toString("base64") } };
    },
  }),
  tool({
    name: "get_calendar_events",
    description: "A calendar's events. By default, of the next seven days.",
    access: "read",
    isExtended: true,
    input: { entity_id: entityId, ...PERIOD, ...PAGING },
    output: { ...PAGED, events: z.array(z.looseObject({ start: z.string(), end: z.string() })) },
    resolve: (args, view) => onEntity(view, args, "calendar"),
    run: async ({ entity_id, ...options }, { view, session }) => {
      const query = new URLSearchParams(periodOf(options, 7));
      const { bytes } = await session().rest(`calendars/${view.entity(entity_id).id}?${query}`);
      return page("events", listAt(parseJson(String(bytes))), options, (event) => {
        const { summary, description, location } = objectAt(view.scrub(event));
        const [start, end] = ["start", "end"].map((edge) =>
          String(Object.values(objectAt(event, edge))[0]),
        );
        return { summary, start, end, description, location };
      });
    },
  }),
  tool({
    name: "fire_event",
    description: "Fires an event on Home Assistant's bus, which may set off automations.",
    access: "write",
    isExtended: true,
    input: { event_type: z.string().regex(/^[\w.:-]{1,64}$/), event_data: object.optional() },
    output: { fired: z.string() },
    run: async (fields, { session }) => {
      if (RESERVED_EVENT.test(fields.event_type)) {
        throw new ToolCallError(
          "prohibited",
          `Only Home Assistant and its apps may fire ${fields.event_type}.`,
        );
      }
      await session().send("fire_event", fields);
      return { fired: fields.event_type };
    },
  }),
  tool({
    name: "set_state",
    description:
      "Overwrites what Home Assistant believes an entity's state to be. It operates no device.",
    access: "write",
    isExtended: true,
    input: { entity_id: entityId, state: z.string().max(255), attributes: object.optional() },
    output: { entities: z.array(z.looseObject({ entity_id: z.string() })) },
    resolve: (args, view) => onEntity(view, args),
    run: async ({ entity_id, state, attributes = {} }, { view, session }) => {
      const before = view.entity(entity_id);
      const forged = READ_BY_RULES.find((name) => name in attributes);
      if (forged) {
        throw new ToolCallError(
          "prohibited",
          `Rules rely on the attribute "${forged}", so it can't be set.`,
        );
      }
      await session().rest(`states/${before.id}`, {
        state,
        attributes: { ...before.attributes, ...attributes },
      });
      await waitForStateChanges(view, [before]);
      const sides = {
        before: { state: view.stateOf(before) },
        after: { state: view.stateOf({ ...before, state }) },
      };
      return { entities: [{ entity_id: before.id, ...sides }] };
    },
  }),
];

/** Resolves the call of a tool that targets an entity without calling a service on it. */
function onEntity(
  view: View,
  args: JsonObject & { entity_id: string },
  domain?: string,
): Resolution {
  const { id } = view.entity(args.entity_id);
  if (domain !== undefined && domainOf(id) !== domain) {
    throw new ToolCallError("invalid_arguments", `${id} is not a ${domain}.`);
  }
  return {
    kind: "resolution",
    parts: [{ targets: [targetOf(view, id, [])], arguments: args }],
    assemble: ([judged]) => ({ ...judged, entity_id: id }),
  };
}

function logbookEntry(
  view: View,
  { when, entity_id, state, name, message }: JsonObject,
): JsonObject {
  const attributes = view.find(String(entity_id))?.attributes ?? {};
  const shown = typeof state === "string" ? view.stateOf({ state, attributes }) : undefined;
  return {
    time: timeOf(Number(when)),
    state: shown,
    ...objectAt(view.scrub({ entity_id, name, message })),
  };
}

/** A template is a subscription, of which only the first event is wanted. */
async function render(session: Session, fields: JsonObject): Promise<Json> {
  let onEvent: (event: Json) => void = () => undefined;
  const first = new Promise<Json>((resolve) => {
    onEvent = (event) => (valueAt(event, "level") === "WARNING" ? undefined : resolve(event));
  });
  const options = { ...fields, report_errors: true, timeout: RENDER_S };
  const end = await session.subscribe("render_template", options, onEvent);
  const timer = setTimeout(() => onEvent(null), 2000 * RENDER_S);
  const event = await first;
  clearTimeout(timer);
  await end();
  if (event === null) {
    throw new NoAnswerError("Home Assistant did not render the template");
  }
  const { error, result = null } = objectAt(event);
  if (error !== undefined) {
    throw new HomeError("template_error", String(error));
  }
  return result;
}

function withoutTokens(view: View, text: string): string {
  const tokens = view.entities().flatMap(({ attributes }) => attributes.access_token ?? []);
  return tokens.reduce<string>((rest, token) => rest.replaceAll(String(token), "[masked]"), text);
}
