// Checks arguments against a tool's own schema. Neither the schema nor the arguments are trusted.
import { createContext, Script } from "node:vm";
import { Ajv, type ErrorObject, type Options, type ValidateFunction } from "ajv";
import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import { type JsonObject, objectAt } from "../../json/value.js";
import { codeOf } from "../../text/failure.js";
import { didYouMean } from "../../text/suggest.js";
import { shorten } from "../../text/visible.js";

/** Returns what is wrong, in words for the model. `size` is the length of the arguments' JSON. */
export type ArgumentCheck = (args: JsonObject, size: number) => string[];

/** The compiled checks, by the definition of their tool. */
export type ArgumentChecks = WeakMap<JsonObject, ArgumentCheck>;

const MAX_PROBLEMS = 8;
const DEADLINE_MS = 500;
/** Under a schema without these keywords, arguments of this size are checked in no time. */
const COSTLY_KEYWORD = /"(pattern|patternProperties|uniqueItems|\$(dynamic|recursive)?[rR]ef)":/;
const CHEAP_SIZE = 16_384;

const OPTIONS: Options = {
  strict: false,
  allErrors: true,
  verbose: true,
  ownProperties: true,
  logger: false,
  meta: false,
  validateSchema: false,
  // Servers differ on what a format admits, and the gate must not be stricter than they are.
  validateFormats: false,
  multipleOfPrecision: 8,
  inlineRefs: false,
  code: { regExp: Object.assign(toRegExp, { code: "toRegExp" }), optimize: false },
};

/** Throws if the schema can't be compiled. Nothing is ever fetched for a `$ref`. */
export function compileSchema(schema: JsonObject): ArgumentCheck {
  const validate = compileInDialect(schema);
  const isCostly = COSTLY_KEYWORD.test(JSON.stringify(schema));
  return (args, size) => {
    const check = (): string[] => (validate(args) ? [] : describeAll(validate.errors ?? []));
    return isCostly || size > CHEAP_SIZE ? withDeadline(check) : check();
  };
}

function compileInDialect({ $schema, $async, ...schema }: JsonObject): ValidateFunction {
  if (typeof $schema === "string") {
    const Dated = $schema.includes("2019") ? Ajv2019 : Ajv2020;
    const Dialect = /draft-0\d/.test($schema) ? Ajv : Dated;
    return new Dialect(OPTIONS).compile(schema);
  }
  try {
    return new Ajv2020(OPTIONS).compile(schema);
  } catch {
    // Before 2025-11-25 no dialect was prescribed, and most servers meant draft-07.
    return new Ajv(OPTIONS).compile(schema);
  }
}

/** Patterns from other languages often have escapes that Unicode mode rejects. */
function toRegExp(pattern: string, flags: string): RegExp {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return new RegExp(pattern);
  }
}

const RUN_CHECK = new Script("check()");
const sandbox = createContext({ check: undefined });

/** Only the `vm` module can interrupt a regular expression that backtracks without end. */
function withDeadline(check: () => string[]): string[] {
  sandbox.check = check;
  try {
    return RUN_CHECK.runInContext(sandbox, { timeout: DEADLINE_MS });
  } catch (error) {
    const isSlow = codeOf(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    return [`they ${isSlow ? "take too long" : "are too involved"} to check against the schema`];
  } finally {
    sandbox.check = undefined;
  }
}

function describeAll(errors: readonly ErrorObject[]): string[] {
  return [...new Set(errors.slice(0, MAX_PROBLEMS).map(describe))];
}

function describe({ instancePath, keyword, params, message, parentSchema }: ErrorObject): string {
  const path = instancePath.split("/").slice(1);
  const nameOf = (...more: string[]): string => shorten([...path, ...more].join("."), 120);
  const subject = path.length > 0 ? `"${nameOf()}"` : "the arguments";
  switch (keyword) {
    case "required":
      return `"${nameOf(params.missingProperty)}" is required`;
    case "additionalProperties": {
      const known = Object.keys(objectAt(parentSchema, "properties"));
      const hint = didYouMean(params.additionalProperty, known);
      return `"${nameOf(params.additionalProperty)}" is unknown${hint && ` (${hint.trim()})`}`;
    }
    case "enum":
      return `${subject} must be one of ${shorten(JSON.stringify(params.allowedValues), 400)}`;
    case "const":
      return `${subject} must be ${shorten(JSON.stringify(params.allowedValue), 400)}`;
    default:
      return `${subject} ${message}`;
  }
}
