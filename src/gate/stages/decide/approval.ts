// Holds a `confirmed` call until a person has approved it.
import { canShowForms, formFor, replyIn } from "../../../approval/form.js";
import type { Approval, Question, Reply } from "../../../approval/inbox.js";
import { looksLikeOwnState, type Round } from "../../../approval/rounds.js";
import { waitForAnswer } from "../../../approval/wait.js";
import { type JsonObject, objectAt, valueAt } from "../../../json/value.js";
import { type Answer, CANCELLED, type Refusal, refuse } from "../../../wire/answer.js";
import { newResponse, withParams, withResult } from "../../../wire/compose.js";
import { isModern, needsInput } from "../../../wire/era.js";
import { ErrorCode } from "../../../wire/message.js";
import { askedEntry } from "../../audit/audit-entries.js";
import { type Call, decisionOf, type Next, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";
import { questionFor, shownArguments } from "./approval-question.js";

/** The name of gatekeeper's question in a modern round. */
const QUESTION = "gatekeeper";

export function confirm(context: Context): Stage {
  return function confirmStage(call, next) {
    const state = call.request.params.requestState;
    const run = (): Promise<Answer> => new Confirmation(context, call, next).run();
    if (decisionOf(call).tier === "confirmed") {
      return run();
    }
    return looksLikeOwnState(state)
      ? context.rounds.isOpen(state).then((isOpen) => (isOpen ? run() : next(call)))
      : next(call);
  };
}

/** Stands in for `confirm` in a dry run, which asks nobody. */
export const wouldConfirm: Stage = (call, next) => {
  const { tier, rule } = decisionOf(call);
  return tier === "confirmed"
    ? refuse("approval_pending", "A person would have been asked.", { rule })
    : next(call);
};

class Confirmation {
  readonly #context: Context;
  readonly #call: Call;
  readonly #next: Next;
  readonly #question: Question;
  readonly #usesInbox: boolean;

  constructor(context: Context, call: Call, next: Next) {
    this.#context = context;
    this.#call = call;
    this.#next = next;
    this.#question = questionFor(call, context);
    this.#usesInbox = call.policy.approval.via.some((channel) => channel !== "client");
  }

  async run(): Promise<Answer> {
    const { requestState, inputResponses } = this.#call.request.params;
    if (!looksLikeOwnState(requestState)) {
      return this.#ask();
    }
    const round = await this.#context.rounds.redeem(requestState, this.#question.callKey);
    if (!round) {
      const message = "This requestState is spent, expired or from another call. Call without it.";
      return refuse("invalid_arguments", message, { errorCode: ErrorCode.invalidParams });
    }
    if (round.phase === "approved") {
      this.#carry({ requestState: round.requestState });
      return this.#conclude(round.approval);
    }
    this.#carry({ requestState: round.requestState, inputResponses: round.inputResponses });
    const result = valueAt(inputResponses, QUESTION);
    if (result === undefined) {
      return this.#ask();
    }
    return this.#conclude(await this.#context.inbox.use(round.approval, replyIn(result)));
  }

  async #ask(): Promise<Answer> {
    const { inbox, log, client, announcer } = this.#context;
    const { request, policy, turn } = this.#call;
    const { approval, isNew } = await inbox.claim(this.#question, { listed: this.#usesInbox });
    if (approval.status !== "pending") {
      return this.#conclude(approval);
    }
    turn.pass();
    const usesForm =
      policy.approval.via.includes("client") && canShowForms(client.capabilitiesFor(request));
    if (!usesForm && !this.#usesInbox) {
      return this.#unanswered("this client cannot ask, and the policy names no other way");
    }
    if (isNew) {
      await log.append(askedEntry(this.#call, approval));
    }
    announcer.announce(approval, policy.approval);
    return usesForm && isModern(request)
      ? this.#askInRound(approval)
      : this.#wait(approval, usesForm);
  }

  async #askInRound(approval: Approval): Promise<Answer> {
    const { requestState, inputResponses } = this.#call.outgoing.params;
    const result = {
      resultType: "input_required",
      inputRequests: { [QUESTION]: { method: "elicitation/create", params: this.#form() } },
      requestState: await this.#openRound({
        phase: "asked",
        approval,
        requestState,
        inputResponses,
      }),
    };
    return newResponse(this.#call.request.id, { result });
  }

  async #wait(pending: Approval, usesForm: boolean): Promise<Answer> {
    const { inbox, client, closing } = this.#context;
    const { cancellation } = this.#call;
    const isGivenUp = (): boolean => cancellation.requested || cancellation.isAbandoned;
    const showForm = async (signal: AbortSignal): Promise<Reply | undefined> => {
      const send = this.#call.toClient;
      const response = await client.asking.ask(send, "elicitation/create", this.#form(), signal);
      const result = response?.body.result;
      return result === undefined ? undefined : replyIn(result);
    };
    const approval = await waitForAnswer(inbox, pending, {
      listed: this.#usesInbox,
      waitMs: this.#call.policy.approval.wait,
      isStopped: () => isGivenUp() || closing.aborted,
      showForm: usesForm ? showForm : undefined,
    });
    if (isGivenUp()) {
      await (approval.status === "pending" && inbox.withdraw(approval.id));
      return CANCELLED;
    }
    return this.#conclude(approval);
  }

  async #conclude(approval: Approval): Promise<Answer> {
    if (approval.status === "pending") {
      return this.#usesInbox ? stillPending(approval) : this.#unanswered("nobody answered in time");
    }
    this.#call.approval = approval;
    if (approval.status === "denied") {
      return denied(approval);
    }
    const answer = await this.#next(this.#call);
    if (answer.kind !== "response" || !needsInput(answer.body.result)) {
      return answer;
    }
    // The approval has to reach into the next round, or the person would be asked in each.
    const result = objectAt(answer.body, "result");
    const round: Round = { phase: "approved", approval, requestState: result.requestState };
    // The call has been sent. If the round can't be kept, the person is asked again.
    const requestState = await this.#openRound(round).catch(() => result.requestState);
    return withResult(answer, { ...result, requestState });
  }

  #form(): JsonObject {
    return formFor(this.#question, shownArguments(this.#call));
  }

  #openRound(round: Round): Promise<string> {
    return this.#context.rounds.open(round, this.#question.callKey, this.#question.lifetime);
  }

  /** A server must not be handed a state or an answer that it never asked for. */
  #carry(params: JsonObject): void {
    const { outgoing } = this.#call;
    this.#call.outgoing = withParams(outgoing, { ...outgoing.params, ...params });
  }

  #unanswered(why: string): Refusal {
    const message = `This call needs a person's approval, but ${why}. It did not run; tell the user.`;
    return refuse("denied", message, { rule: this.#question.rule ?? undefined });
  }
}

function stillPending({ id, rule, user }: Approval): Refusal {
  const who = user === null ? "the user" : "an administrator";
  const message =
    "This call needs a person's approval and has not run. " +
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
