// Finds the servers in a TOML config, as tables, inline tables or dotted keys.
import { type AST, getStaticTOMLValue, ParseError, parseTOML } from "toml-eslint-parser";
import { objectAt } from "../json/value.js";
import { type Entry, newLineAt, type Span, type Word } from "./entry.js";

interface Setting {
  readonly path: readonly string[];
  readonly node: AST.TOMLKeyValue;
}

export function tomlEntries(text: string): Entry[] {
  const program = parse(text);
  const values = objectAt(JSON.parse(JSON.stringify(getStaticTOMLValue(program))), "mcp_servers");
  const settings = program.body[0].body.flatMap((node) =>
    node.type === "TOMLTable"
      ? node.body.flatMap((one) => settingsIn(one, node.resolvedKey.map(String)))
      : settingsIn(node, []),
  );
  return Object.keys(values).flatMap((name) => {
    const own = settings.filter(
      ({ path }) => path.length === 3 && path[0] === "mcp_servers" && path[1] === name,
    );
    return own.length > 0 ? { ...entryOf(text, own), name, value: objectAt(values, name) } : [];
  });
}

function parse(text: string): AST.TOMLProgram {
  try {
    return parseTOML(text);
  } catch (error) {
    throw error instanceof ParseError
      ? new Error(`line ${error.lineNumber} is not valid TOML (${error.message}).`)
      : error;
  }
}

function settingsIn(node: AST.TOMLKeyValue, above: readonly string[]): Setting[] {
  const path = [...above, ...getStaticTOMLValue(node.key)];
  const inner = node.value.type === "TOMLInlineTable" ? node.value.body : [];
  return [{ path, node }, ...inner.flatMap((one) => settingsIn(one, path))];
}

function entryOf(text: string, own: readonly Setting[]): Omit<Entry, "name" | "value"> {
  const at = (key: string): AST.TOMLKeyValue | undefined =>
    own.find(({ path }) => path[2] === key)?.node;
  const args = at("args")?.value;
  const words = args?.type === "TOMLArray" ? args.elements.map(wordOf) : undefined;
  const isPlain = args === undefined || words?.every((word) => word !== undefined);
  const spans = own.map(({ node }) => spanOf(node));
  return {
    start: Math.min(...spans.map(({ start }) => start)),
    end: Math.max(...spans.map(({ end }) => end)),
    command: isPlain ? wordOf(at("command")?.value) : undefined,
    args: args && {
      ...spanOf(args),
      open: args.range[0] + 1,
      words: words?.flatMap((word) => word ?? []) ?? [],
    },
    properties: new Map(
      own.map(({ path, node }) => {
        const start = node.key.keys.at(-1)?.range[0] ?? node.range[0];
        return [path[2] ?? "", { start, end: node.range[1], formatProperty }];
      }),
    ),
    table: (members) => `{ ${members.map((member) => formatProperty(...member)).join(", ")} }`,
    formatNextProperty: (end, key, valueText) => {
      const before = own.find(({ node }) => node.range[1] === end)?.node;
      const dotted = text.slice(before?.range[0], before?.key.keys.at(-1)?.range[0]);
      return `${before?.parent.type === "TOMLInlineTable" ? ", " : newLineAt(text, end)}${dotted}${formatProperty(key, valueText)}`;
    },
  };
}

function formatProperty(key: string, valueText: string): string {
  return `${key} = ${valueText}`;
}

function wordOf(node: AST.TOMLContentNode | undefined): Word | undefined {
  return node?.type === "TOMLValue" && node.kind === "string"
    ? { ...spanOf(node), value: node.value }
    : undefined;
}

function spanOf({ range: [start, end] }: AST.TOMLNode): Span {
  return { start, end };
}
