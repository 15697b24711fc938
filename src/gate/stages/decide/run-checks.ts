// Gives the user's own scripts and services a say in a call. They can stop it, or have a person
// asked, and can never lift a rule's tier.
import { withoutKnown } from "../../../audit/mask.js";
import type { Check } from "../../../policy/check.js";
import { type Decision, withGrounds } from "../../../policy/evaluate/decide.js";
import { exposed } from "../../../text/visible.js";
import { type Answer, CANCELLED, type Refusal, refuse } from "../../../wire/answer.js";
import { storedText } from "../../audit/audit-entries.js";
import type { JudgedCall } from "../../call.js";
import { type CheckResult, consult } from "../../checks/consult.js";
import { passTurnIfSlow } from "../../client/message-order.js";
import type { ConnectionDeps } from "../../deps.js";
import { withoutOwnSecrets } from "../../server/own-secrets.js";
import type { Next, Stage } from "../../stage.js";
import { shownArguments } from "./approval-question.js";
import { prohibitedBy } from "./judge.js";

const MAX_REASON_LENGTH = 1000;

export function runChecks({
  closed,
  dryRun,
}: Pick<ConnectionDeps, "closed" | "dryRun">): Stage<JudgedCall> {
  async function run(check: Check, call: JudgedCall): Promise<CheckResult> {
    const unwanted = new AbortController();
    const stop = (): void => unwanted.abort();
    call.sender.cancellation.listen(stop);
    closed.addEventListener("abort", stop);
    const result = consult(check, {
      input: describeCall(call, check, dryRun),
      env: withoutOwnSecrets(process.env, call.policy),
      signal: unwanted.signal,
    });
    try {
      return await passTurnIfSlow(call.sender.turn, result);
    } finally {
      closed.removeEventListener("abort", stop);
    }
  }

  async function runAll(call: JudgedCall, next: Next<JudgedCall>): Promise<Answer> {
    const isGivenUp = (): boolean => call.sender.cancellation.requested || closed.aborted;
    let { decision } = call;
    for (const check of call.decision.checks) {
      const result = isGivenUp() ? undefined : await run(check, call);
      if (!result || isGivenUp()) {
        return CANCELLED;
      }
      const { rule } = check;
      const reason = result.reason
        ? exposed(storedText(call, result.reason, MAX_REASON_LENGTH))
        : undefined;
      if (result.decision === "ask") {
        decision = withQuestion(decision, rule, reason);
      } else if (result.decision === "deny") {
        return prohibitedBy({ tier: "prohibited", rule, reason });
      } else if (result.decision === "failed") {
        return checkFailed(rule, reason);
      }
    }
    return next({ ...call, decision });
  }

  return function checksStage(call, next) {
    const isChecked = call.decision.checks.length > 0 && !call.trace.overruled;
    return isChecked ? runAll(call, next) : next(call);
  };
}

/** The arguments are put in as text, so that a long number keeps the digits that the server gets. */
function describeCall(call: JudgedCall, { rule }: Check, dryRun: boolean): string {
  const { subject, sender, request, decision, policy } = call;
  const facts = JSON.stringify({
    server: subject.server,
    method: request.method,
    tool: subject.name,
    user: sender.user ?? null,
    roles: subject.roles ?? [],
    rule,
    tier: decision.tier,
    dryRun,
    effects: decision.effects.map((effect) =>
      withoutKnown({ ...effect, text: decision.describe(effect) }, policy.secrets),
    ),
  });
  return `${facts.slice(0, -1)},"arguments":${shownArguments(call)}}\n`;
}

/**
 * If another rule asks too, the question names both. A standing approval belongs to a rule's name,
 * and one that was given for either rule alone must not answer for the other.
 */
function withQuestion(decision: Decision, rule: string, reason: string | undefined): Decision {
  const grounds = [...decision.grounds, { tier: "confirmed", rule, reason } as const];
  if (decision.tier !== "confirmed") {
    return withGrounds(decision, grounds);
  }
  return {
    ...decision,
    grounds,
    rule: `${decision.rule ?? "default"} and the check of ${rule}`,
    reason: [decision.reason, reason].filter(Boolean).join(" ") || undefined,
  };
}

function checkFailed(rule: string, cause: string | undefined): Refusal {
  const message = `The check of rule ${rule} failed: ${cause}. The call did not run; tell the user.`;
  return refuse("check_failed", message, { rule });
}
