// Reads one YAML file against a schema, with `${ENV}` filled in and a position for every problem.

import * as YAML from "yaml";
import type * as z from "zod";
import { readTextFile } from "../../text/decode.js";
import { messageOf } from "../../text/failure.js";
import { type Environment, withVariables } from "../../text/variables.js";
import { PolicyError, type Position, type Problem } from "../error.js";

export interface YamlFile<T> {
  readonly value: T;
  /** Values from the environment that the file puts into calls. They may be credentials. */
  readonly secrets: readonly string[];
  /** The names of the variables that are read under `servers`. */
  readonly serverVariables: readonly string[];
  readonly positionOf: (path: readonly PropertyKey[]) => Position;
}

const MAX_FILE_BYTES = 4 * 2 ** 20;
/**
 * The parser's warnings are silenced, because they would quote the file with its variables filled
 * in.
 */
const PARSING = { prettyErrors: false, merge: true, logLevel: "error" } as const;
const VERBATIM = ["args", "env", "headers", "token"];

export function readYamlFile<T>(file: string, schema: z.ZodType<T>, env: Environment): YamlFile<T> {
  const lineCounter = new YAML.LineCounter();
  const source = readText(file);
  const document = YAML.parseDocument(source, { lineCounter, ...PARSING });
  const at = (offset: number): Position => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line, column: col };
  };
  const positionOf = (path: readonly PropertyKey[]): Position => at(offsetOf(document, path));

  const [syntax] = [...document.errors, ...document.warnings];
  if (syntax) {
    throw new PolicyError([{ ...at(syntax.pos[0]), message: explainSyntax(syntax, source) }]);
  }
  if (document.contents === null) {
    throw new PolicyError([{ ...at(0), message: "the file is empty." }]);
  }
  const filled = fillInVariables(document, env, at);
  // Compiling a schema takes longer than the one use that it gets.
  const result = schema.safeParse(toValue(document, at), { jitless: true });
  if (!result.success) {
    throw new PolicyError(problemsOf(result.error.issues, document, positionOf));
  }
  return { value: result.data, ...filled, positionOf };
}

function readText(file: string): string {
  try {
    return readTextFile(file, MAX_FILE_BYTES);
  } catch (error) {
    throw new PolicyError([{ file, message: messageOf(error) }]);
  }
}

function explainSyntax({ message, pos }: YAML.YAMLError, source: string): string {
  if (/^[^\n]*[\u00a0\u202f\u3000]/.test(source.slice(pos[0]))) {
    return "this line has a no-break or wide space, as pasted text often does. Use a plain one.";
  }
  const isUnquotedVariable = source.startsWith("${", pos[0] - 1);
  return isUnquotedVariable ? "inside { } or [ ], put a variable in quotes." : `${message}.`;
}

function toValue(document: YAML.Document, at: (offset: number) => Position): unknown {
  YAML.visit(document, {
    Alias(_, alias, ancestors) {
      const target = alias.resolve(document);
      if (!target || ancestors.includes(target)) {
        const message = `"*${alias.source}" is read as an alias. Put a pattern that starts with * in quotes.`;
        throw new PolicyError([{ ...at(alias.range?.[0] ?? 0), message }]);
      }
    },
  });
  try {
    return document.toJS();
  } catch (error) {
    throw new PolicyError([{ ...at(0), message: `${messageOf(error)}.` }]);
  }
}

/** Variables are filled into parsed values, so that a variable can never add keys or rules. */
function fillInVariables(
  document: YAML.Document,
  env: Environment,
  at: (offset: number) => Position,
): { secrets: string[]; serverVariables: string[] } {
  const secrets: string[] = [];
  const serverVariables: string[] = [];
  YAML.visit(document, {
    Scalar(role, node, ancestors) {
      const [section, , field] = ancestors.filter(YAML.isPair);
      const isOfServer = hasKey(section, "servers") || hasKey(section, "mcpServers");
      // A server has to be given 1.10 and 007 as they were written.
      const isVerbatim = isOfServer && VERBATIM.some((key) => hasKey(field, key));
      if (isVerbatim && role !== "key" && node.value !== null) {
        node.value = node.source ?? node.value;
      }
      if (role === "key" || typeof node.value !== "string" || !node.value.includes("${")) {
        return;
      }
      const toError = (message: string): Error =>
        new PolicyError([{ ...at(node.range?.[0] ?? 0), message }]);
      const filled = withVariables(node.value, env, toError, (name, value) => {
        if (isOfServer) {
          serverVariables.push(name);
        } else if (ancestors.some((ancestor) => hasKey(ancestor, "set"))) {
          secrets.push(value);
        }
      });
      const isTyped =
        node.type === "PLAIN" &&
        !isVerbatim &&
        /^(-?(0|[1-9]\d{0,14})(\.\d+)?|true|false)$/.test(filled);
      node.value = isTyped ? JSON.parse(filled) : filled;
    },
  });
  return { secrets, serverVariables };
}

/**
 * If there are unknown keys, only they are reported, because a misspelt key causes further errors.
 */
function problemsOf(
  issues: readonly z.core.$ZodIssue[],
  document: YAML.Document,
  positionOf: (path: readonly PropertyKey[]) => Position,
): Problem[] {
  const unknownKeys = issues.flatMap((issue) => {
    const messages = issue.message.split("\n");
    const keys = issue.code === "unrecognized_keys" ? issue.keys : [];
    return keys.map((key, at) => ({
      ...positionOf([...issue.path, key]),
      message: messages[at] ?? issue.message,
    }));
  });
  if (unknownKeys.length > 0) {
    return unknownKeys;
  }
  return issues.map(({ path, message }) => {
    const key = writtenPart(document, path).findLast((part) => typeof part === "string");
    return { ...positionOf(path), message: key === undefined ? message : `${key}: ${message}` };
  });
}

/** Leaves out the key that a short form stands for: `host: a` has no `is` for an error to name. */
function writtenPart(document: YAML.Document, path: readonly PropertyKey[]): PropertyKey[] {
  const end = path.findIndex((part, at) => {
    const parent = document.getIn(path.slice(0, at));
    return typeof part === "string" && (typeof parent === "string" || YAML.isSeq(parent));
  });
  return path.slice(0, end === -1 ? undefined : end);
}

/** Returns the offset of the deepest part of `path` that is present in the file. */
function offsetOf(document: YAML.Document, path: readonly PropertyKey[]): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const part of path) {
    const pair = YAML.isMap(node) ? pairAt(node, String(part)) : undefined;
    const item = YAML.isSeq(node) ? node.items[Number(part)] : undefined;
    const start = pair?.key ?? item;
    if (YAML.isNode(start)) {
      offset = start.range?.[0] ?? offset;
      node = pair ? pair.value : item;
    }
  }
  return offset;
}

function pairAt(map: YAML.YAMLMap, key: string): YAML.Pair | undefined {
  const exact = map.items.find((pair) => String(pair.key) === key);
  return exact ?? map.items.find((pair) => hasKey(pair, key));
}

function hasKey(node: unknown, key: string): boolean {
  return YAML.isPair(node) && String(node.key).toLowerCase() === key.toLowerCase();
}
