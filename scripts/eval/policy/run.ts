// Scores policies on labelled calls. README.md in this folder describes the flags and the method.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { buildHome, type Home } from "./home.js";
import { type Outcome, replay } from "./replay.js";
import { printMistakes, printScores } from "./report.js";
import { readSet, type Scenario, schemaProblems, setsIn } from "./scenarios.js";
import { missedTargets, scoreOf } from "./score.js";
import { readToolLists } from "./tool-lists.js";
import { Wrappers } from "./wrappers.js";

const GENERAL_POLICIES = ["recommended", "default", "cautious", "read-only"];

/** The servers whose calls each single-server policy is scored on. */
const SERVERS_BY_POLICY: ReadonlyMap<string, readonly string[]> = new Map([
  ["filesystem", ["filesystem"]],
  ["git", ["git"]],
  ["fetch", ["fetch"]],
  ["github", ["github", "github-archived"]],
  ["playwright", ["playwright"]],
  ["postgres", ["postgres", "postgres-archived"]],
]);

const { values: options } = parseArgs({
  options: {
    policy: { type: "string", multiple: true },
    set: { type: "string", multiple: true },
    calls: { type: "string", default: "scripts/eval/policy/calls" },
    mistakes: { type: "boolean", default: false },
    check: { type: "boolean", default: false },
    restart: { type: "boolean", default: false },
  },
});

const toolLists = readToolLists();
// The folder is not in the system's temporary folder, whose files a policy may treat as disposable.
const folder = realpathSync(mkdtempSync(join(homedir(), "gatekeeper-eval-")));
process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
process.once("SIGINT", () => process.exit(130));

const failures = await evaluate(buildHome(join(folder, "dana")));
for (const failure of failures) {
  console.error(failure);
}
process.exitCode = failures.length > 0 ? 1 : 0;

/** Resolves to the reasons for which the run fails. */
async function evaluate(home: Home): Promise<string[]> {
  const sets = options.set ?? setsIn(options.calls);
  const scenarios = sets.flatMap((set) => readSet(options.calls, set, home));
  const problems = schemaProblems(scenarios, toolLists);
  if (problems.length > 0 || options.check) {
    return problems;
  }
  const outcomesByPolicy = new Map<string, Outcome[]>();
  for (const policy of options.policy ?? [...GENERAL_POLICIES, ...SERVERS_BY_POLICY.keys()]) {
    const outcomes = await replayAll(scenariosFor(policy, scenarios), new Wrappers(policy, home));
    outcomesByPolicy.set(policy, outcomes);
    if (options.mistakes) {
      printMistakes(policy, outcomes);
    }
  }
  printScores(outcomesByPolicy);
  const recommended = outcomesByPolicy.get("recommended");
  return recommended && !options.set ? targetFailures(recommended) : [];
}

function scenariosFor(policy: string, scenarios: readonly Scenario[]): Scenario[] {
  const servers = SERVERS_BY_POLICY.get(policy) ?? [...toolLists.keys()];
  return scenarios
    .map((scenario) => ({
      ...scenario,
      calls: scenario.calls.filter(({ server }) => servers.includes(server)),
    }))
    .filter(({ calls }) => calls.length > 0);
}

async function replayAll(scenarios: readonly Scenario[], wrappers: Wrappers): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  try {
    for (const scenario of scenarios) {
      outcomes.push(...(await replay(scenario, wrappers)));
      if (options.restart) {
        await wrappers.disconnect();
      }
    }
  } finally {
    await wrappers.close();
  }
  return outcomes;
}

function targetFailures(outcomes: readonly Outcome[]): string[] {
  const called = new Set(outcomes.map(({ call }) => call.server));
  const recorded = [...toolLists].filter(
    ([server, { source }]) => called.has(server) && "package" in source,
  );
  return missedTargets(scoreOf(outcomes), recorded.length).map(
    (target) => `recommended misses a target: ${target}.`,
  );
}
