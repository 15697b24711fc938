// The effects on what one argument names: a path, an address, recipients, or a text to analyse.
import { sendTo } from "../address.js";
import { type Effect, opaque, type Trait } from "../effect.js";
import type { SqlDialect } from "../languages.js";
import { effectsOfPatch } from "../patch.js";
import { textOf, textsIn } from "./arguments.js";
import type { Call } from "./call.js";
import type { Use } from "./known.js";
import { ownEffect } from "./own-effect.js";
import { within } from "./paths.js";
import type { Field } from "./profile.js";
import { recipientsIn } from "./values.js";

const BODIES = [
  "body",
  "json",
  "data",
  "payload",
  "form",
  "form_data",
  "post_data",
  "request_body",
];

/** A command is not handled here, because it may be spread over several fields. */
export function effectsOfField(field: Field, { role, traits }: Use, call: Call): Effect[] {
  const { value } = field;
  const values = textsIn(value) ?? [value];
  switch (role) {
    case "read":
    case "write":
    case "destroy":
      return values.flatMap((path) => pathEffects({ verb: role, traits, path }, field, call));
    case "url":
      return values.flatMap((address) => addressEffects(address, call));
    case "recipient":
      return values.flatMap(recipientsIn).map((recipient) => messageTo(recipient, call));
    case "table":
      return values.map((table) => ({ ...ownEffect(call), table: qualified(table, call) }));
    case "repository":
      return values.map((repository) => ({ ...ownEffect(call), repository }));
    case "sql":
      return call.shared.analyseSql(value, sqlDialectOf(call));
    case "patch":
      return patchEffects(value, call);
    default:
      return [];
  }
}

function pathEffects(
  effect: Effect & { path: string },
  { parameter }: Field,
  call: Call,
): Effect[] {
  const { verb } = effect;
  const path = within(call.folder, effect.path);
  const traits = effect.traits?.filter((trait) => trait !== "upload") ?? [];
  const mayBeGlob = parameter.kind === "pattern" || verb === "destroy" || path.includes("*");
  const onPath: Effect = {
    verb,
    ...(traits.length > 0 && { traits }),
    path,
    ...(mayBeGlob && /[*?]/.test(path) && { isGlob: true }),
  };
  if (effect.traits?.includes("upload")) {
    return [onPath, { verb: "send", traits: ["upload"], what: `the file ${path}` }];
  }
  return [onPath];
}

function addressEffects(address: string, call: Call): Effect[] {
  const args = call.args();
  const traits: Trait[] = BODIES.some((name) => args.has(name)) ? ["payload"] : [];
  const effect = sendTo(address, traits);
  if (effect.verb !== "send" || call.action.verb === "destroy") {
    return [effect];
  }
  return [effect, { verb: "read", traits: ["external"], address: effect.address }];
}

/** A draft has recipients too, but nothing leaves until it is sent. */
function messageTo(recipient: string, { name, action }: Call): Effect {
  if (action.verb !== "send" && name.includes("draft")) {
    return { verb: "write", what: "a draft", recipient };
  }
  const traits = action.verb === "send" && action.traits ? action.traits : (["message"] as const);
  return { verb: "send", traits, recipient };
}

function qualified(table: string, { args }: Call): string {
  const schema = textOf(args(), "schema", "schema_name", "database", "db");
  return schema === undefined || table.includes(".") ? table : `${schema}.${table}`;
}

function sqlDialectOf({ name, profile }: Call): SqlDialect | undefined {
  if (/postgres|(?:^|_)(?:pg|psql)(?:_|$)/.test(name)) {
    return "postgresql";
  }
  if (/mysql|mariadb/.test(name)) {
    return "mysql";
  }
  return name.includes("sqlite") ? "sqlite" : profile.known?.sqlDialect;
}

function patchEffects(patch: string, { folder, name, profile }: Call): Effect[] {
  const effects = effectsOfPatch(patch);
  const namesFile = [...profile.argumentNames].some((key) => /path|file/.test(key));
  if (effects.length === 0 && name === "apply_patch" && !namesFile) {
    return [opaque("applies a patch whose files can't be told")];
  }
  return effects.map((effect) => ({ ...effect, path: within(folder, effect.path ?? "") }));
}
