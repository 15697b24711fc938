// Finds the servers in a JSON config, which may have comments and trailing commas.
import {
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { type Entry, lineOf, newLineAt, type Span, type Word } from "./entry.js";

const SERVER_KEYS = ["mcpServers", "servers", "context_servers"];

export function jsonEntries(text: string): Entry[] {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (error) {
    const cause = printParseErrorCode(error.error)
      .replace(/(?<=.)[A-Z]/g, " $&")
      .toLowerCase();
    throw new Error(`line ${lineOf(text, error.offset)} is not valid JSON (${cause}).`);
  }
  // Claude Code keeps servers for each project, and VS Code's settings have them under "mcp".
  const holders = [
    root,
    child(root, "mcp"),
    ...membersOf(child(root, "projects")).map(([, project]) => project),
  ];
  return holders
    .flatMap((holder) => SERVER_KEYS.flatMap((key) => membersOf(child(holder, key))))
    .filter(([, node]) => node.type === "object")
    .map(([name, node]) => entryOf(text, name, node));
}

function entryOf(text: string, name: string, node: Node): Entry {
  // Zed's older entries have { command: { path, args, env } }.
  const nested = child(node, "command");
  const holder = nested?.type === "object" ? nested : node;
  const args = child(holder, "args");
  const words = args?.type === "array" ? args.children?.map(wordOf) : undefined;
  const isPlain = args === undefined || words?.every((word) => word !== undefined);
  return {
    ...spanOf(node),
    name,
    value: JSON.parse(JSON.stringify(getNodeValue(holder))),
    command: isPlain ? wordOf(child(holder, holder === node ? "command" : "path")) : undefined,
    args: args && {
      ...spanOf(args),
      open: args.offset + 1,
      words: words?.flatMap((word) => word ?? []) ?? [],
    },
    properties: new Map(
      membersOf(holder).map(([key, value]) => [
        key,
        { ...spanOf(value.parent ?? value), formatProperty },
      ]),
    ),
    table: (members) => `{ ${members.map((member) => formatProperty(...member)).join(", ")} }`,
    formatNextProperty: (at, key, valueText) => {
      const isOnOwnLine = text.slice(holder.offset, at).includes("\n");
      return `,${isOnOwnLine ? newLineAt(text, at) : " "}${formatProperty(key, valueText)}`;
    },
  };
}

function formatProperty(key: string, valueText: string): string {
  return `"${key}": ${valueText}`;
}

function membersOf(node: Node | undefined): [string, Node][] {
  const properties = node?.type === "object" ? (node.children ?? []) : [];
  return properties.flatMap(({ children: [key, value] = [] }) =>
    value ? [[key?.value, value]] : [],
  );
}

/** Of two equal keys, clients take the last. */
function child(node: Node | undefined, key: string): Node | undefined {
  return membersOf(node).findLast(([name]) => name === key)?.[1];
}

function wordOf(node: Node | undefined): Word | undefined {
  return node?.type === "string" ? { ...spanOf(node), value: node.value } : undefined;
}

function spanOf({ offset, length }: Node): Span {
  return { start: offset, end: offset + length };
}
