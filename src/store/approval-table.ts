// The SQL for approvals: those that wait for a person, and those that a person has answered.
import type { Connection } from "./connection.js";

export type ApprovalRow = {
  readonly id: string;
  readonly status: "pending" | "approved" | "denied";
  /** What an approval covers: this call once, this tool until it expires, or for this connection. */
  readonly scope: "once" | "tool" | "connection";
  /** Times are milliseconds since 1970. */
  readonly created: number;
  readonly expires: number;
  /** How long an answer stays good, as the asking policy has it. */
  readonly lifetime: number;
  /** The user who made the call. It is null unless `serve` authenticates users. */
  readonly user: string | null;
  readonly server: string;
  readonly method: string;
  readonly tool: string;
  readonly rule: string | null;
  readonly reason: string | null;
  /** The call's arguments as JSON, with secrets masked. */
  readonly arguments: string;
  /** A hash of server, method, tool and rule. */
  readonly toolKey: string;
  /** A hash of the same facts as `toolKey`, and of the exact arguments. */
  readonly callKey: string;
  /** The id of the client's connection. It is empty once that connection has ended. */
  readonly connection: string;
  readonly approver: string | null;
};

const COLUMNS: readonly (keyof ApprovalRow)[] = [
  "id",
  "status",
  "scope",
  "created",
  "expires",
  "lifetime",
  "user",
  "server",
  "method",
  "tool",
  "rule",
  "reason",
  "arguments",
  "toolKey",
  "callKey",
  "connection",
  "approver",
];

const PUT = `INSERT INTO approvals (${COLUMNS.map((column) => `"${column}"`)})
  VALUES (${COLUMNS.map(() => "?")})
  ON CONFLICT (id) DO UPDATE SET ${COLUMNS.map((column) => `"${column}" = excluded."${column}"`)}`;

export class ApprovalTable {
  readonly #connection: Connection;
  readonly #now: number;

  /** Rows that have expired by `now` are never returned. */
  constructor(connection: Connection, now: number) {
    this.#connection = connection;
    this.#now = now;
  }

  all(): Promise<ApprovalRow[]> {
    const sql = "SELECT * FROM approvals WHERE expires > ? ORDER BY created";
    return this.#connection.all(sql, [this.#now]);
  }

  async get(id: string): Promise<ApprovalRow | undefined> {
    const sql = "SELECT * FROM approvals WHERE id = ? AND expires > ?";
    const [row] = await this.#connection.all<ApprovalRow>(sql, [id, this.#now]);
    return row;
  }

  /** Returns the questions and answers that apply to one call. */
  covering(call: Pick<ApprovalRow, "toolKey" | "callKey" | "connection">): Promise<ApprovalRow[]> {
    return this.#connection.all(
      `SELECT * FROM approvals WHERE "toolKey" = ? AND expires > ? AND CASE scope
         WHEN 'once' THEN "callKey" = ? WHEN 'connection' THEN connection = ? ELSE TRUE END`,
      [call.toolKey, this.#now, call.callKey, call.connection],
    );
  }

  async put(row: ApprovalRow): Promise<void> {
    await this.#connection.run(
      PUT,
      COLUMNS.map((column) => row[column]),
    );
  }

  async remove(id: string): Promise<void> {
    await this.#connection.run("DELETE FROM approvals WHERE id = ?", [id]);
  }

  async removeExpired(): Promise<void> {
    await this.#connection.run("DELETE FROM approvals WHERE expires <= ?", [this.#now]);
  }

  async removeStanding(server: string, user = ""): Promise<void> {
    const sql = `DELETE FROM approvals WHERE scope <> 'once' AND server = ? AND coalesce("user", '') = ?`;
    await this.#connection.run(sql, [server, user]);
  }

  /**
   * Removes a connection's approvals. Its questions stay, since the call may be sent again on
   * another.
   */
  async endConnection(connection: string): Promise<void> {
    const sql = "DELETE FROM approvals WHERE scope = 'connection' AND connection = ?";
    await this.#connection.run(sql, [connection]);
    await this.#connection.run("UPDATE approvals SET connection = '' WHERE connection = ?", [
      connection,
    ]);
  }
}
