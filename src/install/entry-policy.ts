// Works out which policy a wrapped entry runs under, in the way that its wrapper will.
import { policyForHome } from "../policy/load/home-policy.js";
import { loadPolicy } from "../policy/load/load.js";
import { ambientPolicy, locatePolicy, ownPolicyFile } from "../policy/load/locate.js";
import type { Policy } from "../policy/policy.js";
import { basesOf, policyName } from "../policy/sources.js";
import { stateFolder } from "../store/home.js";
import { fullPath } from "../text/files.js";
import { type Entry, variablesOf } from "./entry.js";
import { homeRuleFor, leavesDoorsOpen } from "./home-servers.js";
import { hasLegacyPolicy } from "./legacy-policy.js";
import { ownCommandOf, ownFlagsOf, serverNameOf } from "./wrapping.js";

/** What an entry's flags and variables say about its policy. */
export interface PolicyChoice {
  readonly home: string;
  /** The policy that the entry names, and the flag or variable that names it. */
  readonly named: { readonly reference: string; readonly by: string } | undefined;
}

export interface EntryPolicy {
  readonly policy: Policy;
  /** The files that the policy extends or includes for this server. */
  readonly bases: readonly string[];
  readonly warning: PolicyWarning | undefined;
}

export interface PolicyWarning {
  /** These words follow the server's name. */
  readonly problem: string;
  readonly fix: string;
}

/**
 * A client starts its servers without the variables of the user's shell, so of gatekeeper's
 * settings only the entry's own count.
 */
export function environmentOf(entry: Entry): NodeJS.ProcessEnv {
  const { GATEKEEPER_POLICY, GATEKEEPER_HOME, ...inherited } = process.env;
  return { ...inherited, ...variablesOf(entry) };
}

export function policyChoiceOf(entry: Entry): PolicyChoice {
  const flags = ownFlagsOf(entry);
  const env = environmentOf(entry);
  const home = flags.get("--home") ?? env.GATEKEEPER_HOME;
  const reference = flags.get("--policy") ?? env.GATEKEEPER_POLICY;
  const by = flags.has("--policy") ? "--policy" : "GATEKEEPER_POLICY";
  return {
    home: home ? fullPath(home, folderOf(entry)) : stateFolder(env),
    named: reference ? { reference, by } : undefined,
  };
}

/**
 * Returns undefined if the answer depends on a variable that only the client can fill in. Throws a
 * `PolicyError` if the policy does not load.
 */
export function policyOfEntry(entry: Entry): EntryPolicy | undefined {
  const choice = policyChoiceOf(entry);
  const { home, named } = choice;
  if ((named?.reference ?? home).includes("${")) {
    return undefined;
  }
  const env = environmentOf(entry);
  const fallback = ownCommandOf(entry) === "home-assistant" ? policyForHome : ambientPolicy;
  const file = locatePolicy(named?.reference ?? fallback(env, home), folderOf(entry));
  const policy = loadPolicy(file, { env });
  return {
    policy,
    bases: basesOf(policy, [serverNameOf(entry)]),
    warning: openDoors(entry, policy) ?? ignoredFile(entry, policy, choice),
  };
}

/** Whether the entry could follow the user's file, and still start and keep its doors shut. */
export function canFollow(entry: Entry, file: string): boolean {
  try {
    return !leavesDoorsOpen(entry, loadPolicy(file, { env: environmentOf(entry) }));
  } catch {
    return false;
  }
}

function openDoors(entry: Entry, policy: Policy): PolicyWarning | undefined {
  if (!leavesDoorsOpen(entry, policy)) {
    return undefined;
  }
  const [file = ""] = policy.files;
  const where = policyName(file) === file ? file : "a policy file of your own";
  return {
    problem: "can unlock a door without asking",
    fix: `Add this line to the rules in ${where}: ${homeRuleFor(entry)}`,
  };
}

function ignoredFile(
  entry: Entry,
  policy: Policy,
  { home, named }: PolicyChoice,
): PolicyWarning | undefined {
  const own = ownPolicyFile(home);
  if (!named || !own || policy.files.includes(own) || ownCommandOf(entry) !== "wrap") {
    return undefined;
  }
  return {
    problem: `ignores ${own}, because its entry sets ${named.by} to ${named.reference}`,
    fix: hasLegacyPolicy(entry)
      ? legacyFix(entry, own)
      : `If that file should apply, take ${named.by} out of the entry, and restart the client.`,
  };
}

function legacyFix(entry: Entry, own: string): string {
  if (canFollow(entry, own)) {
    return 'An earlier install put that there. Run "gatekeeper install" to take it out.';
  }
  const rule = homeRuleFor(entry);
  const first = rule ? `Add ${rule} to that file's rules` : "Correct that file";
  return `${first}, and run "gatekeeper install" again.`;
}

function folderOf({ value }: Entry): string {
  return fullPath(typeof value.cwd === "string" ? value.cwd : ".");
}
