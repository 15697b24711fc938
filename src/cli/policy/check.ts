// gatekeeper policy check: whether a policy loads.
import chalk from "chalk";
import type { Command } from "commander";
import { PolicyError } from "../../policy/error.js";
import { visible } from "../../text/visible.js";
import { policyOption } from "../options.js";
import { count, type JsonFlag, jsonLine, jsonOption, print, write } from "../print.js";
import { chosenPolicy, type PolicyFlag } from "./chosen.js";

export function defineCheck(policy: Command): void {
  policy
    .command("check")
    .description("say whether a policy loads, and if not, where and why")
    .argument("[policy]", "as for --policy")
    .addOption(policyOption())
    .addOption(jsonOption())
    .action(check);
}

async function check(reference: string | undefined, flags: PolicyFlag & JsonFlag): Promise<void> {
  try {
    const { files, rules, digest, default: tier } = chosenPolicy(reference ?? flags.policy);
    const result = { ok: true, files, rules: rules.length, default: tier, policy: digest };
    const facts = `${count(rules.length, "rule")}, default tier ${tier}, version ${digest}`;
    await print(flags, result, () => `${chalk.green("ok")}  ${visible(files[0] ?? "")}: ${facts}`);
  } catch (error) {
    if (flags.json && error instanceof PolicyError) {
      await write(jsonLine({ ok: false, problems: error.problems }));
    }
    throw error;
  }
}
