// The adapter's resources. A long one is paged: its `next` is the URI of the page after it.
import { type Json, type JsonObject, listAt, objectAt, parseJson } from "../json/value.js";
import { sorted } from "./tools/reads.js";
import { page, type Toolbox } from "./tools/tool.js";
import { timeOf } from "./view.js";

type Reader = (toolbox: Toolbox, list: Lister) => JsonObject | Promise<JsonObject>;
type Lister = <T>(items: readonly T[], describe: (item: T) => JsonObject | string) => JsonObject;

const PAGE_SIZE = 100;
const SHOWN_CONFIG = [
  "location_name",
  "version",
  "time_zone",
  "unit_system",
  "country",
  "language",
  "currency",
  "state",
];

const LISTED: Readonly<Record<string, { readonly description: string; readonly read: Reader }>> = {
  states: {
    description: "Every entity's state, in brief.",
    read: ({ view }, list) => list(sorted(view.entities()), (entity) => view.brief(entity)),
  },
  config: {
    description: "The home's name, time zone and units. Its coordinates are left out.",
    read: ({ view }) =>
      Object.fromEntries(SHOWN_CONFIG.map((name) => [name, view.home.layout.config[name]])),
  },
  services: {
    description: "The names of the services, by domain. ha://services/{domain} has their fields.",
    read: ({ view }, list) =>
      list([...view.home.layout.services], ([domain, own]) => ({
        domain,
        services: [...own.keys()]
          .filter((name) => !(domain === "script" && view.isHidden(`script.${name}`)))
          .slice(0, PAGE_SIZE),
      })),
  },
  events: {
    description: "The types of event that something listens for.",
    read: async ({ session }, list) =>
      list(listAt(parseJson(String((await session().rest("events")).bytes))), (event) =>
        objectAt(event),
      ),
  },
  components: {
    description: "The integrations that are loaded.",
    read: ({ view }, list) =>
      list(listAt(view.home.layout.config, "components").toSorted(), String),
  },
  error_log: {
    description: "Home Assistant's recent warnings and errors.",
    read: async ({ view, session }, list) =>
      list(
        await session().send<JsonObject[]>("system_log/list"),
        ({ timestamp, level, name, message, count }) => ({
          time: timeOf(Number(timestamp)),
          ...objectAt(view.scrub({ level, name, message, count })),
        }),
      ),
  },
};

export const RESOURCES = Object.entries(LISTED).map(([name, { description }]) => ({
  uri: `ha://${name}`,
  name,
  description,
  mimeType: "application/json",
}));

export const RESOURCE_TEMPLATES = [
  { uriTemplate: "ha://states/{entity_id}", name: "state", description: "One entity in full." },
  {
    uriTemplate: "ha://services/{domain}",
    name: "domain services",
    description: "A domain's services and their fields.",
  },
].map((template) => ({ ...template, mimeType: "application/json" }));

export function needsLink(uri: string): boolean {
  return /^ha:\/\/(events|error_log)/.test(uri);
}

/** Resolves to undefined if there is no such resource. */
export async function readResource(uri: string, toolbox: Toolbox): Promise<JsonObject | undefined> {
  const [, base = "", name = "", part, offset = 0] =
    /^(ha:\/\/(\w+)(?:\/([\w.]+))?)(?:\?offset=(\d{1,9}))?$/.exec(uri) ?? [];
  const list: Lister = (items, describe) => {
    const { next_offset, ...rest } = page(
      name,
      items,
      { limit: PAGE_SIZE, offset: Number(offset) },
      describe,
    );
    return { ...rest, next: next_offset && `${base}?offset=${next_offset}` };
  };
  const { view } = toolbox;
  if (part === undefined) {
    return Object.hasOwn(LISTED, name) ? LISTED[name]?.read(toolbox, list) : undefined;
  }
  if (name === "states") {
    return view.full(view.entity(part));
  }
  const services = name === "services" ? view.home.layout.services.get(part) : undefined;
  const shown = [...(services ?? [])].filter(
    ([service]) => !(part === "script" && view.isHidden(`script.${service}`)),
  );
  const fieldsOf = (fields: Json | undefined): string[] => Object.keys(objectAt(fields));
  return (
    services &&
    list(shown, ([service, { description, fields }]) => ({
      service,
      description,
      fields: fieldsOf(fields),
    }))
  );
}
