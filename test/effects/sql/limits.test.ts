import { readFileSync } from "node:fs";
import fc from "fast-check";
import { VERBS } from "../../../src/effects/effect.js";
import { loadSqlAnalyser } from "../../../src/effects/sql/analyse.js";
import { MAX_EFFECTS, MAX_LENGTH, MAX_NESTING } from "../../../src/effects/sql/limits.js";

const analyse = await loadSqlAnalyser();
const DIALECTS = ["postgresql", "mysql", "sqlite", undefined];
const RUNS = { seed: 13, numRuns: 600 };

function repeated(count, make, separator) {
  return Array.from({ length: count }, (_, index) => make(index)).join(separator);
}

function expectWorkingParser(dialect) {
  expect(analyse("SELECT * FROM a", dialect)).toEqual([{ verb: "read", table: "a" }]);
}

describe.each(DIALECTS)("in the dialect %s", (dialect) => {
  test("a bulk insert of 200 KB is an ordinary write", () => {
    const rows = repeated(2_000, (index) => `(${index}, '${"text; ".repeat(16)}')`, ",");
    expect(analyse(`INSERT INTO a VALUES ${rows}`, dialect)).toEqual([
      { verb: "write", table: "a" },
    ]);
  });

  test("a long list of alternatives is not taken for depth", () => {
    const condition = repeated(900, (index) => `id = ${index}`, " OR ");
    expect(analyse(`DELETE FROM a WHERE ${condition}`, dialect)).toEqual([
      { verb: "write", table: "a" },
    ]);
  });

  test.each([
    ["too long", `SELECT '${"a".repeat(MAX_LENGTH)}'`],
    ["too deeply", `SELECT ${"(SELECT ".repeat(5_000)}1${")".repeat(5_000)}`],
    ["too deeply", `SELECT 1${"+1".repeat(20_000)}`],
    ["too deeply", `SELECT ${"(".repeat(100)}1${`${"+1".repeat(400)})`.repeat(100)}`],
    ["too deeply", `SELECT ${"NOT ".repeat(20_000)}1`],
    ["too deeply", `SELECT 1, 2${" UNION SELECT 1, 2".repeat(5_000)}`],
    ["too deeply", `SELECT ${"CASE WHEN a THEN ".repeat(5_000)}1${" END".repeat(5_000)}`],
    [
      "too many",
      `SELECT 1 FROM a WHERE 1 IN (${repeated(MAX_EFFECTS + 1, (n) => `f${n}()`, ",")})`,
    ],
  ])("text that is %s is opaque, and the parser works afterwards (%#)", (reason, text) => {
    expect(analyse(text, dialect)).toContainEqual({
      verb: "opaque",
      what: expect.stringContaining(reason),
    });
    expectWorkingParser(dialect);
  });
});

test("a MySQL dump is not taken for deep SQL where other dialects see its strings inside out", () => {
  const rows = repeated(2_000, () => String.raw`('it\'s'), ('a smile :( (')`, ",");
  expect(analyse(`INSERT INTO a VALUES ${rows}`)).toEqual([{ verb: "write", table: "a" }]);
});

test("deeply nested blocks are opaque, and the parser works afterwards", () => {
  const body = `${"IF a THEN NULL; ".repeat(9_000)}${"END IF; ".repeat(9_000)}`;
  expect(analyse(`DO $$ BEGIN ${body} END $$`).at(-1).what).toContain("too deeply");
  expectWorkingParser();
});

test("SQL in strings is followed only to a limit", () => {
  let text = "SELECT 1";
  for (let level = 0; level <= MAX_NESTING; level += 1) {
    expect(analyse(text).map(({ verb }) => verb)).toEqual(["read"]);
    text = `SELECT ts_stat($q${level}$${text}$q${level}$)`;
  }
  expect(analyse(text, "postgresql").at(-1).what).toContain("too deeply");
});

describe("fuzzing", () => {
  const lines = DIALECTS.slice(0, -1).flatMap((dialect) =>
    readFileSync(`fixtures/sql/${dialect}.txt`, "utf8").replaceAll("⏎", " ").split("\n"),
  );
  const mark = fc.constantFrom(
    ..."' \" ` \\ ; ( ) [ ] $$ /* */ /*! -- # \n \r ? %s é \ud800".split(" "),
  );

  test("damaged statements give well-formed effects, and leave the parser working", () => {
    const edits = fc.array(fc.tuple(fc.nat(200), fc.nat(6), mark), { maxLength: 4 });
    fc.assert(
      fc.property(
        fc.constantFrom(...lines),
        edits,
        fc.constantFrom(...DIALECTS),
        (line, changes, dialect) => {
          const text = changes.reduce(
            (each, [at, cut, put]) => each.slice(0, at) + put + each.slice(at + cut),
            line,
          );
          for (const effect of analyse(text, dialect)) {
            expect(VERBS).toContain(effect.verb);
            expect(effect.what ?? "").not.toContain("undefined");
          }
          expectWorkingParser(dialect);
        },
      ),
      RUNS,
    );
  });

  test("a loss that any one dialect sees is never silent when no dialect is named", () => {
    const noise = fc.array(fc.oneof(mark, fc.constantFrom("'", " 1 ", " a ")), { maxLength: 4 });
    fc.assert(
      fc.property(noise, noise, (before, after) => {
        const text = `SELECT 1 ${before.join("")}; DROP TABLE a; ${after.join("")}`;
        const isSeen = DIALECTS.map((dialect) =>
          analyse(text, dialect).some(({ verb }) => verb === "destroy"),
        );
        expect(isSeen.at(-1)).toBe(isSeen.includes(true));
      }),
      RUNS,
    );
  });
});
