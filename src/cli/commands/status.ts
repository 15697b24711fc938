// gatekeeper status: lists the wrappers that are running on this state folder.
import { basename } from "node:path";
import type { Command } from "commander";
import { type InstanceStatus, runningInstances } from "../../observe/instances.js";
import { ownPolicyFile } from "../../policy/load/locate.js";
import { describeUsage } from "../../policy/sources.js";
import type { SharedState } from "../../state/shared-state.js";
import { messageOf } from "../../text/failure.js";
import { formatDuration } from "../../text/quantity.js";
import { visible } from "../../text/visible.js";
import { ExitCode, warn } from "../output/exit.js";
import { type JsonFlag, jsonOption, printTable, write } from "../output/print.js";
import { withSharedState } from "../runtime/shared-state.js";

const HEADING = [
  "SERVER",
  "STATE",
  "BREAKER",
  "CALLS",
  "REFUSED",
  "WAITING",
  "POLICY",
  "PID",
  "UP FOR",
];

const IGNORED_FILE_FIX =
  'Take --policy out of its entry, and restart the client. "gatekeeper doctor" has the details.';

export function define(program: Command): void {
  program
    .command("status")
    .description("show each running server, with its health, its policy and its counts of calls")
    .addOption(jsonOption())
    .action((flags: JsonFlag) => withSharedState((shared) => status(shared, flags)));
}

async function status(shared: SharedState, flags: JsonFlag): Promise<void> {
  const { waiting, paused } = await readWaitingAndPaused(shared).catch((error: unknown) => {
    warn(messageOf(error));
    process.exitCode = ExitCode.failed;
    return { waiting: [], paused: undefined };
  });
  const ownFile = ownPolicyFile(shared.database.folder);
  const rows = runningInstances(shared.database.folder).flatMap(({ servers, ...wrapper }) =>
    servers.map(({ name, ...facts }) => ({
      server: name,
      ...facts,
      waiting: waiting.filter((server) => server === name).length,
      paused,
      ...wrapper,
      ignores: ignoredFile(wrapper, ownFile),
    })),
  );
  const cellsOf = (row: (typeof rows)[number]): string[] => [
    ...[row.server, row.state, row.breaker, row.calls, row.refusals, row.waiting].map(String),
    `${basename(row.policy)} ${row.digest}${row.dryRun ? " (dry run)" : ""}`,
    String(row.pid),
    formatDuration(Math.max(1000, Date.now() - Date.parse(row.started))),
  ];
  await printTable(flags, rows, HEADING, cellsOf, "No wrapper is running.");
  const notes = [
    ...describeUsage(rows),
    ...new Set(
      rows.flatMap(({ server, ignores }) =>
        ignores ? `${server} ignores ${ignores}. ${IGNORED_FILE_FIX}` : [],
      ),
    ),
    ...rows.flatMap(({ server, fault }) => (fault ? `${server}: ${fault}` : [])),
    ...new Set(
      rows.flatMap((row) =>
        row.isPolicyBroken
          ? `The last edit of ${row.policy} is not in force. Run "gatekeeper policy check".`
          : [],
      ),
    ),
    ...(waiting.length > 0 ? ['Calls are waiting for you. Run "gatekeeper approvals list".'] : []),
    ...(paused ? ['All calls are paused until "gatekeeper resume".'] : []),
  ];
  await write(flags.json ? "" : notes.map((note) => `${visible(note)}\n`).join(""));
}

/** `serve` and `home-assistant` are expected to have policies of their own. */
function ignoredFile(
  { command, policy, bases = [] }: Pick<InstanceStatus, "command" | "policy" | "bases">,
  ownFile: string | undefined,
): string | undefined {
  const isIgnored = command === "wrap" && ownFile && ![policy, ...bases].includes(ownFile);
  return isIgnored ? ownFile : undefined;
}

/** The result's `waiting` holds the server's name once for each call that waits for a person. */
async function readWaitingAndPaused({
  database,
  inbox,
  pause,
}: SharedState): Promise<{ waiting: string[]; paused?: boolean }> {
  const approvals = database.exists ? await inbox.list() : [];
  const waiting = approvals
    .filter(({ status }) => status === "pending")
    .map(({ server }) => server);
  return { waiting, paused: await pause.isOn() };
}
