// A call on its way through the gate, and the stages that it passes.

import type { Approval } from "../approval/inbox.js";
import type { Classification } from "../intent/classifier.js";
import type { Action } from "../intent/labels.js";
import type { Vector } from "../intent/vector.js";
import { textAt } from "../json/scan.js";
import { type JsonObject, valueAt } from "../json/value.js";
import type { Decision } from "../policy/evaluate/decide.js";
import type { Resolution } from "../policy/evaluate/targets.js";
import type { Policy } from "../policy/policy.js";
import type { Subject } from "../policy/rule.js";
import { shorten } from "../text/visible.js";
import type { RelatedMessageSink } from "../upstream/upstream.js";
import type { Answer, Refusal } from "../wire/answer.js";
import type { Cancellation } from "../wire/cancellation.js";
import type { Request } from "../wire/message.js";
import type { Turn } from "./client/message-order.js";
import type { Screened } from "./filter/result-size.js";
import type { ToolList } from "./server/tool-catalogue.js";

export interface Call {
  /** Ties the call's audit rows together. */
  readonly id: string;
  /** As the client sent it. */
  readonly request: Request;
  readonly cancellation: Cancellation;
  /** For what the server says in the course of the call, and for what the gate does. */
  readonly onRelated: RelatedMessageSink | undefined;
  readonly toClient: RelatedMessageSink;
  readonly turn: Turn;
  readonly user: string | undefined;
  /** The values of the server's secret variables, which no row may hold. */
  readonly secrets: readonly string[];
  policy: Policy;
  subject: Subject;
  /** As it is to be forwarded. */
  outgoing: Request;
  /** The tool as its server lists it. */
  definition?: JsonObject;
  /** The list that it was found in. */
  tools?: ToolList;
  /** The list is out of date and can't be fetched, so nothing may be sent on the strength of it. */
  outage?: Refusal;
  resolution?: Resolution;
  decision?: Decision;
  /** What the classifier made of the call's text. */
  intent?: Pick<Classification, "label" | "confidence"> & { readonly action?: Action };
  /** The window that read as hostile. */
  suspect?: Vector;
  approval?: Approval;
  screened?: Omit<Screened, "response">;
  /** The refusal that a dry run has overruled. */
  overruled?: Refusal;
  /** The decision has been committed, and the call let through. */
  admitted: boolean;
  /** The call has been handed to the upstream, or has another's answer from it. */
  forwarded: boolean;
  sentAt?: number;
  hasWaited?: boolean;
  retries: number;
  /** Equal for calls that may be given one answer. */
  answerKey?: string;
  served?: "cache" | "stale" | "merged" | "miss";
}

export type Next = (call: Call) => Promise<Answer>;

/**
 * Answers the call, or hands it to the next stage. One that seldom has to wait is best not `async`:
 * that would hold every answer up for three more turns.
 */
export type Stage = (call: Call, next: Next) => Answer | Promise<Answer>;

export function compose(stages: readonly Stage[], last: Next): Next {
  return stages.reduceRight<Next>((next, stage) => (call) => run(stage, call, next), last);
}

function run(stage: Stage, call: Call, next: Next): Promise<Answer> {
  try {
    return Promise.resolve(stage(call, next));
  } catch (error) {
    return Promise.reject(error);
  }
}

/** Several stages as one. */
export function chain(stages: readonly Stage[]): Stage {
  return (call, next) => compose(stages, next)(call);
}

/** Begins the work once the client's earlier messages have gone on, and then lets later ones go. */
export function inTurn<T>({ turn }: Call, work: () => Promise<T>): Promise<T> {
  return new Promise((resolve) => turn.take(() => resolve(work())));
}

/** A tool is taken at its server's word. */
export function isReadOnly({ subject }: Call): boolean {
  return subject.kind !== "tool" || subject.annotations?.readOnlyHint === true;
}

/** A later round of a call, or a task, belongs to a state that the server keeps. */
export function isRepeatable(call: Call): boolean {
  const { requestState, inputResponses, task } = call.outgoing.params;
  return isReadOnly(call) && (requestState ?? inputResponses ?? task) === undefined;
}

/** For the stages that come after the judge. */
export function decisionOf({ decision }: Call): Decision {
  if (!decision) {
    throw new Error("the call has not been judged yet.");
  }
  return decision;
}

/** The JSON of a request's arguments, as it was spelt. */
export function argumentsText(request: Request): string {
  const text = textAt(request.text, "params", "arguments");
  return text?.startsWith("{") ? text : "{}";
}

/** Calls to one server are one chat, unless the host or an argument tells chats apart. */
export function chatOf({ request, subject, decision, user }: Call): string {
  const passed = valueAt(request.params, "_meta", "gatekeeper/chat");
  const chat = typeof passed === "string" ? passed : decision?.conversation?.chat;
  const owner = user === undefined ? subject.server : `${JSON.stringify(user)}@${subject.server}`;
  return chat === undefined ? owner : `${owner}/${shorten(chat, 200)}`;
}

const HOLD_UP_MS = 25;

/** For work that is mostly quick. If it is not, later messages stop waiting for this call. */
export function whileOthersGoOn<T>(call: Call, work: Promise<T>): Promise<T> {
  const timer = setTimeout(() => call.turn.pass(), HOLD_UP_MS);
  return work.finally(() => clearTimeout(timer));
}
