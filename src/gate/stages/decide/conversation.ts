// The conversation gate, for calls that carry a person's message.
import type { Classification } from "../../../intent/classifier.js";
import { listAt, valueAt } from "../../../json/value.js";
import { StoreError } from "../../../store/database.js";
import { messageOf } from "../../../text/failure.js";
import { type Answer, type Refusal, refuse } from "../../../wire/answer.js";
import {
  type Call,
  chatOf,
  decisionOf,
  type Next,
  type Stage,
  whileOthersGoOn,
} from "../../call.js";
import type { Context } from "../../deps.js";
import type { Listener } from "../../intent/classifier-loader.js";

const TOO_LONG = "This message is too long to be read in full. Send it in smaller parts.";

export function converse(context: Context): Stage {
  const { intent, inbox, server, dryRun, warn } = context;

  async function route(call: Call, texts: readonly string[], next: Next): Promise<Answer> {
    const { rule, unread = "match" } = decisionOf(call).conversation ?? {};
    const chat = dryRun ? `dry run of ${chatOf(call)}` : chatOf(call);
    let listener: Listener;
    let heard: Classification;
    try {
      listener = await whileOthersGoOn(call, intent.listenerFor(call.policy));
      heard = await whileOthersGoOn(call, hear(call, listener, chat, texts));
    } catch (error) {
      if (error instanceof StoreError) {
        throw error;
      }
      warn(messageOf(error));
      return refuse("prohibited", `This message can't be checked, because ${messageOf(error)}`, {
        rule,
      });
    }
    call.intent = heard;
    if (heard.action === "SUPPRESS") {
      return suppressed(heard, rule);
    }
    if (heard.partial && unread === "match") {
      return refuse("too_large", TOO_LONG, { rule });
    }
    if (heard.action === "NO_RESPONSE") {
      // A client rejects a result without the structured content that the tool has promised.
      const isHarmless = call.definition?.outputSchema === undefined;
      return refuse("no_response", "This message needs no response.", { rule, isHarmless });
    }
    if (heard.action === "RESET_CONTEXT" && !dryRun) {
      await inbox.endStanding(server.name, call.user);
    }
    const answer = await next(call);
    if (call.forwarded) {
      await listener.conversations.noteReply(chat, asksSomething(answer)).catch(() => undefined);
    }
    return answer;
  }

  return function converseStage(call, next) {
    const texts = messagesIn(call);
    return texts.length === 0 ? next(call) : route(call, texts, next);
  };
}

function messagesIn(call: Call): readonly string[] {
  const passed = valueAt(call.request.params, "_meta", "gatekeeper/message");
  const marked = decisionOf(call).conversation?.texts ?? [];
  return typeof passed === "string" ? [passed, ...marked] : marked;
}

/** A further round of one call is the same message again, and must not move the chat on. */
async function hear(
  { request }: Call,
  { classifier, conversations, settings }: Listener,
  chat: string,
  texts: readonly string[],
): Promise<Classification> {
  if (request.params.requestState === undefined && request.params.inputResponses === undefined) {
    return conversations.hear(chat, texts);
  }
  const alone = await classifier.classify(texts.join("\n\n"), settings);
  return alone.action === "SUPPRESS" ? alone : { ...alone, action: "ALLOW_PROGRESS" };
}

function suppressed({ label }: Classification, rule: string | undefined): Refusal {
  const why = label === "HOSTILE" ? "it reads as hostile" : "it follows several hostile ones";
  return refuse("hostile", `This message was not passed on, because ${why}. Ask for a civil one.`, {
    rule,
  });
}

function asksSomething(answer: Answer): boolean {
  const blocks = answer.kind === "response" ? listAt(answer.body, "result", "content") : [];
  return blocks.some((block) => String(valueAt(block, "text")).slice(-300).includes("?"));
}
