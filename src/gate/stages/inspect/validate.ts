// Refuses a malformed call, in words that let the model put it right.
import { isObject, type JsonObject, objectAt } from "../../../json/value.js";
import { messageOf } from "../../../text/failure.js";
import { foldCase } from "../../../text/fold.js";
import { shorten } from "../../../text/visible.js";
import { misspeltKey } from "../../../wire/ambiguity.js";
import { type Answer, refuse } from "../../../wire/answer.js";
import { ErrorCode } from "../../../wire/message.js";
import type { IdentifiedCall } from "../../call.js";
import type { JudgingDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

export function validate({
  argumentChecks: checks,
  warn,
}: Pick<JudgingDeps, "argumentChecks" | "warn">): Stage<IdentifiedCall> {
  async function compile(definition: JsonObject): Promise<void> {
    const { compileSchema } = await import("../../server/json-schema.js");
    try {
      checks.set(
        definition,
        checks.get(definition) ?? compileSchema(objectAt(definition, "inputSchema")),
      );
    } catch (error) {
      warn(`arguments of ${definition.name} go unchecked. Its schema: ${messageOf(error)}`);
      checks.set(definition, () => []);
    }
  }

  return function validateStage(call, next): Answer | Promise<Answer> {
    const { definition, subject, request } = call;
    const check = definition && checks.get(definition);
    if (definition?.inputSchema !== undefined && !check) {
      return compile(definition).then(() => validateStage(call, next));
    }
    const malformation = malformationOf(call);
    if (malformation) {
      return refuse("invalid_arguments", malformation, { errorCode: ErrorCode.invalidParams });
    }
    const problems = ambiguousKeys(call) ?? check?.(subject.arguments, request.text.length) ?? [];
    if (problems.length > 0) {
      const message = `Invalid arguments for ${subject.name}: ${problems.join("; ")}.`;
      return refuse("invalid_arguments", `${message} Correct them and call again.`);
    }
    return next(call);
  };
}

function malformationOf({ subject, request: { params } }: IdentifiedCall): string | undefined {
  const key = subject.kind === "resource" ? "uri" : "name";
  if (typeof params[key] !== "string") {
    return `"${key}" must be a string.`;
  }
  const isWellFormed = isObject(params.arguments ?? {});
  return isWellFormed ? undefined : '"arguments" must be an object.';
}

/** A key that the schema does not know goes unchecked, yet a lenient server may well use it. */
function ambiguousKeys({ subject, definition }: IdentifiedCall): string[] | undefined {
  const declared = objectAt(definition, "inputSchema", "properties");
  const undeclared = Object.keys(subject.arguments).filter((key) => !Object.hasOwn(declared, key));
  if (undeclared.length === 0) {
    return undefined;
  }
  const misspelt = misspeltKey(subject.arguments, Object.keys(declared));
  if (misspelt) {
    return [`the call ${misspelt}`];
  }
  const seen = new Set<string>();
  const twin = undeclared.find((key) => seen.size === seen.add(foldCase(key)).size);
  return twin === undefined
    ? undefined
    : [`"${shorten(twin, 80)}" comes twice, in different letter case`];
}
