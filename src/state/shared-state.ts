// The state that gates share, and what a person can do to it. Each act is recorded under their name.

import { Inbox } from "../approval/inbox.js";
import { ApprovalService } from "../approval/service.js";
import { AuditLog } from "../audit/log.js";
import type { JsonObject } from "../json/value.js";
import type { Database } from "../store/database.js";
import { KeyValueTable } from "../store/key-value-table.js";
import type { Pause } from "../store/pause.js";
import type { Stores } from "../store/stores.js";
import { type Mark, Marks } from "./marks.js";
import { PinStore } from "./pins.js";

/** The log, approvals, pins, marks and pause switch that all of one user's processes share. */
export class SharedState {
  readonly stores: Stores;
  readonly database: Database;
  readonly log: AuditLog;
  readonly inbox: Inbox;
  readonly approvals: ApprovalService;
  readonly pins: PinStore;
  readonly marks: Marks;
  readonly pause: Pause;

  constructor(stores: Stores, warn: (message: string) => void) {
    const { database } = stores;
    this.stores = stores;
    this.database = database;
    this.log = new AuditLog(database, warn);
    this.inbox = new Inbox(database);
    this.approvals = new ApprovalService(this.inbox, this.log);
    this.pins = new PinStore(new KeyValueTable(database, "pin"));
    this.marks = new Marks(new KeyValueTable(database, "mark"));
    this.pause = stores.pause;
  }

  /** @deprecated Use `approvals`. */
  get desk(): ApprovalService {
    return this.approvals;
  }

  /**
   * Pausing works even if the log can't be written. Resuming is recorded first, or it does not
   * happen.
   */
  async setPaused(isOn: boolean, approver: string): Promise<void> {
    const record = (): Promise<void> =>
      this.log.append({ kind: "pause", verdict: isOn ? "paused" : "resumed", approver });
    if (isOn) {
      await this.pause.set(true);
      await record().catch(() => undefined);
    } else {
      await record();
      await this.pause.set(false);
    }
  }

  async acceptPins(server: string, shown: JsonObject, approver: string): Promise<string[]> {
    const accepted = await this.pins.accept(server, shown);
    await Promise.all(
      accepted.map((tool) =>
        this.log.append({ kind: "pin", verdict: "accepted", server, tool, approver }),
      ),
    );
    return accepted;
  }

  async clearMark(mark: Mark, approver: string): Promise<void> {
    await this.log.append({
      kind: "mark",
      verdict: "cleared",
      approver,
      detail: JSON.stringify({ mark: mark.mark }),
    });
    await this.marks.remove(mark);
  }

  /** Commits and signs the log. */
  async close(): Promise<void> {
    await this.log.close();
    await this.stores.close();
  }
}
