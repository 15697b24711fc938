// The conversation gate: classifies a person's message that a call carries, and acts on its label.
import type { Classification } from "../../../intent/classifier.js";
import { listAt, valueAt } from "../../../json/value.js";
import { StoreError } from "../../../store/database.js";
import { messageOf } from "../../../text/failure.js";
import { type Answer, type Refusal, refuse } from "../../../wire/answer.js";
import { chatOf, type JudgedCall, wasForwarded } from "../../call.js";
import { passTurnIfSlow } from "../../client/message-order.js";
import type { GateDeps } from "../../deps.js";
import type { LoadedClassifier } from "../../intent/classifier-loader.js";
import type { Next, Stage } from "../../stage.js";

const TOO_LONG = "This message is too long to be read in full. Send it in smaller parts.";

export function gateConversation({
  classifier,
  inbox,
  dryRun,
  warn,
}: Pick<GateDeps, "classifier" | "inbox" | "dryRun" | "warn">): Stage<JudgedCall> {
  async function route(
    call: JudgedCall,
    texts: readonly string[],
    next: Next<JudgedCall>,
  ): Promise<Answer> {
    const { policy, subject, sender, decision, trace } = call;
    const chat = dryRun ? `dry run of ${chatOf(call)}` : chatOf(call);
    let loaded: LoadedClassifier;
    let classification: Classification;
    try {
      loaded = await passTurnIfSlow(sender.turn, classifier.load(policy));
      classification = await passTurnIfSlow(sender.turn, classify(call, loaded, chat, texts));
    } catch (error) {
      if (error instanceof StoreError) {
        throw error;
      }
      warn(messageOf(error));
      const message = `This message can't be checked, because ${messageOf(error)}`;
      return refuse("prohibited", message, { rule: decision.conversation?.rule });
    }
    trace.intent = { ...trace.intent, ...classification };
    const refusal = refusalFor(classification, call);
    if (refusal) {
      return refusal;
    }
    if (classification.action === "RESET_CONTEXT" && !dryRun) {
      await inbox.endStanding(subject.server, sender.user);
    }
    const answer = await next(call);
    if (wasForwarded(call)) {
      await loaded.conversations.noteReply(chat, asksSomething(answer)).catch(() => undefined);
    }
    return answer;
  }

  return function conversationStage(call, next) {
    const texts = messagesIn(call);
    return texts.length === 0 ? next(call) : route(call, texts, next);
  };
}

function messagesIn(call: JudgedCall): readonly string[] {
  const passed = valueAt(call.request.params, "_meta", "gatekeeper/message");
  const marked = call.decision.conversation?.texts ?? [];
  return typeof passed === "string" ? [passed, ...marked] : marked;
}

/** A call that comes again, in a later round or after an approval, must not move the chat on twice. */
async function classify(
  { request: { params }, trace }: JudgedCall,
  { classifier, conversations, settings }: LoadedClassifier,
  chat: string,
  texts: readonly string[],
): Promise<Classification> {
  if ((trace.approvedRequest ?? params.requestState ?? params.inputResponses) === undefined) {
    return conversations.hear(chat, texts);
  }
  const alone = await classifier.classify(texts.join("\n\n"), settings);
  return alone.action === "SUPPRESS" ? alone : { ...alone, action: "ALLOW_PROGRESS" };
}

function refusalFor(
  { action, label, partial }: Classification,
  { decision, definition }: JudgedCall,
): Refusal | undefined {
  const { rule, unread = "match" } = decision.conversation ?? {};
  if (action === "SUPPRESS") {
    const why = label === "HOSTILE" ? "it reads as hostile" : "it follows several hostile ones";
    const message = `This message was not passed on, because ${why}. Ask for a civil one.`;
    return refuse("hostile", message, { rule });
  }
  if (partial && unread === "match") {
    return refuse("too_large", TOO_LONG, { rule });
  }
  if (action === "NO_RESPONSE") {
    // A client rejects a result without the structured content that the tool has promised.
    const isHarmless = definition?.outputSchema === undefined;
    return refuse("no_response", "This message needs no response.", { rule, isHarmless });
  }
  return undefined;
}

function asksSomething(answer: Answer): boolean {
  const blocks = answer.kind === "response" ? listAt(answer.body, "result", "content") : [];
  return blocks.some((block) => String(valueAt(block, "text")).slice(-300).includes("?"));
}
