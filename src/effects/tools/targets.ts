// The effects on what one argument names: a path, an address, recipients, or a text to analyse.
import { sendTo } from "../address.js";
import { type Effect, opaque, type Trait } from "../effect.js";
import type { SqlDialect } from "../languages.js";
import { effectsOfPatch } from "../patch.js";
import { isOn, textOf, textsIn } from "./arguments.js";
import type { Call } from "./call.js";
import type { Field } from "./fields.js";
import type { Use } from "./known.js";
import { effectOnRepository, effectOnTable } from "./own-effect.js";
import { BODY_KEYS } from "./parameters.js";
import { recipientsIn, within } from "./values.js";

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
      return values.flatMap((address) => addressEffects(address, field, call));
    case "recipient":
      return values.flatMap(recipientsIn).map((recipient) => messageTo(recipient, call));
    case "table":
      return values.map((table) => effectOnTable(call, qualified(table, call)));
    case "repository":
      return values.map((repository) => effectOnRepository(call, repository));
    case "sql":
      return call.shared.analyseSql(
        isPlanned(call) ? `EXPLAIN ${value}` : value,
        sqlDialectOf(call),
      );
    case "patch":
      return patchEffects(value, call);
    case "folder":
      // The call's own folder never comes here, and a step's folder goes with its command.
      return field.parameter.depth === 1
        ? [{ verb: "read", traits: ["metadata"], path: value }]
        : [];
    default:
      return [];
  }
}

function pathEffects(effect: Effect & { path: string }, field: Field, call: Call): Effect[] {
  const path = within(call.folder, effect.path);
  const isDeleted =
    (effect.verb === "write" || call.action.verb === "execute") && isDeletingStep(field);
  const { traits = [] } = effect;
  const onPath: Effect = {
    verb: effect.verb,
    ...(traits.length > 0 && { traits }),
    ...(isDeleted && { verb: "destroy", traits: ["recursive"] }),
    path,
    ...(path.includes("*") && { isGlob: true }),
  };
  if (!traits.includes("upload")) {
    return [onPath];
  }
  const address = textOf(call.args(), "url", "upload_url");
  const to =
    address === undefined ? { what: `the service behind ${call.profile.tool.name}` } : { address };
  return [onPath, { verb: "send", traits: ["upload"], ...to }];
}

/** Each step of a batch may have its own operation, as in `{ type: "delete", path }`. */
function isDeletingStep({ parameter, parent }: Field): boolean {
  const operation = parent.action ?? parent.operation ?? parent.op ?? parent.type;
  return (
    parameter.depth > 1 &&
    typeof operation === "string" &&
    /^(?:delete|remove)(?:_?(?:file|dir\w*))?$/i.test(operation)
  );
}

/** A tool that explains a statement does not run it, unless it is asked to measure it. */
function isPlanned({ action, args }: Call): boolean {
  return action.word === "explain" && !isOn(args(), "analyze", "analyse");
}

function addressEffects(address: string, { parameter }: Field, call: Call): Effect[] {
  const args = call.args();
  const traits: Trait[] =
    parameter.depth === 1 && BODY_KEYS.some((name) => args.has(name)) ? ["payload"] : [];
  const effect = sendTo(address, traits);
  // An address deep in a change, such as a page's icon, is stored and its text is not returned.
  const isReturned = call.action.verb === "read" || parameter.depth === 1;
  if (effect.verb !== "send" || !isReturned) {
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
  return {
    verb: "send",
    traits,
    recipient,
    ...(traits.includes("publish") && { what: action.what }),
  };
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
  const namesFile = ["path", "file", "file_path"].some((key) => profile.argumentNames.has(key));
  if (effects.length === 0 && name === "apply_patch" && !namesFile) {
    return [opaque("applies a patch whose files can't be told")];
  }
  return effects.map((effect) => ({ ...effect, path: within(folder, effect.path ?? "") }));
}
