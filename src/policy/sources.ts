// Names a policy, and the policies that it builds on, as a person would write them.
import { basename, dirname } from "node:path";
import { isShipped } from "./load/locate.js";
import type { Policy } from "./policy.js";
import type { Rule } from "./rule.js";

export interface PolicyUse {
  readonly server: string;
  /** The policy's file. It is undefined if the policy does not load, or can't be told. */
  readonly policy?: string;
  /** The files that the policy extends or includes. */
  readonly bases?: readonly string[];
}

/** A shipped policy is known by its name, and any other by its path. */
export function policyName(file: string): string {
  return isShipped(file) ? basename(file, ".yaml") : file;
}

/**
 * Returns the files that a policy extends or includes for any of `servers`. The parts from which
 * shipped policies are assembled are left out, since no user names them.
 */
export function basesOf({ files, rules }: Policy, servers: readonly string[]): string[] {
  const isInUse = (file: string): boolean => {
    const own = rules.filter(({ position }) => position.file === file);
    return own.length === 0 || own.some((rule) => servers.some((one) => appliesTo(rule, one)));
  };
  return files.slice(1).filter((file) => !isShippedPart(file) && isInUse(file));
}

/** Returns words such as "~/mine.yaml, which builds on credentials and recommended". */
export function describeSources(file: string, bases: readonly string[]): string {
  const list = new Intl.ListFormat("en-GB").format(bases.map(policyName));
  return bases.length === 0 ? policyName(file) : `${policyName(file)}, which builds on ${list}`;
}

/** Returns a sentence for each policy, with the servers that have it. */
export function describeUsage(uses: readonly PolicyUse[]): string[] {
  const serversByPolicy = new Map<string, Set<string>>();
  for (const { server, policy, bases = [] } of uses) {
    if (policy !== undefined) {
      const sources = describeSources(policy, bases);
      serversByPolicy.set(sources, new Set(serversByPolicy.get(sources)).add(server));
    }
  }
  return [...serversByPolicy].map(
    ([sources, servers]) => `Policy of ${[...servers].join(", ")}: ${sources}.`,
  );
}

function isShippedPart(file: string): boolean {
  return isShipped(file) && basename(dirname(file)) === "parts";
}

function appliesTo({ calleeSelectors }: Rule, server: string): boolean {
  return calleeSelectors.every(
    ({ label, fit }) => label !== "server" || fit({ server, kind: "tool", name: "" }) !== "no",
  );
}
