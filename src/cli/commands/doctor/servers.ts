// Defines the checks that `doctor` runs on the servers in a client's config.
import type { ConfigFile } from "../../../install/clients.js";
import { Config } from "../../../install/config.js";
import type { Entry } from "../../../install/entry.js";
import { ownCommandOf, wordsOf } from "../../../install/wrapping.js";
import { membersOf, objectAt } from "../../../json/value.js";
import { loadPolicy } from "../../../policy/load/load.js";
import { formatDuration } from "../../../text/quantity.js";
import { count } from "../../output/print.js";
import { describeCommand } from "../../runtime/describe-server.js";
import { type Check, type Diagnosis, diagnosePolicy } from "./checks.js";

/** Codex waits this long for a server to start. */
const SHORTEST_START_LIMIT_MS = 10_000;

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
  const [command = "", ...args] = wordsOf(entry);
  const variables = membersOf(objectAt(entry.value, "env")).map(([name, value]) => [
    name,
    String(value),
  ]);
  if (!ownCommandOf(entry)) {
    return {
      status: "note",
      detail: "is not wrapped",
      fix: entry.command && 'Run "gatekeeper install".',
    };
  }
  // A project's config may come from a cloned repository, so its commands are not run unasked.
  if (isInProject) {
    return {
      status: "note",
      detail: "is in a project's config, and was not started",
      fix: `If you trust it, add --config ${file}`,
    };
  }
  if ([command, ...args, ...variables.flat()].some((word) => word.includes("${"))) {
    return {
      status: "note",
      detail: "has variables that only its client can fill in, and was not started",
    };
  }
  const started = performance.now();
  const env = { ...process.env, ...Object.fromEntries(variables) };
  const { tools } = await describeCommand({ command, args, env, cwd: entry.value.cwd?.toString() });
  const ms = performance.now() - started;
  if (ms > SHORTEST_START_LIMIT_MS) {
    const fix =
      "A client may give up with error -32001. Install the server, so that npx or uvx need not fetch it.";
    return { status: "note", detail: `takes ${formatDuration(ms)} to start`, fix };
  }
  const own = args.slice(0, args.includes("--") ? args.indexOf("--") : undefined);
  const policy = own.includes("--policy")
    ? diagnosePolicy(loadPolicy(own[own.indexOf("--policy") + 1] ?? "", { env }))
    : undefined;
  return policy?.status
    ? policy
    : { detail: `answers the handshake, and shows ${count(tools.length, "tool")}` };
}
