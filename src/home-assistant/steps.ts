// Splits a service call into one step for each entity, and finds what each step affects indirectly.
import { isObject, type JsonObject, membersOf, objectAt } from "../json/value.js";
import { didYouMean } from "../text/suggest.js";
import { shorten } from "../text/visible.js";
import { type CallTarget, parseCallTarget, withoutTarget } from "./call-target.js";
import type { ServiceDefinition } from "./home.js";
import type { Action } from "./quantities.js";
import { indirectlyAffected, leavesOf, mentionedIn } from "./related-entities.js";
import { domainOf, type Entity } from "./states.js";
import { ToolCallError, type View } from "./view.js";

export interface ServiceCall {
  readonly service: string;
  readonly target: JsonObject;
  readonly data: JsonObject;
  /**
   * When true, turning on or off also works on a lock, a cover or a valve that the call names by
   * id.
   */
  readonly isLenient?: boolean;
}

export interface Step {
  readonly entity: Entity | undefined;
  /**
   * The action is undefined for a group's member that the call does not apply to. That member is
   * still judged.
   */
  readonly action: Action | undefined;
  readonly via: readonly Entity[];
  /** The entities that the step affects indirectly, and to which it may do anything. */
  readonly reaches: readonly string[];
}

const MAX_STEPS = 1000;
const SWITCHING = /^homeassistant\.(turn_on|turn_off|toggle)$/;

/**
 * These services mean on and off in their domains, as they do for Home Assistant's own assistant.
 */
const ON_AND_OFF: Readonly<Record<string, readonly [on: string, off: string]>> = {
  lock: ["lock", "unlock"],
  cover: ["open_cover", "close_cover"],
  valve: ["open_valve", "close_valve"],
};
const IS_OFF = new Set([
  "off",
  "closed",
  "closing",
  "unlocked",
  "unlocking",
  "open:lock",
  "standby",
]);

export function stepsOf(view: View, call: ServiceCall): Step[] {
  const definition = requireService(view, call.service);
  const target = parseCallTarget(view, [call.target, call.data]);
  const data = withoutTarget(call.data);
  const steps = allSteps(view, { ...call, data }, definition, target);
  if (!steps.some((step) => step.action)) {
    const advice = target.isGiven
      ? "matches no entity that it can act on"
      : "is missing. Give an entity_id";
    throw new ToolCallError("invalid_arguments", `The target of ${call.service} ${advice}.`);
  }
  if (steps.length > MAX_STEPS) {
    throw new ToolCallError(
      "too_large",
      `This call is on ${steps.length} entities. The limit is ${MAX_STEPS}.`,
    );
  }
  return steps;
}

export function lookUpService(view: View, service: string): ServiceDefinition | undefined {
  const domain = domainOf(service);
  return view.home.layout.services.get(domain)?.get(service.slice(domain.length + 1));
}

export function servicesOf(view: View, domain: string): string[] {
  return [...(view.home.layout.services.get(domain)?.keys() ?? [])].map(
    (name) => `${domain}.${name}`,
  );
}

function requireService(view: View, service: string): ServiceDefinition {
  const definition =
    view.isHidden(service) && domainOf(service) === "script"
      ? undefined
      : lookUpService(view, service);
  if (definition) {
    return definition;
  }
  const known = servicesOf(view, domainOf(service)).filter((one) => !view.isHidden(one));
  const hint = didYouMean(service, known) || " Read ha://services to see which there are.";
  throw new ToolCallError(
    "invalid_arguments",
    `There is no service "${shorten(service, 100)}".${hint}`,
  );
}

function allSteps(
  view: View,
  call: ServiceCall,
  definition: ServiceDefinition,
  target: CallTarget,
): Step[] {
  if (call.service === "scene.apply") {
    return appliedSteps(view, call.data);
  }
  return target.isGiven || definition.target
    ? targetedSteps(view, call, definition, target)
    : [untargetedStep(view, call.service, call.data)];
}

function targetedSteps(
  view: View,
  call: ServiceCall,
  definition: ServiceDefinition,
  target: CallTarget,
): Step[] {
  if (target.isAll && domainOf(call.service) === "homeassistant") {
    throw new ToolCallError(
      "invalid_arguments",
      '"all" needs a service of one domain, such as light.turn_off.',
    );
  }
  const serviceFor = (entity: Entity, isNamed: boolean): string | undefined =>
    effectiveService(view, call, definition, entity, isNamed && call.isLenient === true);
  const expanded = target.expanded.filter((entity) => serviceFor(entity, false) !== undefined);
  const mentioned = mentionedIn(view.home, call.data);
  return leavesOf(view.home, [...target.named, ...expanded]).flatMap(({ entity, via }): Step[] => {
    const isNamed = [entity, ...via].some(
      (one) => target.named.includes(one) && domainOf(one.id) !== "group",
    );
    const service = serviceFor(entity, isNamed);
    if (service === undefined || view.isHidden(entity.id)) {
      const isJudged =
        service === undefined && SWITCHING.test(call.service) && !view.isHidden(entity.id);
      return isJudged ? [{ entity, action: undefined, via, reaches: [] }] : [];
    }
    const reaches = [...mentioned, ...indirectlyAffected(view.home, [entity.id, ...mentioned])];
    return [{ entity, action: { service, data: call.data }, via, reaches }];
  });
}

/**
 * Returns the service that really acts on the entity. A toggle is resolved to on or off here, so
 * that rules see which way it goes.
 */
function effectiveService(
  view: View,
  { service }: ServiceCall,
  definition: ServiceDefinition,
  { id, state }: Entity,
  isLenient: boolean,
): string | undefined {
  const domain = domainOf(id);
  const name = service.slice(service.indexOf(".") + 1);
  const isSwitching = SWITCHING.test(service);
  const applies = isSwitching
    ? lookUpService(view, `${domain}.${name}`) || (isLenient && domain in ON_AND_OFF)
    : domainsOf(service, definition)?.includes(domain) !== false;
  if (!applies) {
    return undefined;
  }
  if (!isSwitching && service !== `${domain}.toggle`) {
    return service;
  }
  const [on, off] = ON_AND_OFF[domain] ?? ["turn_on", "turn_off"];
  const isOff = IS_OFF.has(state) || IS_OFF.has(`${state}:${domain}`);
  return `${domain}.${name === "turn_on" || (name === "toggle" && isOff) ? on : off}`;
}

/** Returns the domains that a service acts on, or undefined if it takes entities of any domain. */
function domainsOf(service: string, { target }: ServiceDefinition): string[] | undefined {
  const filters = target?.entity ?? [];
  if (filters.length > 0 && filters.every((filter) => filter.domain)) {
    return filters.flatMap((filter) => filter.domain ?? []);
  }
  return target && domainOf(service) !== "homeassistant" && filters.length === 0
    ? [domainOf(service)]
    : undefined;
}

/**
 * Each script is also a service, so calling that service counts as affecting the script's entity.
 */
function untargetedStep(view: View, service: string, data: JsonObject): Step {
  const named = [
    ...mentionedIn(view.home, data),
    ...(domainOf(service) === "script" ? mentionedIn(view.home, service) : []),
  ];
  const reaches = [...named, ...indirectlyAffected(view.home, named)];
  return { entity: undefined, action: { service, data }, via: [], reaches };
}

/** `scene.apply` has its entities as keys, and for each a state or an object with one. */
function appliedSteps(view: View, data: JsonObject): Step[] {
  return membersOf(objectAt(data, "entities")).flatMap(([id, wanted]) =>
    leavesOf(view.home, [view.entity(id)])
      .filter(({ entity }) => !view.isHidden(entity.id))
      .map(({ entity, via }) => ({
        entity,
        via,
        action: { service: "scene.apply", data: isObject(wanted) ? wanted : { state: wanted } },
        reaches: [entity.id, ...indirectlyAffected(view.home, [entity.id])],
      })),
  );
}
