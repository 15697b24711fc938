// Ordinary SQL must cause no prompt. In fixtures/sql, each line is a text and ⏎ is a line break in it.
import { readFileSync } from "node:fs";
import { loadSqlAnalyser } from "../../../src/effects/sql/analyse.js";

const analyse = await loadSqlAnalyser();

describe.each(["postgresql", "mysql", "sqlite"])("everyday %s", (dialect) => {
  const [, reads, writes] = readFileSync(`fixtures/sql/${dialect}.txt`, "utf8")
    .split(/^## \w+\n/m)
    .map((section) => section.trim().split("\n"));

  /** Lists the texts whose verbs, apart from reading, are not the expected ones. */
  function misjudged(lines, expected, given) {
    return lines.flatMap((line) => {
      const effects = analyse(line.replaceAll("⏎", "\n"), given);
      const others = effects.filter(({ verb, traits }) => verb !== "read" || traits);
      const verbs = [...new Set(others.map(({ verb }) => verb))].join();
      return verbs === expected ? [] : [`${line} gives ${JSON.stringify(others)}`];
    });
  }

  describe.each([
    ["named", dialect],
    ["not named", undefined],
  ])("when the dialect is %s", (_, given) => {
    test("queries only read", () => {
      expect(misjudged(reads, "", given)).toEqual([]);
    });

    test("changes and migrations only read and write", () => {
      expect(misjudged(writes, "write", given)).toEqual([]);
    });
  });
});
