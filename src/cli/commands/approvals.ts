// gatekeeper approvals: lists and answers the calls that wait for a person.
import chalk from "chalk";
import { type Command, Option } from "commander";
import { argumentLines } from "../../approval/form.js";
import { type Approval, type ApprovalScope, approvalToJson } from "../../approval/inbox.js";
import type { ApprovalService } from "../../approval/service.js";
import { formatDuration } from "../../text/quantity.js";
import { visible } from "../../text/visible.js";
import { duration } from "../options.js";
import { coloured } from "../output/colours.js";
import { type JsonFlag, jsonOption, write } from "../output/print.js";
import { localApprover, withSharedState } from "../runtime/shared-state.js";

interface ApproveFlags extends JsonFlag {
  readonly for?: number;
  readonly connection?: boolean;
}

export function define(program: Command): void {
  const approvals = program
    .command("approvals")
    .description("list, approve and deny the calls that wait for a person");
  const withId = (name: string, description: string): Command =>
    approvals
      .command(name)
      .description(description)
      .argument("<id>", "the id that `approvals list` shows", (id) => id.trim().toLowerCase())
      .addOption(jsonOption());

  approvals
    .command("list")
    .description("show the waiting calls, and the approvals that are still in force")
    .addOption(jsonOption())
    .action(list);
  withId("approve", "let a waiting call run")
    .option(
      "--for <duration>",
      "also approve calls to this tool with any arguments for this long, such as 10m",
      duration,
    )
    .addOption(
      new Option(
        "--connection",
        "also approve calls to this tool with any arguments until the client disconnects",
      ).conflicts("for"),
    )
    .action((id: string, flags: ApproveFlags) =>
      showResult(flags, (service) =>
        service.answer(id, { status: "approved", approver: localApprover(), ...widening(flags) }),
      ),
    );
  withId("deny", "refuse a waiting call").action((id: string, flags: JsonFlag) =>
    showResult(flags, (service) =>
      service.answer(id, { status: "denied", approver: localApprover() }),
    ),
  );
  withId("revoke", "end an approval that is still in force").action((id: string, flags: JsonFlag) =>
    showResult(flags, async (service) => ({
      ...(await service.revoke(id, localApprover())),
      status: "revoked",
    })),
  );
}

type DisplayedApproval = Omit<Approval, "status"> & {
  readonly status: Approval["status"] | "revoked";
};

function list(flags: JsonFlag): Promise<void> {
  return withSharedState(async ({ database, inbox }) => {
    const approvals = database.exists ? await inbox.list() : [];
    for (const approval of approvals) {
      await show(flags, approval);
    }
    if (approvals.length === 0 && !flags.json) {
      await write("Nothing is waiting, and nothing stands approved.\n");
    }
  });
}

function showResult(
  flags: JsonFlag,
  act: (service: ApprovalService) => Promise<DisplayedApproval>,
): Promise<void> {
  return withSharedState(async ({ approvals }) => show(flags, await act(approvals)));
}

function widening(flags: ApproveFlags): ApprovalScope {
  if (flags.for !== undefined) {
    return { scope: "tool", forMs: flags.for };
  }
  return { scope: flags.connection ? "connection" : "once" };
}

function show(flags: JsonFlag, approval: DisplayedApproval): Promise<void> {
  return write(`${flags.json ? approvalToJson(approval) : describe(approval)}\n`);
}

function describe(approval: DisplayedApproval): string {
  const { id, status, scope, user, server, tool, rule, reason, expires } = approval;
  const covers = { once: "", tool: ", with any arguments", connection: ", for its connection" }[
    scope
  ];
  const notes = [
    user && `called by ${user}`,
    rule && `rule ${rule}`,
    reason,
    status !== "revoked" && `expires in ${formatDuration(expires - Date.now())}`,
  ];
  return [
    `${chalk.bold(id)}  ${coloured(status)}  ${visible(`${tool} on ${server}${covers}`)}`,
    ...(scope === "once" ? argumentLines(approval.arguments) : []),
    chalk.dim(`  ${visible(notes.filter(Boolean).join(" · "))}`),
  ].join("\n");
}
