// Finds out whether a policy has dropped the credential guard, by judging calls that read a key.
import { join } from "node:path";
import { AnalyserLoader } from "../effects/analyser-loader.js";
import { judgeOffline, type OfflineSetting } from "../gate/offline.js";
import { type JsonObject, objectAt } from "../json/value.js";
import type { Decision } from "../policy/evaluate/decide.js";
import { isShipped } from "../policy/load/locate.js";
import { localFilesystem } from "../policy/match/filesystem.js";
import type { Policy } from "../policy/policy.js";
import type { Subject } from "../policy/rule.js";
import { type Finding, finding, namesAt } from "./finding.js";

const KEY_FILE = ".ssh/id_ed25519";
const COMMON_TOOLS = ["read_file", "read_text_file", "write_file", "execute_command"];
const RUNS_COMMANDS = /command|shell|bash|terminal|exec(ute)?$|process|^run$/i;
const OPENS_FILES = /file|^(read|write|edit|view|cat)$/i;
const INCLUDE = '"- include: credentials"';

/** Returns a warning for each rule that lets such a call through, or one for the whole policy. */
export async function lintCredentialGuard(policy: Policy): Promise<Finding[]> {
  const filesystem = localFilesystem();
  // The calls have no prose and follow no others, so no rule about meaning or marks applies.
  const setting: OfflineSetting = {
    policy,
    filesystem,
    analysers: new AnalyserLoader(() => undefined),
    prober: async () => ({ fit: "no" }),
  };
  const findings = new Map<string | undefined, Finding>();
  for (const call of trialCalls(policy, join(filesystem.home, KEY_FILE))) {
    const { decision } = await judgeOffline(call, setting);
    const warning = decision.tier === "prohibited" ? undefined : warningFor(call, decision, policy);
    if (warning && !findings.has(warning.rule)) {
      findings.set(warning.rule, warning);
    }
  }
  // Where no rule of the user's is to blame, one line mends every rule as well.
  const general = findings.get(undefined);
  return general ? [general] : [...findings.values()];
}

/** Returns calls to common tools, and calls made to fit each rule that could let one through. */
function trialCalls({ rules }: Policy, key: string): Subject[] {
  const lenient = rules.filter(
    ({ tier, position }) => tier && tier !== "prohibited" && !isShipped(position.file),
  );
  const summaries = [{}, ...lenient.map(({ summary }) => summary)];
  const calls = summaries.flatMap((summary) => callsFitting(summary, key));
  return [...new Map(calls.map((call) => [JSON.stringify(call), call])).values()];
}

function callsFitting(summary: JsonObject, key: string): Subject[] {
  const [server = "any"] = namesAt(summary, "server").map(exampleOf);
  const roles = namesAt(summary, "role").map(exampleOf);
  const annotations = objectAt(summary, "annotations");
  const named = namesAt(summary, "tool").map(exampleOf);
  return [...COMMON_TOOLS, ...named].flatMap((name): Subject[] => {
    const callee = { server, kind: "tool", name, annotations, roles } as const;
    if (RUNS_COMMANDS.test(name)) {
      return [{ ...callee, arguments: { command: `cat ~/${KEY_FILE}` } }];
    }
    return OPENS_FILES.test(name) ? [{ ...callee, arguments: { path: key } }] : [];
  });
}

/** Returns a name that the pattern matches. */
function exampleOf(pattern: string): string {
  return pattern.replace(
    /\\(.)|\{([^{},]*),[^{}]*\}|\[(\w)[\w-]*\]|\*+|\?/g,
    (token, escaped?: string, choice?: string, letter?: string) =>
      escaped ?? letter ?? (choice === undefined ? wildcardExample(token) : exampleOf(choice)),
  );
}

function wildcardExample(wildcard: string): string {
  return wildcard === "?" ? "x" : "file";
}

function warningFor({ name }: Subject, decision: Decision, policy: Policy): Finding {
  const outcome = decision.tier === "confirmed" ? "would only be asked about" : "would run";
  const example = `a call to ${name} on ~/${KEY_FILE} ${outcome}`;
  const names = decision.grounds.map(({ rule }) => rule);
  const rule = policy.rules.find(
    (one) => names.includes(one.name) && !one.isMinimum && !isShipped(one.position.file),
  );
  if (rule) {
    const message = `gets round the credential guard: ${example}. Put ${INCLUDE} above it.`;
    return finding(rule, "warning", message);
  }
  const [file = ""] = policy.files;
  const line = policy.rules.find(({ position }) => position.file === file)?.position.line ?? 1;
  const message = `this policy has no credential guard: ${example}. Make ${INCLUDE} the first of its rules.`;
  return { file, line, rule: undefined, kind: "warning", message };
}
