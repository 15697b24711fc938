// gatekeeper policy test: runs the cases that are kept beside a policy.
import { dirname, resolve } from "node:path";
import chalk from "chalk";
import type { Command } from "commander";
import { formatProblem } from "../../../policy/error.js";
import { loadPolicy } from "../../../policy/load/load.js";
import { locatePolicy } from "../../../policy/load/locate.js";
import { type CaseResult, readCases, runCase } from "../../../workbench/cases.js";
import { policyOption } from "../../options.js";
import { ExitCode } from "../../output/exit.js";
import { type JsonFlag, jsonLine, jsonOption, write } from "../../output/print.js";
import { chosenPolicy, type PolicyFlag } from "./chosen.js";
import { offlineSettings } from "./offline.js";

const CASES_FILE = /\.tests?(\.(?:ya?ml|json))$/i;

export function defineTest(policy: Command): void {
  policy
    .command("test")
    .description("run a policy's test cases: those in NAME.test.yaml against NAME.yaml")
    .argument("[file]", "a policy, or a file of cases")
    .addOption(policyOption())
    .addOption(jsonOption())
    .action(test);
}

async function test(given: string | undefined, flags: PolicyFlag & JsonFlag): Promise<void> {
  const isCases = given !== undefined && (CASES_FILE.test(given) || flags.policy !== undefined);
  const file = isCases
    ? resolve(given)
    : (chosenPolicy(given ?? flags.policy).files[0] ?? "").replace(/\.\w+$/, ".test$&");
  const { policy: named, cases } = readCases(file);
  const policy = loadPolicy(
    flags.policy ?? (named ? locatePolicy(named, dirname(file)) : file.replace(CASES_FILE, "$1")),
  );
  const settingAfter = offlineSettings(policy);
  const results: CaseResult[] = [];
  for (const one of cases) {
    results.push(await runCase(one, settingAfter(one.after)));
  }
  const failed = results.filter(({ ok }) => !ok);
  process.exitCode = failed.length === 0 ? ExitCode.ok : ExitCode.failed;
  const lines = failed.map((result) =>
    chalk.red(
      formatProblem({ ...result, message: `${result.name}: ${result.problems.join("; ")}.` }),
    ),
  );
  const total = `${results.length - failed.length} passed, ${failed.length} failed\n`;
  await write(flags.json ? results.map(jsonLine).join("") : [...lines, total].join("\n"));
}
