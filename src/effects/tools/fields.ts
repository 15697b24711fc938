// Finds the texts in a call's arguments, at any depth.
import { isList, isObject, type Json, type JsonObject } from "../../json/value.js";
import { MAX_DEPTH } from "./limits.js";
import { isContact, type Parameter, parameterAt, type Signature } from "./parameters.js";
import { isPlainlyLocal } from "./values.js";

export interface Field {
  readonly parameter: Parameter;
  readonly value: string;
  /** The object that has the key. */
  readonly parent: JsonObject;
}

/** Returns every text in the arguments, and whether some lay too deep to be reached. */
export function fieldsOf(
  signature: Signature,
  args: JsonObject,
): { fields: Field[]; isCut: boolean } {
  const found = { fields: [] as Field[], isCut: false };
  const visit = (
    value: Json | undefined,
    parameter: Parameter,
    parent: JsonObject,
    depth: number,
  ): void => {
    if (typeof value === "string") {
      found.fields.push({ parameter, value, parent });
    } else if (typeof value !== "object") {
      if (typeof value === "number" && isContact(parameter)) {
        found.fields.push({ parameter, value: String(value), parent });
      }
    } else if (depth > MAX_DEPTH) {
      found.isCut = true;
    } else if (isList(value)) {
      for (const item of value) {
        visit(item, parameter, parent, depth + 1);
      }
    } else if (isObject(value) && (depth === 0 || !isJsonPatch(value))) {
      for (const key of Object.keys(value)) {
        visit(value[key], parameterAt(signature, parameter, key), value, depth + 1);
      }
    }
  };
  visit(args, signature.root, args, 0);
  return found;
}

/** The `path` of a step in a JSON Patch points into a document. */
function isJsonPatch({ op, path }: JsonObject): boolean {
  const isStep = typeof op === "string" && /^(?:add|remove|replace|move|copy|test)$/.test(op);
  return isStep && typeof path === "string" && path.startsWith("/") && !isPlainlyLocal(path);
}
