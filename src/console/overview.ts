// Reads the console's overview: what waits for a person, which servers run, and whether the log verifies.
import { hash } from "node:crypto";
import { basename } from "node:path";
import type { Approval } from "../approval/inbox.js";
import { verifyLog } from "../audit/verify.js";
import { changesIn, type PinChange } from "../gate/pins/pin-diff.js";
import { runningInstances } from "../observe/instances.js";
import type { SharedState } from "../state/shared-state.js";
import { AuditTable } from "../store/audit-table.js";
import { messageOf } from "../text/failure.js";
import { visible } from "../text/visible.js";
import { fieldsOf, visibleIfSet } from "./fields.js";
import type { ApprovalView, ChainView, Overview } from "./views.js";

const BROKEN_POLICY = "The last edit of its policy is broken, and not in force.";

export function pinId({ server, tool, seen }: PinChange): string {
  return hash("sha256", JSON.stringify([server, tool, seen]));
}

export class OverviewReader {
  readonly #shared: SharedState;
  #chain: ChainView = { state: "unchecked" };

  constructor(shared: SharedState) {
    this.#shared = shared;
  }

  async overview(): Promise<Overview> {
    const { database, inbox, pins, pause } = this.#shared;
    if (this.#chain.state === "unchecked") {
      this.startVerifying();
    }
    const last = database.exists
      ? await database.use((connection) => new AuditTable(connection).last())
      : undefined;
    const facts = {
      lastSeq: last?.seq ?? 0,
      paused: await pause.isOn(),
      approvals: (database.exists ? await inbox.list() : []).map(viewOf),
      pins: changesIn(await pins.all()).map((change) => {
        const { server, tool, status, lines } = change;
        return { id: pinId(change), server: visible(server), tool: visible(tool), status, lines };
      }),
      servers: runningInstances(database.folder).flatMap(
        ({ servers, pid, policy, dryRun, isPolicyBroken }) =>
          servers.map((server) => ({
            ...server,
            pid,
            dryRun,
            name: visible(server.name),
            fault: visibleIfSet(server.fault ?? (isPolicyBroken ? BROKEN_POLICY : undefined)),
            policy: visible(basename(policy)),
          })),
      ),
      chain: this.#chain,
    };
    return { version: hash("sha256", JSON.stringify(facts)), ...facts };
  }

  /** A long log takes a while to verify, so the result appears in a later overview. */
  startVerifying(): void {
    if (this.#chain.state !== "checking") {
      this.#chain = { state: "checking" };
      void this.#verify().then((chain) => {
        this.#chain = chain;
      });
    }
  }

  /** This never rejects: a log that can't be read is one of the results. */
  async #verify(): Promise<ChainView> {
    try {
      const found = await this.#shared.stores.withOwnConnection(verifyLog);
      return found.ok
        ? { state: "intact", rows: found.rows, checked: Date.now() }
        : { state: "broken", problem: visible(found.problem), checked: Date.now() };
    } catch (error) {
      return { state: "unreadable", problem: visible(messageOf(error)), checked: Date.now() };
    }
  }
}

function viewOf(approval: Approval): ApprovalView {
  const { id, status, scope, created, expires } = approval;
  return {
    id,
    status,
    scope,
    created,
    expires,
    user: visibleIfSet(approval.user),
    server: visible(approval.server),
    tool: visible(approval.tool),
    rule: visibleIfSet(approval.rule),
    reason: visibleIfSet(approval.reason),
    arguments: fieldsOf(approval.arguments),
  };
}
