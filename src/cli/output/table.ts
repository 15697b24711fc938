// Lays rows out in columns, for a terminal.
import chalk from "chalk";
import { shorten, visible } from "../../text/visible.js";

const WIDEST_CELL = 100;

/** The first row is the heading. A column of figures is set flush right. */
export function table(rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map((cell) => visible(shorten(cell, WIDEST_CELL))));
  const [heading = [], ...body] = cells;
  const columns = heading.map((_, at) => ({
    width: cells.reduce((widest, row) => Math.max(widest, row[at]?.length ?? 0), 0),
    isFigures: body.every((row) => /^([\d,.]+%?|-)$/.test(row[at] ?? "")),
  }));
  const line = (row: readonly string[]): string =>
    columns
      .map(({ width, isFigures }, at) => (row[at] ?? "")[isFigures ? "padStart" : "padEnd"](width))
      .join("  ")
      .trimEnd();
  return [chalk.dim(line(heading)), ...body.map(line)].join("\n");
}
