// Chooses the policy of `gatekeeper home-assistant` when no flag names one.
import { isAboutHomes } from "../rule.js";
import { loadPolicy } from "./load.js";
import { ambientPolicy } from "./locate.js";

/**
 * The user's general policy applies only if it was chosen or has rules on a home. One that was
 * written for files would let a door be unlocked, and merely log it.
 */
export function policyForHome(env: NodeJS.ProcessEnv, stateFolder: string): string {
  const general = ambientPolicy(env, stateFolder);
  const hasHomeRules = (): boolean => loadPolicy(general, { env }).rules.some(isAboutHomes);
  return env.GATEKEEPER_POLICY || hasHomeRules() ? general : "home-assistant";
}
