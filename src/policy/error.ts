// The error for a policy that does not load, with the file, line and column of each problem.
import { visible } from "../text/visible.js";

export interface Position {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Problem extends Position {
  readonly message: string;
}

export class PolicyError extends Error {
  override readonly name = "PolicyError";
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(formatProblem).join("\n"));
    this.problems = problems;
  }
}

export function formatProblem({ file, line, column, message }: Problem): string {
  const position = [file, line, column].filter((part) => part !== undefined).join(":");
  return visible(`${position}  ${message}`);
}
