// Makes a call's entries for the audit log. Nothing that a server wrote goes into them.
import type { Approval } from "../../approval/inbox.js";
import type { Entry } from "../../audit/chain.js";
import { type Known, maskArguments, maskText } from "../../audit/mask.js";
import { type Json, type JsonObject, objectAt, valueAt } from "../../json/value.js";
import { shorten } from "../../text/visible.js";
import type { Answer } from "../../wire/answer.js";
import { needsInput } from "../../wire/era.js";
import type { Request, Response } from "../../wire/message.js";
import { argumentsText, type DecidedCall, furthestOf, type IncomingCall } from "../call.js";

const MAX_NAME_LENGTH = 2048;
const MAX_REASON_LENGTH = 1024;
const MAX_CHANGES = 100;

/** `stop` is what kept the call from being forwarded, if anything did. */
export function decisionEntry(
  call: IncomingCall,
  stop: Exclude<Answer, Response> | undefined,
  dryRun: boolean,
): Entry {
  const { decision, resolution, request, outgoing, policy } = furthestOf(call);
  const { approval, overruled, intent } = call.trace;
  const refusal = stop?.kind === "refusal" ? stop : overruled;
  const changes = decision?.changes
    .slice(0, MAX_CHANGES)
    .map(({ rule, action, path, target }) => ({ rule, action, path, target }));
  const passed = overruled ? `dry_run:${overruled.code}` : "allowed";
  const isRewritten = outgoing.params.arguments !== request.params.arguments;
  return {
    kind: "decision",
    ...identityOf(call),
    verdict: stop ? verdictOf(stop) : passed,
    tier: refusal?.code === "prohibited" ? "prohibited" : decision?.tier,
    rule: refusal?.rule ?? decision?.rule,
    policy: policy.digest,
    approver: approval?.approver,
    reason: refusal && storedText(call, refusal.message, MAX_REASON_LENGTH),
    arguments: storedArguments(call, outgoing),
    original: isRewritten ? storedArguments(call, request) : null,
    detail: detailOf({
      dryRun: dryRun || undefined,
      resolved: resolution && true,
      marks: decision?.marks.length ? decision.marks : undefined,
      label: intent?.label,
      confidence: intent && Number(intent.confidence.toFixed(3)),
      action: intent?.action,
      approval: approval?.id ?? refusal?.approval,
      changes: changes?.length ? changes : undefined,
    }),
  };
}

export function askedEntry(call: IncomingCall, approval: Approval): Entry {
  return {
    kind: "approval",
    ...identityOf(call),
    verdict: "asked",
    tier: "confirmed",
    rule: approval.rule,
    policy: call.policy.digest,
    arguments: approval.arguments,
    detail: detailOf({ approval: approval.id }),
  };
}

export function outcomeEntry(
  call: DecidedCall,
  answer: Answer,
  latencyMs: number,
  state?: Json,
): Entry {
  const { filtered, served, retries } = call.delivery;
  const reason = reasonOf(answer);
  return {
    kind: "outcome",
    ...identityOf(call),
    verdict: verdictOf(answer),
    reason: reason && storedText(call, reason, MAX_REASON_LENGTH),
    latency_ms: latencyMs,
    detail: detailOf({
      masked: filtered?.masked.length ? filtered.masked : undefined,
      cut: filtered?.isCut || undefined,
      served: served === "miss" ? undefined : served,
      retries: retries || undefined,
    }),
    state: state === undefined ? null : JSON.stringify(state),
  };
}

export function storedArguments(call: IncomingCall, request: Request): string {
  const args = objectAt(request.params, "arguments");
  return maskArguments(argumentsText(request), args, secretsOf(call));
}

/** A name is masked unless the server lists it: a URI may carry a token, and a model may write anything. */
export function storedName(call: IncomingCall): string {
  const { name } = call.subject;
  return furthestOf(call).definition ? name : storedText(call, name, MAX_NAME_LENGTH);
}

export function storedText(call: IncomingCall, text: string, limit: number): string {
  return shorten(maskText(text, secretsOf(call)), limit);
}

function secretsOf(call: IncomingCall): Known {
  const { secrets, secretPatterns } = furthestOf(call).policy;
  return [...secrets, ...secretPatterns, ...call.serverSecrets.values()];
}

function identityOf(
  call: IncomingCall,
): Pick<Entry, "call" | "user" | "server" | "method" | "tool"> {
  const { id, sender, subject, request } = call;
  return {
    call: id,
    user: sender.user,
    server: subject.server,
    method: request.method,
    tool: storedName(call),
  };
}

export function verdictOf(answer: Answer): string {
  if (answer.kind === "response") {
    const plain = needsInput(answer.body.result) ? "input_required" : "ok";
    return reasonOf(answer) ? "error" : plain;
  }
  return answer.kind === "refusal" ? answer.code : "cancelled";
}

function reasonOf(answer: Answer): string | undefined {
  if (answer.kind !== "response") {
    return answer.kind === "refusal" ? answer.message : undefined;
  }
  if (answer.body.error !== undefined) {
    return `JSON-RPC error ${Number(valueAt(answer.body, "error", "code"))}`;
  }
  return valueAt(answer.body, "result", "isError") === true ? "tool error" : undefined;
}

function detailOf(facts: JsonObject): string | null {
  const json = JSON.stringify(facts);
  return json === "{}" ? null : json;
}
