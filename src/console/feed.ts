// The calls in the log, newest first. However long the log is, one answer takes a bounded time.
import { isList, type Json, parseJson, valueAt } from "../json/value.js";
import { AuditQueries, type Search } from "../store/audit-queries.js";
import { type AuditRow, AuditTable } from "../store/audit-table.js";
import type { Database } from "../store/database.js";
import { visible } from "../text/visible.js";
import { fieldsOf, shown } from "./fields.js";
import type { CallView, Feed } from "./views.js";

const PAGE_CALLS = 50;
/** The rows that one answer searches. The page asks for the next stretch by itself. */
const STRETCH = 40_000;
/** How far past a decision its outcome is looked for. */
const OUTCOME_REACH = 10_000;
const LONGEST_VALUE = 4000;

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
    const decisions = await queries.decisions(end - STRETCH, end, search, PAGE_CALLS);
    const [newest, oldest] = [decisions[0], decisions.at(-1)];
    const ids = decisions.map(({ call }) => call);
    const outcomes =
      newest && oldest ? await queries.outcomes(oldest.seq, newest.seq + OUTCOME_REACH, ids) : [];
    const next = oldest && decisions.length === PAGE_CALLS ? oldest.seq : end - STRETCH;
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
    id: shown(decision.call),
    user: shown(decision.user),
    server: shown(decision.server),
    tool: shown(decision.tool ?? decision.method),
    verdict: shown(
      decision.verdict === "allowed" ? (outcome ?? decision).verdict : decision.verdict,
    ),
    tier: shown(decision.tier),
    rule: shown(decision.rule),
    reason: shown(decision.reason ?? outcome?.reason ?? null),
    approver: shown(decision.approver),
    latencyMs: outcome?.latency_ms ?? null,
    arguments: fieldsOf(decision.arguments, LONGEST_VALUE),
    original: decision.original === null ? undefined : fieldsOf(decision.original, LONGEST_VALUE),
    changes: (isList(state) ? state : []).map((entity) => ({
      name: visible(String(valueAt(entity, "entity_id"))),
      before: side(entity, "before"),
      after: side(entity, "after"),
    })),
  };
}
