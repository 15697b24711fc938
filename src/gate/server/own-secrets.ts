// Keeps gatekeeper's own secrets out of the environment of a server or a check. With the token that asks the phone,
// for example, a server could approve its own calls.
import type { Policy } from "../../policy/policy.js";

const OWN_SECRET = /^GATEKEEPER_(.*(TOKEN|SECRET|KEY|PASSWORD)|(POSTGRES|REDIS)_URL)/i;

/** `policy` may be left out if it is a shipped one, since those name no secret. */
export function withoutOwnSecrets(env: NodeJS.ProcessEnv, policy?: Policy): NodeJS.ProcessEnv {
  const asksWithHaToken = policy?.approval.via.includes("phone") && !env.GATEKEEPER_HA_TOKEN;
  const ofChecks = policy?.rules.flatMap(({ check }) => (check?.kind === "url" ? check : [])) ?? [];
  const webhooks = [policy?.approval.webhook, policy?.alerts?.webhook, ...ofChecks];
  const named = webhooks.map((webhook) => webhook?.secret);
  const isOwn = (name: string, value: string | undefined): boolean =>
    OWN_SECRET.test(name) ||
    (asksWithHaToken && name === "HA_TOKEN") ||
    (value !== undefined && named.includes(value));
  return Object.fromEntries(Object.entries(env).filter(([name, value]) => !isOwn(name, value)));
}
