// The hash chain: how an entry becomes a row that vouches for every row before it.
import { hash as digestOf, randomUUID } from "node:crypto";
import { type AuditRow, type ChainLink, SEALED_COLUMNS } from "../store/audit-table.js";

type Derived = "seq" | "time" | "kind" | "salt" | "digest" | "hash";

export type Entry = Partial<Omit<AuditRow, Derived>> & {
  readonly kind: "decision" | "outcome" | "approval" | "pin" | "mark" | "pause" | "prune" | "gap";
};

export interface TimedEntry {
  readonly time: string;
  readonly entry: Entry;
}

/** The first row of a log is chained to this link. */
export const ORIGIN: ChainLink = { seq: 0, hash: "0".repeat(64) };

type SealedColumn = (typeof SEALED_COLUMNS)[number];
type PlainColumn = Exclude<keyof AuditRow, SealedColumn | "salt" | "digest" | "hash">;

/** Every column is required here, so leaving one out of a hash does not compile. */
type Encoding<Column extends keyof AuditRow> = Record<Column, string | number | undefined>;

export function chain(after: ChainLink, entries: readonly TimedEntry[]): AuditRow[] {
  let previous = after;
  return entries.map(({ time, entry }) => {
    const row = toRow(previous.seq + 1, time, entry);
    if (SEALED_COLUMNS.some((column) => row[column] !== null)) {
      row.salt = randomUUID();
      row.digest = sealOf(row);
    }
    row.hash = hashOf(previous.hash, row);
    previous = row;
    return row;
  });
}

/**
 * The names and their order are the log's format. A null column is left out, so that a later
 * format can add one without changing old hashes.
 */
export function hashOf(previousHash: string, row: AuditRow): string {
  const plain: Encoding<PlainColumn | "digest"> = {
    seq: row.seq,
    time: row.time,
    kind: row.kind,
    call: row.call ?? undefined,
    user: row.user ?? undefined,
    server: row.server ?? undefined,
    method: row.method ?? undefined,
    tool: row.tool ?? undefined,
    verdict: row.verdict ?? undefined,
    tier: row.tier ?? undefined,
    rule: row.rule ?? undefined,
    policy: row.policy ?? undefined,
    approver: row.approver ?? undefined,
    reason: row.reason ?? undefined,
    latency_ms: row.latency_ms ?? undefined,
    detail: row.detail ?? undefined,
    digest: row.digest ?? undefined,
  };
  return digestOf("sha256", previousHash + JSON.stringify(plain));
}

/** The salt keeps a short erased value, such as a door code, from being guessed from its hash. */
export function sealOf(row: AuditRow): string {
  const sealed: Encoding<"salt" | SealedColumn> = {
    salt: row.salt ?? undefined,
    arguments: row.arguments ?? undefined,
    original: row.original ?? undefined,
    state: row.state ?? undefined,
  };
  return digestOf("sha256", JSON.stringify(sealed));
}

function toRow(
  seq: number,
  time: string,
  entry: Entry,
): { -readonly [Column in keyof AuditRow]: AuditRow[Column] } {
  return {
    seq,
    time,
    kind: entry.kind,
    call: storable(entry.call),
    user: storable(entry.user),
    server: storable(entry.server),
    method: storable(entry.method),
    tool: storable(entry.tool),
    verdict: storable(entry.verdict),
    tier: storable(entry.tier),
    rule: storable(entry.rule),
    policy: storable(entry.policy),
    approver: storable(entry.approver),
    reason: storable(entry.reason),
    latency_ms:
      typeof entry.latency_ms === "number" ? Math.round(entry.latency_ms * 1000) / 1000 : null,
    detail: storable(entry.detail),
    arguments: storable(entry.arguments),
    original: storable(entry.original),
    state: storable(entry.state),
    salt: null,
    digest: null,
    hash: "",
  };
}

/**
 * SQLite would not return a NUL or a lone surrogate as it was stored, which would break the row's
 * hash.
 */
function storable(text: string | null | undefined): string | null {
  if (text === undefined || text === null) {
    return null;
  }
  return /[\0\ud800-\udfff]/.test(text) ? text.toWellFormed().replaceAll("\0", "\uFFFD") : text;
}
