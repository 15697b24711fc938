// Runs each family's table of cases. A case is a command line and its effects, apart from `execute`.
// An effect is written as `verb+trait target`, and one that has only a description as its verb.
import { readdirSync, readFileSync } from "node:fs";
import { analyseCommand } from "../../../src/effects/shell/analyse.js";

const CASES = new URL("./cases/", import.meta.url);
const FAMILIES = new URL("../../../src/effects/programs/families/", import.meta.url);

/** Shows what a client hands to the SQL analyser, which has its own tests. */
function analyseSql(text, dialect = "any") {
  return [{ verb: "read", table: `${dialect}: ${text.replace(/^[\s;]+|[\s;]+$/g, "")}` }];
}

function written({ verb, traits = [], path, recipient, table, repository, address }) {
  if (table !== undefined) {
    return `sql ${table}`;
  }
  const target = path ?? recipient ?? address ?? repository;
  return [[verb, ...[...traits].sort()].join("+"), ...(target ? [target] : [])].join(" ");
}

function effectsOf(command) {
  const effects = analyseCommand(command, { programs: [], analyseSql });
  return [...new Set(effects.filter(({ verb }) => verb !== "execute").map(written))].sort();
}

/** A line `= a | b` gives the effects of the commands below it. `⏎` is a line break. */
function casesIn(file) {
  let expected = "";
  return readFileSync(new URL(file, CASES), "utf8")
    .split("\n")
    .flatMap((line) => {
      if (line.startsWith("= ")) {
        expected = line.slice(2);
        return [];
      }
      return line === "" ? [] : [[line, expected]];
    });
}

test("every family of programs has a table of cases", () => {
  const tables = readdirSync(FAMILIES).map((file) => file.replace(/\.ts$/, ".txt"));
  expect(readdirSync(CASES).sort()).toEqual(tables.sort());
});

describe.each(readdirSync(CASES))("%s", (file) => {
  test.each(casesIn(file))("`%s` does this: %s", (command, expected) => {
    const effects = expected === "nothing" ? [] : expected.split(" | ");
    expect(effectsOf(command.replaceAll("⏎", "\n"))).toEqual(effects.sort());
  });
});
