// A call on its way through the gate, and the stages that it passes.

import type { Approval } from "../approval/inbox.js";
import type { Classification } from "../intent/classifier.js";
import type { Action } from "../intent/labels.js";
import type { Vector } from "../intent/vector.js";
import { textAt } from "../json/scan.js";
import { type JsonObject, valueAt } from "../json/value.js";
import type { Decision } from "../policy/decide.js";
import type { Policy } from "../policy/policy.js";
import type { Subject } from "../policy/rule.js";
import type { Resolution } from "../policy/targets.js";
import { shorten } from "../text/visible.js";
import type { Answer, Refusal } from "../wire/answer.js";
import type { Cancellation } from "../wire/cancellation.js";
import type { Request } from "../wire/message.js";
import type { ToolList } from "./catalogue.js";
import type { Turn } from "./order.js";
import type { Screened } from "./screening.js";

export interface Call {
  /** Ties the call's audit rows together. */
  readonly id: string;
  /** As the client sent it. */
  readonly request: Request;
  readonly cancellation: Cancellation;
  readonly turn: Turn;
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
  /** The call has been handed to the upstream. */
  forwarded: boolean;
}

export type Next = (call: Call) => Promise<Answer>;

/** Answers the call, or hands it to the next stage. */
export type Stage = (call: Call, next: Next) => Promise<Answer>;

export function compose(stages: readonly Stage[], last: Next): Next {
  return stages.reduceRight<Next>((next, stage) => (call) => stage(call, next), last);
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
export function chatOf({ request, subject, decision }: Call): string {
  const passed = valueAt(request.params, "_meta", "gatekeeper/chat");
  const chat = typeof passed === "string" ? passed : decision?.conversation?.chat;
  return chat === undefined ? subject.server : `${subject.server}/${shorten(chat, 200)}`;
}

const HOLD_UP_MS = 25;

/** For work that is mostly quick. If it is not, later messages stop waiting for this call. */
export function whileOthersGoOn<T>(call: Call, work: Promise<T>): Promise<T> {
  const timer = setTimeout(() => call.turn.pass(), HOLD_UP_MS);
  return work.finally(() => clearTimeout(timer));
}
