// Holds a `confirmed` call until a person has approved it.
import { canShowForms, formFor, replyIn } from "../../../approval/form.js";
import type { Approval, Question, Reply } from "../../../approval/inbox.js";
import { looksLikeOwnState, type Round } from "../../../approval/rounds.js";
import { waitForAnswer } from "../../../approval/wait.js";
import { canonical } from "../../../json/respell.js";
import { type JsonObject, objectAt, valueAt } from "../../../json/value.js";
import { type Answer, CANCELLED, type Refusal, refuse } from "../../../wire/answer.js";
import { newResponse, withParams, withResult } from "../../../wire/compose.js";
import { isModern, needsInput } from "../../../wire/era.js";
import { ErrorCode, type Request } from "../../../wire/message.js";
import { askedEntry } from "../../audit/audit-entries.js";
import { argumentsText, type JudgedCall } from "../../call.js";
import type { ConnectionDeps } from "../../deps.js";
import type { Next, Stage } from "../../stage.js";
import { questionFor, shownArguments } from "./approval-question.js";

type ApprovalDeps = Pick<
  ConnectionDeps,
  "inbox" | "rounds" | "approvalNotifier" | "log" | "server" | "client" | "closing" | "dryRun"
>;

/**
 * Ends the first pass of a call that was approved while it waited. Every stage releases what it
 * took, as for any refusal, and `decideAgain` then starts the call over. No client ever sees this.
 */
export const APPROVED_AFTER_WAIT = refuse("approval_pending", "The call has to be decided again.");

const CHANGED_WHILE_WAITING = refuse(
  "denied",
  "What this call would do changed while it waited. Send it again.",
);

const UNKNOWN_STATE = refuse(
  "invalid_arguments",
  "This requestState is spent, expired or from another call. Call without it.",
  { errorCode: ErrorCode.invalidParams },
);

/** The key of gatekeeper's question among the `inputRequests` of a modern round. */
const QUESTION_KEY = "gatekeeper";

export function requireApproval(deps: ApprovalDeps): Stage<JudgedCall> {
  if (deps.dryRun) {
    return noteApprovalNeeded;
  }
  return function approvalStage(call, next) {
    const { requestState } = call.request.params;
    const run = (): Promise<Answer> => new ApprovalFlow(deps, call, next).run();
    if (call.decision.tier === "confirmed" || call.trace.approvedRequest) {
      return run();
    }
    // The policy may have been relaxed between two rounds, and the round has to be finished.
    return looksLikeOwnState(requestState)
      ? deps.rounds.isOpen(requestState).then((isOpen) => (isOpen ? run() : next(call)))
      : next(call);
  };
}

/** A dry run asks nobody. This refusal is overruled, and only goes into the log. */
function noteApprovalNeeded(call: JudgedCall, next: Next<JudgedCall>): Answer | Promise<Answer> {
  const { tier, rule } = call.decision;
  return tier === "confirmed"
    ? refuse("approval_pending", "A person would have been asked.", { rule })
    : next(call);
}

/** One pass of one call through the approval stage. */
class ApprovalFlow {
  readonly #deps: ApprovalDeps;
  readonly #call: JudgedCall;
  readonly #next: Next<JudgedCall>;
  readonly #question: Question;
  readonly #usesInbox: boolean;

  constructor(deps: ApprovalDeps, call: JudgedCall, next: Next<JudgedCall>) {
    this.#deps = deps;
    this.#call = call;
    this.#next = next;
    this.#question = questionFor(call, deps.server);
    this.#usesInbox = call.policy.approval.via.some((channel) => channel !== "client");
  }

  async run(): Promise<Answer> {
    const { request, outgoing, trace } = this.#call;
    const { approval, approvedRequest } = trace;
    const { requestState } = request.params;
    if (approval && approvedRequest) {
      // A yes covers what the person saw, and a new rewrite or target would be something else.
      return haveSameArguments(outgoing, approvedRequest)
        ? this.#send(approval, approvedRequest)
        : CHANGED_WHILE_WAITING;
    }
    return looksLikeOwnState(requestState) ? this.#resumeRound(requestState) : this.#ask(outgoing);
  }

  /** The server gets back its own state and answers, and never those that were meant for the gate. */
  async #resumeRound(state: string): Promise<Answer> {
    const { rounds, inbox } = this.#deps;
    const { request, outgoing } = this.#call;
    const round = await rounds.redeem(state, this.#question.callKey);
    if (!round) {
      return UNKNOWN_STATE;
    }
    const params = { ...outgoing.params, requestState: round.requestState };
    if (round.phase === "approved") {
      return this.#obey(round.approval, withParams(outgoing, params));
    }
    const restored = withParams(outgoing, { ...params, inputResponses: round.inputResponses });
    const result = valueAt(request.params, "inputResponses", QUESTION_KEY);
    return result === undefined
      ? this.#ask(restored)
      : this.#obey(await inbox.use(round.approval, replyIn(result)), restored);
  }

  async #ask(outgoing: Request): Promise<Answer> {
    const { inbox, log, client, approvalNotifier } = this.#deps;
    const { request, policy, sender } = this.#call;
    const { approval, isNew } = await inbox.claim(this.#question, { listed: this.#usesInbox });
    if (approval.status !== "pending") {
      return this.#obey(approval, outgoing);
    }
    sender.turn.pass();
    const usesForm =
      policy.approval.via.includes("client") && canShowForms(client.capabilitiesFor(request));
    if (!usesForm && !this.#usesInbox) {
      return this.#unanswered("this client cannot ask, and the policy names no other way");
    }
    if (isNew) {
      await log.append(askedEntry(this.#call, approval));
    }
    approvalNotifier.notify(approval, policy.approval);
    return usesForm && isModern(request)
      ? this.#askInRound(approval, outgoing)
      : this.#wait(approval, outgoing, usesForm);
  }

  /** In the modern era the form ends the request, and the client sends the call again with the answer. */
  async #askInRound(approval: Approval, outgoing: Request): Promise<Answer> {
    const { requestState, inputResponses } = outgoing.params;
    const round: Round = { phase: "asked", approval, requestState, inputResponses };
    const result = {
      resultType: "input_required",
      inputRequests: { [QUESTION_KEY]: { method: "elicitation/create", params: this.#form() } },
      requestState: await this.#openRound(round),
    };
    return newResponse(this.#call.request.id, { result });
  }

  async #wait(pending: Approval, outgoing: Request, usesForm: boolean): Promise<Answer> {
    const { inbox, closing } = this.#deps;
    const { policy, sender, trace } = this.#call;
    const { cancellation } = sender;
    const isGivenUp = (): boolean => cancellation.requested || cancellation.isAbandoned;
    const approval = await waitForAnswer(inbox, pending, {
      listed: this.#usesInbox,
      waitMs: policy.approval.wait,
      isStopped: () => isGivenUp() || closing.aborted,
      showForm: usesForm ? (signal) => this.#showForm(signal) : undefined,
    });
    if (isGivenUp()) {
      if (approval.status === "pending") {
        await inbox.withdraw(approval.id);
      }
      return CANCELLED;
    }
    if (approval.status !== "approved") {
      return this.#obey(approval, outgoing);
    }
    trace.approval = approval;
    trace.approvedRequest = outgoing;
    return APPROVED_AFTER_WAIT;
  }

  async #showForm(signal: AbortSignal): Promise<Reply | undefined> {
    const { requests } = this.#deps.client;
    const { send } = this.#call.sender;
    const response = await requests.ask(send, "elicitation/create", this.#form(), signal);
    const result = response?.body.result;
    return result === undefined ? undefined : replyIn(result);
  }

  #obey(approval: Approval, outgoing: Request): Answer | Promise<Answer> {
    if (approval.status === "pending") {
      return this.#usesInbox ? stillPending(approval) : this.#unanswered("nobody answered in time");
    }
    this.#call.trace.approval = approval;
    return approval.status === "denied" ? denied(approval) : this.#send(approval, outgoing);
  }

  async #send(approval: Approval, outgoing: Request): Promise<Answer> {
    const answer = await this.#next({ ...this.#call, outgoing });
    if (answer.kind !== "response" || !needsInput(answer.body.result)) {
      return answer;
    }
    // The server has a question. The approval has to last, or the person would be asked each round.
    const result = objectAt(answer.body, "result");
    const round: Round = { phase: "approved", approval, requestState: result.requestState };
    // The call has been sent, so a store's failure must not refuse it. The person is asked again.
    const requestState = await this.#openRound(round).catch(() => result.requestState);
    return withResult(answer, { ...result, requestState });
  }

  #form(): JsonObject {
    return formFor(this.#question, shownArguments(this.#call));
  }

  #openRound(round: Round): Promise<string> {
    return this.#deps.rounds.open(round, this.#question.callKey, this.#question.lifetime);
  }

  #unanswered(why: string): Refusal {
    const message = `This call needs a person's approval, but ${why}. It did not run; tell the user.`;
    return refuse("denied", message, { rule: this.#question.rule ?? undefined });
  }
}

function haveSameArguments(one: Request, other: Request): boolean {
  return canonical(argumentsText(one)) === canonical(argumentsText(other));
}

function stillPending({ id, rule, user, reason }: Approval): Refusal {
  const who = user === null ? "the user" : "an administrator";
  const message =
    `This call needs a person's approval and has not run. ${reason === null ? "" : `${reason} `}` +
    `Ask ${who} to run "gatekeeper approvals approve ${id}", then send the same call again.`;
  return refuse("approval_pending", message, { rule: rule ?? undefined, approval: id });
}

function denied({ rule, approver }: Approval): Refusal {
  const unseen = ' If they saw no form, they can put "approval: { via: [inbox] }" in the policy.';
  const message = "The user did not approve this call. Do not repeat it unless they ask.";
  return refuse("denied", message + (approver === "client" ? unseen : ""), {
    rule: rule ?? undefined,
  });
}
