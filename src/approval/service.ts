// A person's answers from outside the client. Each is in the audit log before it takes effect.
import type { AuditLog } from "../audit/log.js";
import type { Approval, Inbox, Reply } from "./inbox.js";

export class ApprovalService {
  readonly #inbox: Inbox;
  readonly #log: AuditLog;

  constructor(inbox: Inbox, log: AuditLog) {
    this.#inbox = inbox;
    this.#log = log;
  }

  async isOpen(id: string): Promise<boolean> {
    return (await this.#inbox.get(id))?.status === "pending";
  }

  /**
   * Records an answer. If the approval is not waiting, it throws an error that is meant for the
   * person.
   */
  async answer(id: string, reply: Reply): Promise<Approval> {
    const waiting = await this.#find(id);
    if (waiting.status === "pending") {
      const scope = reply.status === "approved" ? reply.scope : undefined;
      if (scope === "connection" && waiting.connection === "") {
        throw new Error(`the client that asked has gone. Approve ${id} once, or --for a while.`);
      }
      await this.#record(waiting, reply.status, reply.approver, scope);
    }
    const answered = await this.#inbox.answer(id, reply);
    if (!answered) {
      throw new Error(`${id} has been answered already.`);
    }
    return answered;
  }

  /** Takes an answer back. A call that still waits is denied, or it would only ask again. */
  async revoke(id: string, approver: string): Promise<Approval> {
    const approval = await this.#find(id);
    if (approval.status === "pending") {
      return this.answer(id, { status: "denied", approver });
    }
    await this.#inbox.withdraw(id);
    await this.#record(approval, "revoked", approver);
    return approval;
  }

  async #find(id: string): Promise<Approval> {
    const approval = await this.#inbox.get(id);
    if (!approval) {
      throw new Error(
        `there is no approval "${id}". It may have been used, cancelled or have expired.`,
      );
    }
    return approval;
  }

  #record(approval: Approval, verdict: string, approver: string, scope?: string): Promise<void> {
    const { id, user, server, method, tool, rule } = approval;
    const detail = JSON.stringify({ approval: id, scope });
    return this.#log.append({
      kind: "approval",
      user,
      server,
      method,
      tool,
      rule,
      verdict,
      approver,
      detail,
    });
  }
}
