// Turns a service call into steps, each on one entity, with all that the step reaches besides.
import { isObject, type JsonObject, membersOf, objectAt } from "../json/value.js";
import { didYouMean } from "../text/suggest.js";
import { shorten } from "../text/visible.js";
import { type Aim, aimOf, withoutTarget } from "./aim.js";
import type { ServiceFacts } from "./home.js";
import type { Action } from "./quantities.js";
import { leavesOf, mentionedIn, reachedThrough } from "./reach.js";
import { domainOf, type Entity } from "./states.js";
import { AskError, type View } from "./view.js";

export interface ServiceCall {
  readonly service: string;
  readonly target: JsonObject;
  readonly data: JsonObject;
  /** On and off also work on a lock, a cover or a valve that is named outright. */
  readonly isLenient?: boolean;
}

export interface Step {
  readonly entity: Entity | undefined;
  /** Undefined for a group's member that the call does not apply to. It is judged all the same. */
  readonly action: Action | undefined;
  readonly via: readonly Entity[];
  /** Entities to which the step may do anything. */
  readonly reaches: readonly string[];
}

const MOST_STEPS = 1000;
const SWITCHING = /^homeassistant\.(turn_on|turn_off|toggle)$/;

/** As Home Assistant's own assistant has them. */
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
  const facts = factsOf(view, call.service);
  const aim = aimOf(view, [call.target, call.data]);
  const data = withoutTarget(call.data);
  const steps = allSteps(view, { ...call, data }, facts, aim);
  if (!steps.some((step) => step.action)) {
    const advice = aim.isGiven
      ? "matches no entity that it can act on"
      : "is missing. Give an entity_id";
    throw new AskError("invalid_arguments", `The target of ${call.service} ${advice}.`);
  }
  if (steps.length > MOST_STEPS) {
    throw new AskError(
      "too_large",
      `This call is on ${steps.length} entities. The limit is ${MOST_STEPS}.`,
    );
  }
  return steps;
}

export function lookUpService(view: View, service: string): ServiceFacts | undefined {
  const domain = domainOf(service);
  return view.home.layout.services.get(domain)?.get(service.slice(domain.length + 1));
}

export function servicesOf(view: View, domain: string): string[] {
  return [...(view.home.layout.services.get(domain)?.keys() ?? [])].map(
    (name) => `${domain}.${name}`,
  );
}

function factsOf(view: View, service: string): ServiceFacts {
  const facts =
    view.isHidden(service) && domainOf(service) === "script"
      ? undefined
      : lookUpService(view, service);
  if (facts) {
    return facts;
  }
  const known = servicesOf(view, domainOf(service)).filter((one) => !view.isHidden(one));
  const hint = didYouMean(service, known) || " Read ha://services to see which there are.";
  throw new AskError("invalid_arguments", `There is no service "${shorten(service, 100)}".${hint}`);
}

function allSteps(view: View, call: ServiceCall, facts: ServiceFacts, aim: Aim): Step[] {
  if (call.service === "scene.apply") {
    return appliedSteps(view, call.data);
  }
  return aim.isGiven || facts.target
    ? aimedSteps(view, call, facts, aim)
    : [untargetedStep(view, call.service, call.data)];
}

function aimedSteps(view: View, call: ServiceCall, facts: ServiceFacts, aim: Aim): Step[] {
  if (aim.isAll && domainOf(call.service) === "homeassistant") {
    throw new AskError(
      "invalid_arguments",
      '"all" needs a service of one domain, such as light.turn_off.',
    );
  }
  const serviceFor = (entity: Entity, isNamed: boolean): string | undefined =>
    ownService(view, call, facts, entity, isNamed && call.isLenient === true);
  const swept = aim.swept.filter((entity) => serviceFor(entity, false) !== undefined);
  const mentioned = mentionedIn(view.home, call.data);
  return leavesOf(view.home, [...aim.named, ...swept]).flatMap(({ entity, via }): Step[] => {
    const isNamed = [entity, ...via].some(
      (one) => aim.named.includes(one) && domainOf(one.id) !== "group",
    );
    const service = serviceFor(entity, isNamed);
    if (service === undefined || view.isHidden(entity.id)) {
      const isJudged =
        service === undefined && SWITCHING.test(call.service) && !view.isHidden(entity.id);
      return isJudged ? [{ entity, action: undefined, via, reaches: [] }] : [];
    }
    const reaches = [...mentioned, ...reachedThrough(view.home, [entity.id, ...mentioned])];
    return [{ entity, action: { service, data: call.data }, via, reaches }];
  });
}

/** The service that really acts on the entity. A toggle is settled here, so rules see which way it goes. */
function ownService(
  view: View,
  { service }: ServiceCall,
  facts: ServiceFacts,
  { id, state }: Entity,
  isLenient: boolean,
): string | undefined {
  const domain = domainOf(id);
  const name = service.slice(service.indexOf(".") + 1);
  const isSwitching = SWITCHING.test(service);
  const applies = isSwitching
    ? lookUpService(view, `${domain}.${name}`) || (isLenient && domain in ON_AND_OFF)
    : domainsOf(service, facts)?.includes(domain) !== false;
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

/** Undefined if the service takes entities of any domain. */
function domainsOf(service: string, { target }: ServiceFacts): string[] | undefined {
  const filters = target?.entity ?? [];
  if (filters.length > 0 && filters.every((filter) => filter.domain)) {
    return filters.flatMap((filter) => filter.domain ?? []);
  }
  return target && domainOf(service) !== "homeassistant" && filters.length === 0
    ? [domainOf(service)]
    : undefined;
}

/** Each script is a service too. */
function untargetedStep(view: View, service: string, data: JsonObject): Step {
  const named = [
    ...mentionedIn(view.home, data),
    ...(domainOf(service) === "script" ? mentionedIn(view.home, service) : []),
  ];
  const reaches = [...named, ...reachedThrough(view.home, named)];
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
        reaches: [entity.id, ...reachedThrough(view.home, [entity.id])],
      })),
  );
}
