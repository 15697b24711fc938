// Refuses a malformed call, in words that let the model put it right.
import { isObject, type JsonObject, objectAt } from "../../json/value.js";
import { messageOf } from "../../text/failure.js";
import { foldCase } from "../../text/fold.js";
import { shorten } from "../../text/visible.js";
import { misspeltKey } from "../../wire/ambiguity.js";
import { refuse } from "../../wire/answer.js";
import { ErrorCode } from "../../wire/message.js";
import type { Call, Stage } from "../call.js";
import type { Context } from "../context.js";
import type { ArgumentCheck } from "../json-schema.js";

export function validate({ server: { checks }, warn }: Context): Stage {
  async function compileCheck(definition: JsonObject): Promise<ArgumentCheck> {
    const { compileSchema } = await import("../json-schema.js");
    let check = checks.get(definition);
    try {
      check ??= compileSchema(objectAt(definition, "inputSchema"));
    } catch (error) {
      warn(`arguments of ${definition.name} go unchecked. Its schema: ${messageOf(error)}`);
      check = () => [];
    }
    checks.set(definition, check);
    return check;
  }

  return async function validateStage(call, next) {
    const { definition, subject, request } = call;
    const malformation = malformationOf(call);
    if (malformation) {
      return refuse("invalid_arguments", malformation, { errorCode: ErrorCode.invalidParams });
    }
    const problems = ambiguousKeys(call);
    if (definition && problems.length === 0) {
      const check = checks.get(definition) ?? (await compileCheck(definition));
      problems.push(...check(subject.arguments, request.text.length));
    }
    if (problems.length > 0) {
      const message = `Invalid arguments for ${subject.name}: ${problems.join("; ")}.`;
      return refuse("invalid_arguments", `${message} Correct them and call again.`);
    }
    return next(call);
  };
}

function malformationOf({ subject, request: { params } }: Call): string | undefined {
  const key = subject.kind === "resource" ? "uri" : "name";
  if (typeof params[key] !== "string") {
    return `"${key}" must be a string.`;
  }
  const isWellFormed = isObject(params.arguments ?? {});
  return isWellFormed ? undefined : '"arguments" must be an object.';
}

/** A key that the schema does not know goes unchecked, yet a lenient server may well use it. */
function ambiguousKeys({ subject, definition }: Call): string[] {
  const declared = Object.keys(objectAt(definition, "inputSchema", "properties"));
  const misspelt = misspeltKey(subject.arguments, declared);
  if (misspelt) {
    return [`the call ${misspelt}`];
  }
  const seen = new Set<string>();
  const undeclared = Object.keys(subject.arguments).filter((key) => !declared.includes(key));
  const twin = undeclared.find((key) => seen.size === seen.add(foldCase(key)).size);
  return twin === undefined ? [] : [`"${shorten(twin, 80)}" comes twice, in different letter case`];
}
