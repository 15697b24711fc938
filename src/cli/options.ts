// Options that several commands share, and parsers for their values.

import { InvalidArgumentError, Option } from "commander";
import { fullPath } from "../text/files.js";
import { parseDuration } from "../text/quantity.js";
import type { ListenAddress } from "../wire/http.js";

export function policyOption(): Option {
  const meaning = "a policy file, or the name of a shipped policy";
  return new Option("--policy <policy>", meaning).argParser(nonEmpty);
}

export function nameOption(): Option {
  return new Option("--name <name>", "the server's name in rules and in the audit log").argParser(
    nonEmpty,
  );
}

export function homeOption(): Option {
  const meaning = "the state folder, instead of $GATEKEEPER_HOME or ~/.gatekeeper";
  return new Option("--home <folder>", meaning).argParser(userPath);
}

export function dryRunOption(): Option {
  return new Option("--dry-run", "record what the policy would do, and block nothing");
}

export function configOption(): Option {
  const meaning = "use this client config instead of searching for them; can be repeated";
  return new Option("--config <file>", meaning).argParser((file, earlier: string[] = []) => [
    ...earlier,
    nonEmpty(file),
  ]);
}

export function modelOption(): Option {
  const meaning = "use this sentence-transformers folder, with an ONNX file, as the model";
  return new Option("--model <folder>", meaning).argParser(nonEmpty);
}

/** Returns a parser that accepts one of `words`, ignoring letter case and surrounding spaces. */
export function oneOf(words: readonly string[]): (text: string) => string {
  return (text) => {
    const word = text.trim().toLowerCase();
    return words.includes(word) ? word : invalid(`Expected one of ${words.join(", ")}.`);
  };
}

export function nonEmpty(text: string): string {
  return text.trim() === "" ? invalid("It must not be empty.") : text;
}

/** Parses `HOST:PORT`. A port without a host listens on loopback only. */
export function listenAddress(text: string): ListenAddress {
  const [, bracketed, plain, digits] =
    /^(?:(?:\[([\da-f:.]+)\]|([\w.-]*)):)?(\d{1,5})$/i.exec(text.trim()) ?? [];
  return Number(digits) < 2 ** 16
    ? { host: bracketed ?? (plain || "127.0.0.1"), port: Number(digits) }
    : invalid("Expected PORT or HOST:PORT, such as 8080 or 0.0.0.0:8080.");
}

export function userPath(text: string): string {
  return fullPath(nonEmpty(text));
}

export function port(text: string): number {
  return wholeNumber(text) < 2 ** 16 ? Number(text) : invalid("Expected a port, up to 65535.");
}

export function duration(text: string): number {
  const ms = parseDuration(text) ?? 0;
  const isSensible = ms > 0 && ms < 3e12;
  return isSensible ? ms : invalid("Expected a duration such as 30s, 10m, 12h or 90d.");
}

export function wholeNumber(text: string): number {
  return /^\d{1,15}$/.test(text) ? Number(text) : invalid("Expected a whole number.");
}

/** Parses a date, a time, or a duration that is counted back from now. */
export function moment(text: string): Date {
  const ago = parseDuration(text);
  const date = ago === undefined ? parseDate(text) : new Date(Date.now() - ago);
  const isUsable = date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999;
  return isUsable
    ? date
    : invalid("Expected 2026-01-31, 2026-01-31T08:00Z, or an age such as 12h.");
}

/** JavaScript's own parser takes "1" for a year, and February 30 for a day in March. */
function parseDate(text: string): Date {
  const day = /^\d{4}-\d\d-\d\d(?=$|[T ])/.exec(text)?.[0];
  const exists = day !== undefined && new Date(day).toJSON()?.startsWith(day);
  return new Date(exists ? text : Number.NaN);
}

export function invalid(message: string): never {
  throw new InvalidArgumentError(message);
}
