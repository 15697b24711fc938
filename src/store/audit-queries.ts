// The SQL by which the log is summed up and searched. The log has no index but its order, since each
// would slow every call. So these take a range of rows, and cost what that range costs.
import { type AuditFilter, type AuditRow, conditionsOf } from "./audit-table.js";
import type { Connection } from "./connection.js";

const GROUPINGS = {
  tool: ["server", "tool"],
  server: ["server"],
  minute: ["substr(time, 1, 16)"],
  hour: ["substr(time, 1, 13)"],
  day: ["substr(time, 1, 10)"],
} as const;

export type Grouping = keyof typeof GROUPINGS;

export interface Sums {
  readonly first: string | null;
  readonly second: string | null;
  readonly calls: number;
  readonly refusals: number;
  readonly outcomes: number;
  readonly errors: number;
  readonly p50: number | null;
  readonly p95: number | null;
  readonly p99: number | null;
}

export interface Search {
  /** Letter case is ignored in ASCII. */
  readonly text: string;
  readonly onlyRefused: boolean;
}

const ERRORS = "'error', 'timeout', 'upstream_failed', 'circuit_open'";
const NOT_ERRORS = "'ok', 'input_required', 'no_response', 'cancelled'";
/** A call's last row has one of these, whether that is its decision or its outcome. */
const IS_ERROR = `verdict IN (${ERRORS})`;
const IS_REFUSAL = `verdict NOT IN ('allowed', ${NOT_ERRORS}, ${ERRORS}) AND verdict NOT LIKE 'dry_run:%'`;
const IS_ANSWERED = `(${IS_ERROR} OR (kind = 'outcome' AND verdict IN (${NOT_ERRORS})))`;
const SEARCHED = [
  "server",
  "tool",
  '"user"',
  "verdict",
  "rule",
  "reason",
  "call",
  "arguments",
  "original",
];

export class AuditQueries {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Sums up each group of calls. Percentiles use the nearest-rank method. */
  sums(grouping: Grouping, afterSeq: number, filter: AuditFilter): Promise<Sums[]> {
    const [first, second = "CAST(NULL AS TEXT)"] = GROUPINGS[grouping];
    const { sql, params } = conditionsOf(filter);
    const count = (condition: string): string => `count(CASE WHEN ${condition} THEN 1 END)`;
    const percentile = (p: number): string =>
      `min(CASE WHEN 100 * place >= ${p} * timed THEN latency_ms END) AS p${p}`;
    return this.#connection.all(
      `SELECT "first", "second", ${count("kind = 'decision'")} AS calls, ${count(IS_REFUSAL)} AS refusals,
         ${count(IS_ANSWERED)} AS outcomes, ${count(IS_ERROR)} AS errors, ${[50, 95, 99].map(percentile)}
       FROM (SELECT *, count(latency_ms) OVER ranked AS place, count(latency_ms) OVER whole AS timed
         FROM (SELECT ${first} AS "first", ${second} AS "second", kind, verdict,
             CASE WHEN ${IS_ANSWERED} THEN latency_ms END AS latency_ms FROM audit
           WHERE seq > ? AND kind IN ('decision', 'outcome') AND ${sql}) AS chosen
         WINDOW ranked AS (PARTITION BY "first", "second" ORDER BY latency_ms),
           whole AS (ranked RANGE BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)) AS placed
       GROUP BY "first", "second" ORDER BY "first", "second"`,
      [afterSeq, ...params],
    );
  }

  /** The decisions from `from` up to but not including `before`, newest first. */
  decisions(
    from: number,
    before: number,
    { text, onlyRefused }: Search,
    most: number,
  ): Promise<AuditRow[]> {
    const words = text.split(/\s+/).filter(Boolean);
    const like = this.#connection.dialect === "sqlite" ? "LIKE" : "ILIKE";
    const anywhere = `(${SEARCHED.map((column) => `${column} ${like} ? ESCAPE '!'`).join(" OR ")})`;
    const conditions = [
      "kind = 'decision'",
      onlyRefused ? IS_REFUSAL : "TRUE",
      ...words.map(() => anywhere),
    ];
    const patterns = words.flatMap((word) =>
      SEARCHED.map(() => `%${word.replace(/[!%_]/g, "!$&")}%`),
    );
    return this.#connection.all(
      `SELECT * FROM audit WHERE seq >= ? AND seq < ? AND ${conditions.join(" AND ")} ORDER BY seq DESC LIMIT ?`,
      [from, before, ...patterns, most],
    );
  }

  outcomes(from: number, before: number, calls: readonly (string | null)[]): Promise<AuditRow[]> {
    return this.#connection.all(
      `SELECT * FROM audit WHERE seq >= ? AND seq < ? AND kind = 'outcome' AND call IN (${calls.map(() => "?")})`,
      [from, before, ...calls],
    );
  }
}
