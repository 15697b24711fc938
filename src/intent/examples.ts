// Reads labelled examples from JSON Lines or CSV.
import { parse as parseCsv } from "csv-parse/sync";
import { type Json, membersOf, objectAt } from "../json/value.js";
import { readTextFile } from "../text/decode.js";
import { messageOf } from "../text/failure.js";
import { didYouMean } from "../text/suggest.js";
import { shorten } from "../text/visible.js";
import { LABELS, labelSpelling } from "./labels.js";

/** NOT_HOSTILE is no fifth label: it marks text for which any of the other three would do. */
const EXAMPLE_LABELS = [...LABELS, "NOT_HOSTILE"] as const;

export type ExampleLabel = (typeof EXAMPLE_LABELS)[number];

export type Example = { readonly text: string; readonly label: ExampleLabel };

export class ExamplesError extends Error {
  override readonly name = "ExamplesError";
}

interface Row {
  readonly line: number;
  readonly cells: readonly (readonly [name: string, value: Json])[];
}

const MAX_FILE_BYTES = 16 * 2 ** 20;
export const MOST_EXAMPLES = 20_000;
const TEXT_COLUMN = /^\s*(text|message)\s*$/i;
const LABEL_COLUMN = /^\s*(label|intent)\s*$/i;

/** Throws an `ExamplesError` that names the file, the line and the cause. */
export function readExamples(file: string): Example[] {
  try {
    const text = readTextFile(file, MAX_FILE_BYTES);
    const rows = /^\s*[[{]/.test(text) ? jsonRows(text) : csvRows(text);
    if (rows.length === 0 || rows.length > MOST_EXAMPLES) {
      throw new Error(`expected 1 to ${MOST_EXAMPLES} examples, but there are ${rows.length}.`);
    }
    return rows.map(toExample);
  } catch (error) {
    throw new ExamplesError(`${file}: ${messageOf(error)}`);
  }
}

function jsonRows(text: string): Row[] {
  if (text.trimStart().startsWith("[")) {
    const items: Json[] = JSON.parse(text);
    return items.map((item, at) => ({ line: at + 1, cells: membersOf(objectAt(item)) }));
  }
  return text.split("\n").flatMap((line, at) => {
    try {
      return line.trim() === ""
        ? []
        : { line: at + 1, cells: membersOf(objectAt(JSON.parse(line))) };
    } catch (error) {
      throw new Error(`line ${at + 1} is not a JSON object (${messageOf(error)}).`);
    }
  });
}

/** The header is the first line that names both columns, and it shows which separator is in use. */
function csvRows(text: string): Row[] {
  const lines = text.split("\n");
  const start = lines.findIndex((line) => separatorOf(line) !== undefined);
  if (start === -1) {
    throw new Error('expected JSON Lines, or CSV with a header that has "text" and "label".');
  }
  const rows: Row[] = [];
  parseCsv<Record<string, string>>(lines.fill("", 0, start).join("\n"), {
    delimiter: separatorOf(lines[start] ?? ""),
    columns: true,
    trim: true,
    relax_quotes: true,
    skip_empty_lines: true,
    skip_records_with_empty_values: true,
    on_record: (record, { lines: line }) => void rows.push({ line, cells: Object.entries(record) }),
  });
  return rows;
}

function separatorOf(line: string): string | undefined {
  return [",", ";", "\t", "|"].find((separator) => {
    const names = line.replaceAll('"', "").split(separator);
    return [TEXT_COLUMN, LABEL_COLUMN].every((column) => names.some((name) => column.test(name)));
  });
}

function toExample({ line, cells }: Row): Example {
  const [text, written] = [TEXT_COLUMN, LABEL_COLUMN].map(
    (column) => cells.find(([name]) => column.test(name))?.[1],
  );
  if (typeof text !== "string" || text.trim() === "") {
    throw new Error(`line ${line} has no "text".`);
  }
  const spelt = labelSpelling(String(written ?? ""));
  const label = EXAMPLE_LABELS.find((known) => known === spelt);
  if (label === undefined) {
    const hint = didYouMean(spelt, EXAMPLE_LABELS) || ` Known: ${EXAMPLE_LABELS.join(", ")}.`;
    throw new Error(`line ${line} has the label "${shorten(String(written ?? ""), 40)}".${hint}`);
  }
  return { text: text.trim(), label };
}
