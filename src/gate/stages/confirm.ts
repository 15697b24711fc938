// Holds a `confirmed` call until a person has approved it.
import { canShowForms, formFor, replyIn } from "../../approval/form.js";
import type { Approval, Question, Reply } from "../../approval/inbox.js";
import { looksLikeOwnState, type Round, Rounds } from "../../approval/rounds.js";
import { waitForAnswer } from "../../approval/wait.js";
import { type JsonObject, objectAt, valueAt } from "../../json/value.js";
import { type Answer, CANCELLED, type Refusal, refuse } from "../../wire/answer.js";
import { newResponse, withParams, withResult } from "../../wire/compose.js";
import { isModern, needsInput } from "../../wire/era.js";
import { ErrorCode } from "../../wire/message.js";
import { type Call, decisionOf, type Next, type Stage } from "../call.js";
import type { Context } from "../context.js";
import { askedEntry } from "../entries.js";
import { questionFor, shownArguments } from "../question.js";

/** The name of gatekeeper's question in a modern round. */
const QUESTION = "gatekeeper";

export function confirm(context: Context): Stage {
  const rounds = new Rounds();
  return function confirmStage(call, next) {
    const state = call.request.params.requestState;
    const isResumed = looksLikeOwnState(state) && rounds.isOpen(state);
    if (decisionOf(call).tier !== "confirmed" && !isResumed) {
      return next(call);
    }
    return new Confirmation(context, rounds, call, next).run();
  };
}

/** Stands in for `confirm` in a dry run, which asks nobody. */
export const wouldConfirm: Stage = async (call, next) => {
  const { tier, rule } = decisionOf(call);
  return tier === "confirmed"
    ? refuse("approval_pending", "A person would have been asked.", { rule })
    : next(call);
};

class Confirmation {
  readonly #context: Context;
  readonly #rounds: Rounds;
  readonly #call: Call;
  readonly #next: Next;
  readonly #question: Question;
  readonly #usesInbox: boolean;

  constructor(context: Context, rounds: Rounds, call: Call, next: Next) {
    this.#context = context;
    this.#rounds = rounds;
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
    const round = this.#rounds.redeem(requestState, this.#question.callKey);
    if (!round) {
      const message = "This requestState is spent, expired or from another call. Call without it.";
      return refuse("invalid_arguments", message, { errorCode: ErrorCode.invalidParams });
    }
    if (round.phase === "approved") {
      this.#carry({ requestState: round.upstreamState });
      return this.#conclude(round.approval);
    }
    this.#carry(round.carried);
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

  #askInRound(approval: Approval): Answer {
    const { requestState, inputResponses } = this.#call.outgoing.params;
    const carried = { requestState, inputResponses };
    const result = {
      resultType: "input_required",
      inputRequests: { [QUESTION]: { method: "elicitation/create", params: this.#form() } },
      requestState: this.#openRound({ phase: "asked", approval, carried }),
    };
    return newResponse(this.#call.request.id, { result });
  }

  async #wait(pending: Approval, usesForm: boolean): Promise<Answer> {
    const { inbox, client, closing } = this.#context;
    const showForm = async (signal: AbortSignal): Promise<Reply | undefined> => {
      const result = (await client.ask("elicitation/create", this.#form(), signal))?.body.result;
      return result === undefined ? undefined : replyIn(result);
    };
    const approval = await waitForAnswer(inbox, pending, {
      listed: this.#usesInbox,
      waitMs: this.#call.policy.approval.wait,
      isStopped: () => this.#call.cancellation.requested || closing.aborted,
      showForm: usesForm ? showForm : undefined,
    });
    if (this.#call.cancellation.requested) {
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
    const round: Round = { phase: "approved", approval, upstreamState: result.requestState };
    return withResult(answer, { ...result, requestState: this.#openRound(round) });
  }

  #form(): JsonObject {
    return formFor(this.#question, shownArguments(this.#call));
  }

  #openRound(round: Round): string {
    return this.#rounds.open(round, this.#question.callKey, this.#question.lifetime);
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

function stillPending({ id, rule }: Approval): Refusal {
  const message =
    "This call needs a person's approval and has not run. " +
    `Ask the user to run "gatekeeper approvals approve ${id}", then send the same call again.`;
  return refuse("approval_pending", message, { rule: rule ?? undefined, approval: id });
}

function denied({ rule, approver }: Approval): Refusal {
  const unseen = ' If they saw no form, they can put "approval: { via: [inbox] }" in the policy.';
  const message = "The user did not approve this call. Do not repeat it unless they ask.";
  return refuse("denied", message + (approver === "client" ? unseen : ""), {
    rule: rule ?? undefined,
  });
}
