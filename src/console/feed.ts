// Reads the calls in the log, newest first. However long the log is, one answer takes a bounded time.
import { isList, type Json, parseJson, valueAt } from "../json/value.js";
import { AuditQueries, type Search } from "../store/audit-queries.js";
import { type AuditRow, AuditTable } from "../store/audit-table.js";
import type { Database } from "../store/database.js";
import { visible } from "../text/visible.js";
import { fieldsOf, visibleIfSet } from "./fields.js";
import type { CallView, Feed } from "./views.js";

const CALLS_PER_PAGE = 50;
/** One answer searches this many rows, and the page then asks for the next ones by itself. */
const ROWS_PER_SEARCH = 40_000;
/** A call's outcome is looked for in this many rows after its decision. */
const OUTCOME_LOOKAHEAD = 10_000;
const MAX_VALUE_LENGTH = 4000;

export async function feedOf(
  database: Database,
  search: Search,
  before: number | undefined,
): Promise<Feed> {
  if (!database.exists) {
    return { calls: [], next: undefined };
  }
  return database.use(async (connection) => {
    const [table, queries] = [new AuditTable(connection), new AuditQueries(connection)];
    const end = before ?? ((await table.last())?.seq ?? 0) + 1;
    const decisions = await queries.decisions(end - ROWS_PER_SEARCH, end, search, CALLS_PER_PAGE);
    const [newest, oldest] = [decisions[0], decisions.at(-1)];
    const ids = decisions.map(({ call }) => call);
    const outcomes =
      newest && oldest
        ? await queries.outcomes(oldest.seq, newest.seq + OUTCOME_LOOKAHEAD, ids)
        : [];
    const next = oldest && decisions.length === CALLS_PER_PAGE ? oldest.seq : end - ROWS_PER_SEARCH;
    return {
      calls: decisions.map((decision) =>
        viewOf(
          decision,
          outcomes.find(({ call }) => call === decision.call),
        ),
      ),
      next: next > ((await table.first())?.seq ?? Infinity) ? next : undefined,
    };
  });
}

function viewOf(decision: AuditRow, outcome: AuditRow | undefined): CallView {
  const state = parseJson(outcome?.state ?? "");
  const side = (entity: Json, key: string): string =>
    visible(JSON.stringify(valueAt(entity, key) ?? null));
  return {
    seq: decision.seq,
    time: decision.time,
    id: visibleIfSet(decision.call),
    user: visibleIfSet(decision.user),
    server: visibleIfSet(decision.server),
    tool: visibleIfSet(decision.tool ?? decision.method),
    verdict: visibleIfSet(
      decision.verdict === "allowed" ? (outcome ?? decision).verdict : decision.verdict,
    ),
    tier: visibleIfSet(decision.tier),
    rule: visibleIfSet(decision.rule),
    reason: visibleIfSet(decision.reason ?? outcome?.reason ?? null),
    approver: visibleIfSet(decision.approver),
    latencyMs: outcome?.latency_ms ?? null,
    arguments: fieldsOf(decision.arguments, MAX_VALUE_LENGTH),
    original:
      decision.original === null ? undefined : fieldsOf(decision.original, MAX_VALUE_LENGTH),
    changes: (isList(state) ? state : []).map((entity) => ({
      name: visible(String(valueAt(entity, "entity_id"))),
      before: side(entity, "before"),
      after: side(entity, "after"),
    })),
  };
}
