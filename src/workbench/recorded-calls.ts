// Collects the calls that the audit log shows to have run, by the rule that would select them.
import { type JsonObject, membersOf, objectAt, parseJson, valueAt } from "../json/value.js";
import { literally } from "../policy/match/glob.js";
import type { Subject } from "../policy/rule.js";
import type { PinSet } from "../state/pins.js";
import type { AuditRow } from "../store/audit-table.js";
import { CALL_METHODS } from "../wire/ambiguity.js";
import { subjectOfRow } from "./replay.js";

/** A call, and all its exact repeats. */
export interface RecordedCall {
  readonly subject: Subject;
  readonly wasAsked: boolean;
  times: number;
}

/** The calls to one tool, resource or prompt, or in a home to one entity through one service. */
export interface CallGroup {
  readonly selector: JsonObject;
  /** The calls acted on a home, and can't be judged again without it. */
  readonly isInHome: boolean;
  readonly calls: readonly RecordedCall[];
}

type OpenGroup = Omit<CallGroup, "calls"> & { readonly calls: Map<string, RecordedCall> };

export class RecordedCalls {
  readonly #groups = new Map<string, OpenGroup>();
  readonly #pins: ReadonlyMap<string, PinSet>;

  /** The pins hold the definitions that the tools were listed with. */
  constructor(pins: ReadonlyMap<string, PinSet>) {
    this.#pins = pins;
  }

  /** The groups are sorted, so that one with a target comes before that of its whole tool. */
  get groups(): CallGroup[] {
    return [...this.#groups]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, group]) => ({ ...group, calls: [...group.calls.values()] }));
  }

  /** Takes a decision row, and passes over one whose call did not run. */
  add(row: AuditRow): void {
    const { server, tool } = row;
    const kind = CALL_METHODS.get(row.method ?? "");
    if (!kind || server === null || tool === null || row.verdict !== "allowed") {
      return;
    }
    const selector = { server: literally(server), [kind]: literally(tool) };
    if (!valueAt(parseJson(row.detail ?? ""), "resolved")) {
      this.#count(row, { selector, isInHome: false });
      return;
    }
    // In a home the tool says nothing about the risk: the same one switches a lamp and opens a door.
    for (const target of targetsIn(objectAt(parseJson(row.arguments ?? "")))) {
      this.#count(row, { selector: { ...selector, ...target }, isInHome: true });
    }
  }

  #count(row: AuditRow, about: Omit<CallGroup, "calls">): void {
    const groupKey = JSON.stringify(about.selector);
    const group: OpenGroup = this.#groups.get(groupKey) ?? { ...about, calls: new Map() };
    const wasAsked = row.tier === "confirmed";
    const callKey = `${wasAsked} ${row.original ?? row.arguments}`;
    const call = group.calls.get(callKey) ?? {
      subject: subjectOfRow(row, this.#pins),
      wasAsked,
      times: 0,
    };
    call.times++;
    group.calls.set(callKey, call);
    this.#groups.set(groupKey, group);
  }
}

/** The entities and services of a recorded plan. */
function targetsIn(plan: JsonObject): JsonObject[] {
  if (typeof plan.entity_id === "string") {
    return [{ entity: literally(plan.entity_id) }];
  }
  return membersOf(plan).map(([id, step]) => ({
    entity: valueAt(step, "untargeted") ? undefined : literally(id),
    service: literally(String(valueAt(step, "service"))),
  }));
}
