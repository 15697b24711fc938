// The colours of verdicts and tiers in a terminal.
import chalk from "chalk";

const SUCCESSFUL = new Set([
  "unrestricted",
  "logged",
  "allowed",
  "ok",
  "approved",
  "accepted",
  "resumed",
  "cleared",
]);
const WAITING = new Set(["confirmed", "approval_pending", "asked", "pending", "input_required"]);

export function coloured(word: string, width = 0): string {
  const text = word.padEnd(width);
  if (SUCCESSFUL.has(word)) {
    return chalk.green(text);
  }
  return WAITING.has(word) || word.startsWith("dry_run") ? chalk.yellow(text) : chalk.red(text);
}

export function colouredDiff(line: string): string {
  return ({ "+": chalk.green, "-": chalk.red }[line.charAt(0)] ?? chalk.dim)(line);
}
