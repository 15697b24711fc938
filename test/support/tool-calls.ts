// Analyses tool calls, and writes effects as short lines so that a table of cases is easy to read.
import { effectsOfCall } from "../../src/effects/tools/analyse.js";

/** For example "write+replace a.txt", "send+message to:jo@a.example" or "read table:users". */
export function brief({ verb, traits = [], path, address, recipient, table, repository }) {
  const targets = [
    path,
    address,
    recipient && `to:${recipient}`,
    table && `table:${table}`,
    repository && `repo:${repository}`,
  ];
  return [[verb, ...traits].join("+"), ...targets.filter(Boolean)].join(" ");
}

/** These analysers return what they were given, in place of its effects. */
const ECHOING = {
  command: (command, context) => [{ verb: "execute", command, context }],
  sql: (text, dialect) => [{ verb: "read", what: text, table: `SQL ${dialect ?? ""}`.trim() }],
};

export function analyse(name, args, { kind = "tool", annotations, inputSchema, ...context } = {}) {
  return effectsOfCall(
    { kind, name, annotations, inputSchema, arguments: args },
    { analysers: ECHOING, programs: [], exists: () => false, ...context },
  );
}

export function briefly(name, args, options) {
  return analyse(name, args, options).effects.map(brief).join("; ");
}
