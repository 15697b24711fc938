// The modern clients that hold a subscription open with a server in this process.
import { type JsonObject, listAt, membersOf, objectAt } from "../../json/value.js";
import { type Answer, CANCELLED } from "../../wire/answer.js";
import type { Cancellation } from "../../wire/cancellation.js";
import { newNotification } from "../../wire/compose.js";
import {
  ACKNOWLEDGED,
  completeWith,
  covers,
  LIST_CHANGES,
  RESOURCE_UPDATED,
  SUBSCRIPTION_ID,
} from "../../wire/era.js";
import type { Request } from "../../wire/message.js";
import type { RelatedMessageSink } from "../upstream.js";

export type Subscribe = (uri: string, isWanted: boolean, listen: Request) => Promise<void>;

interface Listener {
  readonly request: Request;
  readonly changes: readonly string[];
  readonly uris: readonly string[];
  readonly send: RelatedMessageSink;
  readonly end: (answer: Answer) => void;
}

const MOST_URIS = 256;

export class Listeners {
  readonly #all = new Set<Listener>();

  /** Without `subscribe`, no subscription to a resource is granted. */
  async listen(
    request: Request,
    send: RelatedMessageSink,
    cancellation?: Cancellation,
    subscribe?: Subscribe,
  ): Promise<Answer> {
    const wishes = objectAt(request.params, "notifications");
    const lists = membersOf(LIST_CHANGES).filter(([wish]) => wishes[wish] === true);
    const uris = subscribe
      ? listAt(wishes, "resourceSubscriptions").slice(0, MOST_URIS).map(String)
      : [];
    for (const uri of uris) {
      await subscribe?.(uri, true, request);
    }
    const notifications = {
      ...Object.fromEntries(lists.map(([wish]) => [wish, true])),
      resourceSubscriptions: uris.length > 0 ? uris : undefined,
    };
    send(newNotification(ACKNOWLEDGED, { notifications, ...tagFor(request) }));
    const answer = await new Promise<Answer>((resolve) => {
      const end = (last: Answer): void => {
        this.#all.delete(listener);
        resolve(last);
      };
      const listener = {
        request,
        send,
        end,
        uris,
        changes: lists.map(([, method]) => String(method)),
      };
      this.#all.add(listener);
      cancellation?.listen(() => end(CANCELLED));
      if (cancellation?.requested) {
        end(CANCELLED);
      }
    });
    const stillWanted = new Set([...this.#all].flatMap((other) => other.uris));
    for (const uri of answer === CANCELLED ? uris.filter((own) => !stillWanted.has(own)) : []) {
      await subscribe?.(uri, false, request);
    }
    return answer;
  }

  announce(method: string, params: JsonObject = {}): void {
    for (const { request, changes, uris, send } of this.#all) {
      const isUpdate = method === RESOURCE_UPDATED && uris.some((uri) => covers(uri, params.uri));
      if (isUpdate || changes.includes(method)) {
        send(newNotification(method, { ...params, ...tagFor(request) }));
      }
    }
  }

  close(): void {
    for (const { request, end } of this.#all) {
      end(completeWith(request, tagFor(request)));
    }
  }
}

function tagFor({ id }: Request): JsonObject {
  return { _meta: { [SUBSCRIPTION_ID]: id.value } };
}
