// The effect that a call has by its tool's action alone, in words that name what it acts on.
import { isList } from "../../json/value.js";
import { shorten } from "../../text/visible.js";
import type { Effect } from "../effect.js";
import { type Arguments, textOf } from "./arguments.js";
import type { Call } from "./call.js";
import { isIdOf } from "./profile.js";

const MAX_NAME_LENGTH = 80;
const MAX_LISTED_IDS = 3;

export function ownEffect(call: Call): Effect {
  const { verb, traits } = call.action;
  const what = description(call);
  return traits === undefined || traits.length === 0 ? { verb, what } : { verb, traits, what };
}

export function effectOnRepository(call: Call, repository: string): Effect {
  const effect = ownEffect(call);
  const isWhole = /\brepo(?:sitory)?$/.test(call.action.what ?? "");
  const what = isWhole ? `${call.action.what} ${repository}` : `${effect.what} in ${repository}`;
  return { ...effect, what, repository };
}

export function effectOnTable(call: Call, table: string): Effect {
  const { what: thing = "records" } = call.action;
  const isWhole = thing === "table" || thing === "collection";
  const what = isWhole ? `the ${thing} ${table}` : `${thing} in ${table}`;
  return { ...ownEffect(call), what, table };
}

/** Returns words such as "ticket 7", or "tables (project id abc)" if the id is another thing's. */
function description({ action, profile, args }: Call): string {
  const isGeneric = action.what === undefined || /^(?:kubectl|resources?)$/.test(action.what);
  const kind =
    isGeneric && profile.idNames.length > 0 ? textOf(args(), "resource_type", "kind") : undefined;
  const thing = shorten(
    kind ?? action.what ?? `something with ${profile.tool.name}`,
    MAX_NAME_LENGTH,
  );
  for (const name of profile.idNames) {
    const id = idIn(args(), name);
    if (id !== undefined) {
      return isIdOf(name, thing)
        ? `${thing} ${id}`
        : `${thing} (${name.replaceAll("_", " ")} ${id})`;
    }
  }
  return thing;
}

function idIn(args: Arguments, name: string): string | undefined {
  const value = args.get(name);
  const ids = isList(value) ? value : [value];
  const shown = ids
    .slice(0, MAX_LISTED_IDS)
    .filter((id) => typeof id === "number" || (typeof id === "string" && id !== ""))
    .map((id) => shorten(String(id), MAX_NAME_LENGTH));
  if (shown.length === 0) {
    return undefined;
  }
  const rest = ids.length - shown.length;
  return rest > 0 ? `${shown.join(", ")} and ${rest} more` : shown.join(", ");
}
