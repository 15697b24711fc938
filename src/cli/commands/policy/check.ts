// gatekeeper policy check: checks that a policy loads, and that each of its rules can apply.

import chalk from "chalk";
import type { Command } from "commander";
import { formatProblem, PolicyError } from "../../../policy/error.js";
import type { Policy } from "../../../policy/policy.js";
import { backendConfigsOf } from "../../../serve/backends/config.js";
import { visible } from "../../../text/visible.js";
import { type Finding, isFailure } from "../../../workbench/finding.js";
import { lint, lintAgainst } from "../../../workbench/lint.js";
import { lintCredentialGuard } from "../../../workbench/lint-credentials.js";
import { lintServed } from "../../../workbench/lint-served.js";
import { nameOption, policyOption } from "../../options.js";
import { ExitCode, UsageError } from "../../output/exit.js";
import { count, type JsonFlag, jsonLine, jsonOption, print, write } from "../../output/print.js";
import { type RemoteFlags, withRemoteOptions } from "../../remote-options.js";
import { describeTarget } from "../../runtime/describe-server.js";
import { chosenPolicy, type PolicyFlag } from "./chosen.js";

interface CheckFlags extends PolicyFlag, JsonFlag, RemoteFlags {
  readonly name?: string;
}

export function defineCheck(policy: Command): void {
  withRemoteOptions(policy.command("check"))
    .description(
      "find errors in a policy, rules that can never apply, and a missing credential guard",
    )
    .usage("[options] [policy] [-- <server command>]")
    .argument(
      "[words...]",
      "the policy to check and, after --, the command of a server to compare its names with",
    )
    .addOption(policyOption())
    .addOption(nameOption())
    .addOption(jsonOption())
    .action(check);
}

async function check(words: string[], flags: CheckFlags): Promise<void> {
  // Commander drops the "--" that separates the policy from the server's command.
  const dashes = process.argv.indexOf("--");
  const server = dashes === -1 ? [] : process.argv.slice(dashes + 1);
  const [reference = flags.policy, ...extra] = words.slice(0, words.length - server.length);
  if (extra.length > 0) {
    throw new UsageError("name one policy, and put a server's command after --.");
  }
  const policy = await loadForCheck(reference, flags);
  const unmatched =
    dashes === -1 && !flags.url ? [] : lintAgainst(policy, await describeTarget(server, flags));
  const problems = [...(await lintWithGuard(policy)), ...lintServed(policy), ...unmatched];
  const { files, rules, digest, default: tier } = policy;
  const ok = !problems.some(isFailure);
  const facts = `${visible(files[0] ?? "")}: ${count(rules.length, "rule")}, default tier ${tier}, version ${digest}`;
  const lines = problems.map((problem) =>
    formatProblem({ ...problem, message: `${problem.kind}: ${problem.message}` }),
  );
  process.exitCode = ok ? ExitCode.ok : ExitCode.failed;
  await print(
    flags,
    { ok, files, rules: rules.length, default: tier, policy: digest, problems },
    () => [...lines, `${ok ? chalk.green("ok") : chalk.red("failed")}  ${facts}`].join("\n"),
  );
}

/** A rule that opens up credentials gets the warning, and no note that says the same. */
async function lintWithGuard(policy: Policy): Promise<Finding[]> {
  const warnings = await lintCredentialGuard(policy);
  const isRepeat = ({ kind, rule }: Finding): boolean =>
    kind === "note" && warnings.some((warning) => warning.rule === rule);
  return [...lint(policy).filter((one) => !isRepeat(one)), ...warnings];
}

async function loadForCheck(reference: string | undefined, flags: JsonFlag): Promise<Policy> {
  try {
    const policy = chosenPolicy(reference);
    if (Object.keys(policy.servers).length > 0) {
      backendConfigsOf(policy);
    }
    return policy;
  } catch (error) {
    if (flags.json && error instanceof PolicyError) {
      await write(jsonLine({ ok: false, problems: error.problems }));
    }
    throw error;
  }
}
