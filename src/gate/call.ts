// A call on its way through the gate. It has one type for each point that it can have reached.
// Calls are immutable: a stage that learns something hands a copy to the next stage.

import { randomUUID } from "node:crypto";
import type { Approval } from "../approval/inbox.js";
import type { Classification } from "../intent/classifier.js";
import type { Action } from "../intent/labels.js";
import type { Vector } from "../intent/vector.js";
import { textAt } from "../json/scan.js";
import { type JsonObject, objectAt, valueAt } from "../json/value.js";
import type { Decision } from "../policy/evaluate/decide.js";
import type { Resolution } from "../policy/evaluate/targets.js";
import type { Policy } from "../policy/policy.js";
import type { Subject } from "../policy/rule.js";
import type { KnownSecrets } from "../text/secrets.js";
import { shorten } from "../text/visible.js";
import type { Reauthenticate, RelatedMessageSink, Upstream } from "../upstream/upstream.js";
import type { Answer, Refusal } from "../wire/answer.js";
import { Cancellation } from "../wire/cancellation.js";
import type { Request } from "../wire/message.js";
import { type Turn, UNORDERED } from "./client/message-order.js";
import type { ToolList } from "./server/tool-catalogue.js";

/** A call as it has arrived. Nothing about it has been checked. */
export interface IncomingCall {
  /** Ties the call's audit rows together. */
  readonly id: string;
  /** The request as the client sent it. */
  readonly request: Request;
  /** The request as it will be forwarded, with the changes that stages have made so far. */
  readonly outgoing: Request;
  /** The call as rules see it. */
  readonly subject: Subject;
  readonly policy: Policy;
  readonly sender: Sender;
  /** The values of the server's secret variables, which no audit row may hold. */
  readonly serverSecrets: KnownSecrets;
  readonly trace: Trace;
}

/** A call whose tool has been looked up. */
export interface IdentifiedCall extends IncomingCall {
  /** The tool as its server lists it. Undefined for a resource, a prompt or an unlisted tool. */
  readonly definition: JsonObject | undefined;
  readonly lookup: ToolLookup;
  /** What the call really touches, if the server has an adapter that can tell. */
  readonly resolution?: Resolution;
}

/** A call that has been held against the rules. A guard, a rate or a person may still stop it. */
export interface JudgedCall extends IdentifiedCall {
  readonly decision: Decision;
}

/** A call that may run. If its tier is recorded, the decision is in the audit log. */
export interface DecidedCall extends JudgedCall {
  readonly isRecorded: boolean;
  readonly delivery: Delivery;
  /** Takes what the server sends in the course of the call, and filters it for the client. */
  readonly onRelated?: RelatedMessageSink;
  /** Equal for two calls if the answer to one may be given to the other. */
  readonly cacheKey?: string;
  /** A merged call goes over this connection, which belongs to the server and not to a client. */
  readonly lease?: Upstream;
}

/** Who sent a call, and how to reach them while it is under way. */
export interface Sender {
  /** The id of the client's connection. */
  readonly connection: string;
  readonly user: string | undefined;
  readonly cancellation: Cancellation;
  /** The call's place in the order of the client's messages. */
  readonly turn: Turn;
  /** Sends the client a form or progress that belongs to this call. */
  readonly send: RelatedMessageSink;
  readonly reauthenticate?: Reauthenticate;
}

/** The result of asking for a server's tools. An old list may come together with a failure. */
export interface ToolLookup {
  readonly list?: ToolList;
  /** Why the current list could not be had. */
  readonly failure?: Answer;
}

/**
 * What has happened to a call, for the audit log and the gate's listeners. All copies of a call
 * share one trace, which is how an earlier stage learns what a later one did.
 */
export interface Trace {
  /** The copy of the call that the furthest stage was given. The pipeline keeps this up to date. */
  furthest?: IncomingCall & Partial<DecidedCall>;
  intent?: IntentFinding;
  /** A person's answer. */
  approval?: Approval;
  /** The request that a person approved while it waited. Once this is set, the call starts over. */
  approvedRequest?: Request;
  /** The first refusal that a dry run has overruled. */
  overruled?: Refusal;
}

/** What the classifier made of a call's text. */
export interface IntentFinding extends Pick<Classification, "label" | "confidence"> {
  readonly action?: Action;
  /** The embedding of the passage that read as hostile. */
  readonly hostilePassage?: Vector;
}

/** How a call that may run has reached its server. The stages that dispatch it fill this in. */
export interface Delivery {
  /** The call has been handed to the upstream, or has been given another call's answer. */
  isForwarded: boolean;
  retries: number;
  sentAt?: number;
  /** The call has waited in a queue or for a lock. */
  hasWaited?: boolean;
  served?: "cache" | "stale" | "merged" | "miss";
  /** What the filter did to the result: the names of the secrets it masked, and whether it cut. */
  filtered?: { readonly masked: readonly string[]; readonly isCut: boolean };
}

const NO_SECRETS: KnownSecrets = new Map();

export function newCall(
  request: Request,
  subject: Subject,
  policy: Policy,
  sender: Sender,
  serverSecrets = NO_SECRETS,
): IncomingCall {
  // Every later field has its place from the start. V8 copies an object many times faster if the
  // copy gains no key, and each call is copied several times.
  const call = {
    id: randomUUID(),
    request,
    outgoing: request,
    subject,
    policy,
    sender,
    serverSecrets,
    trace: { furthest: undefined },
    definition: undefined,
    lookup: undefined,
    resolution: undefined,
    decision: undefined,
    isRecorded: undefined,
    delivery: undefined,
    onRelated: undefined,
    cacheKey: undefined,
    lease: undefined,
  } satisfies Record<keyof DecidedCall, unknown>;
  return call;
}

/** The sender of a call that has no connection, and so can't be asked or told anything. */
export function detachedSender(user?: string): Sender {
  const cancellation = new Cancellation();
  return { connection: "", user, cancellation, turn: UNORDERED, send: () => undefined };
}

/** A name that is no string becomes the empty one, and the `validate` stage refuses the call. */
export function subjectOf(
  { params }: Request,
  { server, kind, roles }: Pick<Subject, "server" | "kind" | "roles">,
): Subject {
  const given = kind === "resource" ? params.uri : params.name;
  const name = typeof given === "string" ? given : "";
  const args = kind === "resource" ? { uri: name } : objectAt(params, "arguments");
  return {
    server,
    kind,
    name,
    roles,
    arguments: args,
    annotations: undefined,
    inputSchema: undefined,
    time: Date.now(),
  };
}

/** The call with all that later stages have added to it. */
export function furthestOf(call: IncomingCall): IncomingCall & Partial<DecidedCall> {
  return call.trace.furthest ?? call;
}

export function wasForwarded(call: IncomingCall): boolean {
  return furthestOf(call).delivery?.isForwarded === true;
}

/** A tool is read-only if its server says so. Resources and prompts always are. */
export function isReadOnly({ subject }: IdentifiedCall): boolean {
  return subject.kind !== "tool" || subject.annotations?.readOnlyHint === true;
}

/** A task, or a later round of a call, depends on state in the server and can't be sent twice. */
export function isRepeatable(call: IdentifiedCall): boolean {
  const { requestState, inputResponses, task } = call.outgoing.params;
  return isReadOnly(call) && (requestState ?? inputResponses ?? task) === undefined;
}

/** The JSON of a request's arguments, exactly as it was written. */
export function argumentsText(request: Request): string {
  const text = textAt(request.text, "params", "arguments");
  return text?.startsWith("{") ? text : "{}";
}

/** A user's calls to one server are one chat, unless the host or an argument tells chats apart. */
export function chatOf({ request, subject, sender: { user }, decision }: JudgedCall): string {
  const passed = valueAt(request.params, "_meta", "gatekeeper/chat");
  const chat = typeof passed === "string" ? passed : decision.conversation?.chat;
  const owner = user === undefined ? subject.server : `${JSON.stringify(user)}@${subject.server}`;
  return chat === undefined ? owner : `${owner}/${shorten(chat, 200)}`;
}
