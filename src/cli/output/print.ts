// Prints results, for people or as JSON.

import { Option } from "commander";
import { visible } from "../../text/visible.js";
import { table } from "./table.js";

export interface JsonFlag {
  readonly json?: boolean;
}

export function jsonOption(): Option {
  return new Option("--json", "print JSON, one object a line");
}

/** Resolves when the reader has taken the text, so that a long list needs no memory. */
export function write(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error) => (error ? reject(error) : resolve()));
  });
}

/**
 * Also escapes C1 controls and direction overrides, which JSON.stringify would pass on to a
 * terminal.
 */
export function jsonLine(value: unknown): string {
  return `${visible(JSON.stringify(value))}\n`;
}

/** `describe` has to pass whatever a model or a server wrote through `visible`. */
export function print<T>(flags: JsonFlag, value: T, describe: (value: T) => string): Promise<void> {
  return write(flags.json ? jsonLine(value) : `${describe(value)}\n`);
}

export function printAll<T>(
  flags: JsonFlag,
  values: readonly T[],
  describe: (value: T) => string,
  whenEmpty: string,
): Promise<void> {
  const lines = values.length > 0 ? values.map(describe) : [whenEmpty];
  return write(flags.json ? values.map(jsonLine).join("") : `${lines.join("\n")}\n`);
}

export function printTable<T>(
  flags: JsonFlag,
  values: readonly T[],
  heading: readonly string[],
  cellsOf: (value: T) => readonly string[],
  whenEmpty: string,
): Promise<void> {
  return flags.json || values.length === 0
    ? printAll(flags, values, String, whenEmpty)
    : write(`${table([heading, ...values.map(cellsOf)])}\n`);
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
}
