// Finds rules that miss the servers and users of `serve` by a slip of the pen.
import { compileGlobs } from "../policy/match/glob.js";
import type { Policy } from "../policy/policy.js";
import type { Rule } from "../policy/rule.js";
import { prefixFor, splitName } from "../serve/aggregate/public-names.js";
import { didYouMean } from "../text/suggest.js";
import { type Finding, finding, isOwn, namesAt } from "./finding.js";

export function lintServed(policy: Policy): Finding[] {
  const own = policy.rules.filter((rule) => isOwn(rule, policy));
  const servers = Object.keys(policy.servers);
  const { keys = [], jwt } = policy.auth ?? {};
  // An issuer may hand out any role.
  const roles = jwt ? [] : [...new Set(keys.flatMap((key) => key.roles ?? []))];
  return own.flatMap((rule) => [
    ...prefixedNames(rule, policy),
    ...unknown(rule, "server", servers, "none of the policy's servers"),
    ...unknown(rule, "role", roles, "the role of no key"),
  ]);
}

/** People copy names from their client, which sees them with a prefix. */
function prefixedNames(rule: Rule, { servers }: Policy): Finding[] {
  return ["tool", "prompt"].flatMap((kind) =>
    namesAt(rule.summary, kind).flatMap((name) => {
      const [prefix, rest] = splitName(name) ?? [];
      const server = Object.keys(servers).find(
        (one) => (servers[one]?.prefix ?? prefixFor(one)) === prefix,
      );
      const advice = `Rules see a server's own names: write "server: ${server}" and "${kind}: ${rest}".`;
      return server === undefined ? [] : finding(rule, "dead", `names "${name}". ${advice}`);
    }),
  );
}

function unknown(rule: Rule, key: string, known: readonly string[], what: string): Finding[] {
  const idle = namesAt(rule.summary, key).filter((pattern) => !known.some(compileGlobs([pattern])));
  return (known.length > 0 ? idle : []).map((name) =>
    finding(rule, "note", `names "${name}", which is ${what}.${didYouMean(name, known)}`),
  );
}
