// Defines the checks that `doctor` runs on the servers in a client's config.
import { maskText } from "../../../audit/mask.js";
import type { ConfigFile } from "../../../install/clients.js";
import { Config } from "../../../install/config.js";
import { type Entry, variablesOf } from "../../../install/entry.js";
import { environmentOf, policyOfEntry } from "../../../install/entry-policy.js";
import { ownCommandOf, wordsOf } from "../../../install/wrapping.js";
import { describeSources } from "../../../policy/sources.js";
import { messageOf } from "../../../text/failure.js";
import { formatDuration } from "../../../text/quantity.js";
import type { ServerDescription } from "../../../upstream/server-description.js";
import { count } from "../../output/print.js";
import { describeCommand } from "../../runtime/describe-server.js";
import { type Check, type Diagnosis, diagnosePolicy } from "./checks.js";

/** Codex waits this long for a server to start. */
const SHORTEST_START_LIMIT_MS = 10_000;
const KEPT_STDERR_LENGTH = 8192;
const SHOWN_STDERR_LINES = 12;

export function serverChecks({ client, file, isInProject }: ConfigFile): Check[] {
  try {
    return new Config(file).entries().map((entry) => ({
      name: `${entry.name} (${client})`,
      run: () => diagnose(entry, file, isInProject),
      remedy: `Run the server's command from ${file} in a terminal. If Node or gatekeeper has moved, run "gatekeeper install" again.`,
    }));
  } catch (error) {
    return [{ name: file, run: () => Promise.reject(error), remedy: "Correct that file." }];
  }
}

async function diagnose(entry: Entry, file: string, isInProject: boolean): Promise<Diagnosis> {
  if (!ownCommandOf(entry)) {
    return {
      status: "note",
      detail: "is not wrapped",
      fix: entry.command && 'Run "gatekeeper install".',
    };
  }
  const policy = await diagnosePolicyOf(entry).catch(
    (error: unknown): Diagnosis => ({
      status: "failed",
      detail: `Its policy does not load: ${messageOf(error)}`,
      fix: "Correct that. Until then the server does not start.",
    }),
  );
  if (policy.status === "failed") {
    return policy;
  }
  const start = whyNotStarted(entry, file, isInProject) ?? (await diagnoseStart(entry));
  const fixes = [start.fix, policy.fix].filter((fix) => fix !== undefined);
  return {
    status: start.status ?? policy.status,
    detail: `${start.detail}\n${policy.detail}`,
    fix: fixes.length > 0 ? fixes.join("\n") : undefined,
  };
}

async function diagnosePolicyOf(entry: Entry): Promise<Diagnosis> {
  const found = policyOfEntry(entry);
  if (!found) {
    return { detail: "Its policy depends on those variables." };
  }
  const { policy, bases, warning } = found;
  const detail = `Its policy is ${describeSources(policy.files[0] ?? "", bases)}.`;
  if (warning) {
    return { status: "note", detail: `${detail}\nIt ${warning.problem}.`, fix: warning.fix };
  }
  const own = await diagnosePolicy(policy);
  return own.status ? { ...own, detail: `${detail}\n${own.detail}` } : { detail };
}

function whyNotStarted(entry: Entry, file: string, isInProject: boolean): Diagnosis | undefined {
  // A project's config may come from a cloned repository, so its commands are not run unasked.
  if (isInProject) {
    return {
      status: "note",
      detail: "is in a project's config, and was not started",
      fix: `If you trust it, add --config ${file}`,
    };
  }
  const words = [...wordsOf(entry), ...Object.values(variablesOf(entry))];
  const detail = "has variables that only its client can fill in, and was not started";
  return words.some((word) => word.includes("${")) ? { status: "note", detail } : undefined;
}

async function diagnoseStart(entry: Entry): Promise<Diagnosis> {
  const started = performance.now();
  const { tools } = await describeEntry(entry);
  const ms = performance.now() - started;
  if (ms > SHORTEST_START_LIMIT_MS) {
    const fix =
      "A client may give up with error -32001. Install the server, so that npx or uvx need not fetch it.";
    return { status: "note", detail: `takes ${formatDuration(ms)} to start`, fix };
  }
  return { detail: `answers the handshake, and shows ${count(tools.length, "tool")}` };
}

/** What the server writes to stderr is shown only if it fails, when it may name the cause. */
async function describeEntry(entry: Entry): Promise<ServerDescription> {
  const [command = "", ...args] = wordsOf(entry);
  let stderr = "";
  const onStderr = (text: string): void => {
    stderr = (stderr + text).slice(-KEPT_STDERR_LENGTH);
  };
  try {
    const cwd = entry.value.cwd?.toString();
    return await describeCommand({ command, args, env: environmentOf(entry), cwd, onStderr });
  } catch (error) {
    const masked = maskText(stderr, Object.values(variablesOf(entry)));
    const lines = masked.split(/\r?\n/).filter((line) => line.trim() !== "");
    const quoted = lines.slice(-SHOWN_STDERR_LINES).map((line) => `> ${line}`);
    throw new Error([messageOf(error), ...quoted].join("\n"), { cause: error });
  }
}
