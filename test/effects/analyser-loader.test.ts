import { AnalyserLoader } from "../../src/effects/analyser-loader.js";

test("a parser is loaded only by work that needs it, and that work is then done again", async () => {
  const loader = new AnalyserLoader(() => {});
  const verbsOf = (line) => (loaded) =>
    loaded.command(line, { programs: [], analyseSql: loaded.sql }).map(({ verb }) => verb);

  expect(loader.run(() => "needs none")).toBe("needs none");
  const first = loader.run(verbsOf("rm a"));
  expect(first).toBeInstanceOf(Promise);
  expect(await first).toContain("destroy");
  expect(loader.run(verbsOf("rm a"))).toContain("destroy");

  const withSql = loader.run(verbsOf("psql -c 'DROP TABLE a'"));
  expect(withSql).toBeInstanceOf(Promise);
  expect(await withSql).toContain("destroy");
});
