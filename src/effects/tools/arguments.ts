// Looks up a call's arguments by name, in whichever style their keys are written.
import { isList, type Json, type JsonObject, parseJson } from "../../json/value.js";
import { snakeCase } from "./words.js";

const MAX_ENCODED_LIST_LENGTH = 100_000;

/** The members of one object, by their keys in snake case. */
export type Arguments = ReadonlyMap<string, Json>;

export function argumentsOf(object: JsonObject): Arguments {
  const members = new Map<string, Json>();
  for (const [key, value] of Object.entries(object)) {
    if (value !== undefined && value !== null) {
      members.set(snakeCase(key), value);
    }
  }
  return members;
}

/** Returns the first of these arguments that is a text or a number, and is not empty. */
export function textOf(args: Arguments, ...names: readonly string[]): string | undefined {
  for (const name of names) {
    const value = args.get(name);
    if ((typeof value === "string" && value !== "") || typeof value === "number") {
      return String(value);
    }
  }
  return undefined;
}

/** Servers commonly accept "true" and 1 for a flag. */
export function isOn(args: Arguments, ...names: readonly string[]): boolean {
  return names.some((name) => hasSpelling(args.get(name), /^(?:true|yes|1)$/i));
}

export function isOff(args: Arguments, ...names: readonly string[]): boolean {
  return names.some((name) => hasSpelling(args.get(name), /^(?:false|no|0)$/i));
}

function hasSpelling(value: Json | undefined, spelling: RegExp): boolean {
  return typeof value !== "object" && spelling.test(String(value));
}

/** Returns the scalars of a list as texts. Some clients send a list as its JSON text. */
export function textsIn(value: Json | undefined): string[] | undefined {
  const isEncoded =
    typeof value === "string" && value.length < MAX_ENCODED_LIST_LENGTH && value.startsWith('["');
  const list = isEncoded ? parseJson(value) : value;
  return isList(list) ? list.filter((item) => typeof item !== "object").map(String) : undefined;
}
