// What the audit log is told about a call. Nothing that a server wrote goes in.
import type { Approval } from "../../approval/inbox.js";
import type { Entry } from "../../audit/chain.js";
import { maskArguments, maskText } from "../../audit/mask.js";
import { type Json, type JsonObject, objectAt, valueAt } from "../../json/value.js";
import { shorten } from "../../text/visible.js";
import type { Answer } from "../../wire/answer.js";
import { needsInput } from "../../wire/era.js";
import type { Request, Response } from "../../wire/message.js";
import { argumentsText, type Call } from "../call.js";

const LONGEST_NAME = 2048;
const LONGEST_REASON = 1024;
const MOST_CHANGES = 100;

/** `stop` is what kept the call from being forwarded, if anything did. */
export function decisionEntry(
  call: Call,
  stop: Exclude<Answer, Response> | undefined,
  dryRun: boolean,
): Entry {
  const { decision, approval, overruled, request, outgoing } = call;
  const refusal = stop?.kind === "refusal" ? stop : overruled;
  const changes = decision?.changes
    .slice(0, MOST_CHANGES)
    .map(({ rule, action, path, target }) => ({ rule, action, path, target }));
  const passed = overruled ? `dry_run:${overruled.code}` : "allowed";
  const isRewritten = outgoing.params.arguments !== request.params.arguments;
  return {
    kind: "decision",
    ...identityOf(call),
    verdict: stop ? verdictOf(stop) : passed,
    tier: refusal?.code === "prohibited" ? "prohibited" : decision?.tier,
    rule: refusal?.rule ?? decision?.rule,
    policy: call.policy.digest,
    approver: approval?.approver,
    reason: refusal && storedText(call, refusal.message, LONGEST_REASON),
    arguments: storedArguments(call, outgoing),
    original: isRewritten ? storedArguments(call, request) : null,
    detail: detailOf({
      dryRun: dryRun || undefined,
      resolved: call.resolution && true,
      marks: decision?.marks.length ? decision.marks : undefined,
      label: call.intent?.label,
      confidence: call.intent && Number(call.intent.confidence.toFixed(3)),
      action: call.intent?.action,
      approval: approval?.id ?? refusal?.approval,
      changes: changes?.length ? changes : undefined,
    }),
  };
}

export function askedEntry(call: Call, approval: Approval): Entry {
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

export function outcomeEntry(call: Call, answer: Answer, latencyMs: number, state?: Json): Entry {
  const reason = reasonOf(answer);
  return {
    kind: "outcome",
    ...identityOf(call),
    verdict: verdictOf(answer),
    reason,
    latency_ms: latencyMs,
    detail: detailOf({
      masked: call.screened?.masked.length ? call.screened.masked : undefined,
      cut: call.screened?.isCut || undefined,
      served: call.served === "miss" ? undefined : call.served,
      retries: call.retries || undefined,
    }),
    state: state === undefined ? null : JSON.stringify(state),
  };
}

export function storedArguments(call: Call, request: Request): string {
  const args = objectAt(request.params, "arguments");
  return maskArguments(argumentsText(request), args, secretsOf(call));
}

/** A resource's URI may carry a token, and an unlisted name may be anything. */
export function storedName(call: Call): string {
  const { name } = call.subject;
  return call.definition ? name : storedText(call, name, LONGEST_NAME);
}

function storedText(call: Call, text: string, limit: number): string {
  return shorten(maskText(text, secretsOf(call)), limit);
}

function secretsOf({ policy, secrets }: Call): string[] {
  return [...policy.secrets, ...secrets];
}

function identityOf(call: Call): Pick<Entry, "call" | "user" | "server" | "method" | "tool"> {
  const { id, user, subject, request } = call;
  return {
    call: id,
    user,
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
