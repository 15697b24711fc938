// Reports, after `install`, which policy each wrapped server has.
import type { Entry } from "../../../install/entry.js";
import { policyOfEntry } from "../../../install/entry-policy.js";
import { ownCommandOf } from "../../../install/wrapping.js";
import type { PolicyUse } from "../../../policy/sources.js";
import { messageOf } from "../../../text/failure.js";
import { lintCredentialGuard } from "../../../workbench/lint-credentials.js";

export interface ServerPolicy extends PolicyUse {
  /** Each of these is a sentence without its subject, which is the server. */
  readonly warnings: readonly string[];
}

export function serverPolicies(entries: readonly Entry[]): Promise<ServerPolicy[]> {
  return Promise.all(entries.filter(ownCommandOf).map(serverPolicy));
}

async function serverPolicy(entry: Entry): Promise<ServerPolicy> {
  const server = entry.name;
  try {
    const found = policyOfEntry(entry);
    if (!found) {
      return { server, warnings: ["has a policy that depends on its client's variables."] };
    }
    const { policy, bases, warning } = found;
    const isUnguarded = (await lintCredentialGuard(policy)).length > 0;
    const unguarded = `has a policy that leaves credentials open. Run: gatekeeper policy check ${policy.files[0]}`;
    const warnings = [
      ...(warning ? [`${warning.problem}. ${warning.fix}`] : []),
      ...(isUnguarded ? [unguarded] : []),
    ];
    return { server, policy: policy.files[0], bases, warnings };
  } catch (error) {
    return { server, warnings: [`will not start until its policy loads: ${messageOf(error)}`] };
  }
}
