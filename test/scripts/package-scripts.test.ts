// Holds the shell's parser to the commands that real packages run.
import { fileURLToPath } from "node:url";
import { measureParseRate } from "../../scripts/eval/package-scripts.js";

test("at least 99% of the commands in the installed packages' scripts parse", () => {
  const { total, rate } = measureParseRate(
    fileURLToPath(new URL("../../node_modules", import.meta.url)),
  );
  expect(total).toBeGreaterThan(500);
  expect(rate).toBeGreaterThanOrEqual(0.99);
});
