// Approvals that outlive a request: asked by one process, answered in another, used by a third.

import { randomBytes } from "node:crypto";
import { type ApprovalRow, ApprovalTable } from "../store/approval-table.js";
import type { Database } from "../store/database.js";
import { visible } from "../text/visible.js";

export type Approval = ApprovalRow;

/** A call, as it is put to a person. */
export type Question = Omit<
  Approval,
  "id" | "status" | "scope" | "created" | "expires" | "approver"
>;

export type ApprovalScope =
  | { readonly scope: "once" }
  | { readonly scope: "tool"; readonly forMs: number }
  | { readonly scope: "connection" };

export type Reply =
  | ({ readonly status: "approved"; readonly approver: string } & ApprovalScope)
  | { readonly status: "denied"; readonly approver: string };

export interface Claim {
  readonly approval: Approval;
  /** Whether this is the first time that anybody is asked about this call. */
  readonly isNew: boolean;
}

/**
 * An approval for a connection expires after this long, since a killed process can't withdraw it.
 */
const LONGEST_CONNECTION_MS = 24 * 3_600_000;

export class Inbox {
  readonly #database: Database;
  readonly #now: () => number;
  readonly #connections = new Set<string>();

  constructor(database: Database, now: () => number = Date.now) {
    this.#database = database;
    this.#now = now;
  }

  /**
   * Finds the answer for a call, or files the question. An answer given for one call is used up
   * here, under the write lock, so two retries can't both have it. A question that is not
   * `listed` can be answered only through `use`.
   */
  claim(question: Question, { listed }: { listed: boolean }): Promise<Claim> {
    this.#connections.add(question.connection);
    return this.#write(async (table) => {
      await table.removeExpired();
      const rows = await table.covering(question);
      const own = rows.find((row) => row.scope === "once");
      const answered = own && own.status !== "pending" ? own : rows.find((row) => row !== own);
      if (answered) {
        await (own && table.remove(own.id));
        return { approval: answered, isNew: false };
      }
      const approval = this.#pending(question, own);
      await (listed && table.put(approval));
      return { approval, isNew: !own };
    });
  }

  /** Whether a call still has to wait for this approval. It takes no lock. */
  async isWaiting(approval: Approval): Promise<boolean> {
    const rows = await this.#read((table) => table.covering(approval));
    return rows.length === 1 && rows[0]?.id === approval.id && rows[0].status === "pending";
  }

  list(): Promise<Approval[]> {
    return this.#read((table) => table.all());
  }

  get(id: string): Promise<Approval | undefined> {
    return this.#read((table) => table.get(id));
  }

  /** Records an answer. Resolves to undefined if the approval was no longer waiting. */
  answer(id: string, reply: Reply): Promise<Approval | undefined> {
    return this.#write(async (table) => {
      const waiting = await table.get(id);
      if (waiting?.status !== "pending") {
        return undefined;
      }
      const answered = this.#answered(waiting, reply);
      await table.put(answered);
      return answered;
    });
  }

  /**
   * Applies a reply that came with the call itself. It is stored only if it covers further calls.
   */
  use(approval: Approval, reply: Reply): Promise<Approval> {
    return this.#write(async (table) => {
      const current = await table.get(approval.id);
      const answered = current?.status === "denied" ? current : this.#answered(approval, reply);
      await (answered.scope === "once" ? table.remove(approval.id) : table.put(answered));
      return answered;
    });
  }

  /** Withdraws a question or an answer. Resolves to undefined if there was none. */
  withdraw(id: string): Promise<Approval | undefined> {
    return this.#write(async (table) => {
      const approval = await table.get(id);
      await table.remove(id);
      return approval;
    });
  }

  /** Ends every approval that covers more than one call of this user's to this server. */
  endStanding(server: string, user?: string): Promise<void> {
    return this.#write((table) => table.removeStanding(server, user));
  }

  /** Ends what was approved for a connection. */
  async endConnection(connection: string): Promise<void> {
    if (this.#connections.delete(connection)) {
      await this.#write((table) => table.endConnection(connection));
    }
  }

  #pending(question: Question, earlier: Approval | undefined): Approval {
    const now = this.#now();
    const { id = randomBytes(4).toString("hex"), created = now } = earlier ?? {};
    const expires = now + question.lifetime;
    return { ...question, id, created, expires, status: "pending", scope: "once", approver: null };
  }

  #answered(approval: Approval, reply: Reply): Approval {
    const { status, approver } = reply;
    const granted: ApprovalScope = reply.status === "approved" ? reply : { scope: "once" };
    const lifetimes = { once: approval.lifetime, connection: LONGEST_CONNECTION_MS };
    const lifetime = granted.scope === "tool" ? granted.forMs : lifetimes[granted.scope];
    return {
      ...approval,
      status,
      approver,
      scope: granted.scope,
      expires: this.#now() + lifetime,
    };
  }

  #read<T>(work: (table: ApprovalTable) => Promise<T>): Promise<T> {
    return this.#database.use((connection) => work(new ApprovalTable(connection, this.#now())));
  }

  #write<T>(work: (table: ApprovalTable) => Promise<T>): Promise<T> {
    return this.#database.write((connection) => work(new ApprovalTable(connection, this.#now())));
  }
}

/** The arguments go in as text, so that their numbers keep every digit. */
export function approvalToJson(
  approval: Omit<Approval, "status"> & { readonly status: string },
): string {
  const { id, status, scope, user, server, method, tool, rule, reason, approver } = approval;
  const [created, expires] = [new Date(approval.created), new Date(approval.expires)];
  const facts = {
    id,
    status,
    scope,
    user,
    server,
    method,
    tool,
    rule,
    reason,
    approver,
    created,
    expires,
  };
  return visible(`${JSON.stringify(facts).slice(0, -1)},"arguments":${approval.arguments}}`);
}
