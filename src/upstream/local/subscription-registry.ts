// The `subscriptions/listen` requests that modern clients hold open with a server in this process.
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

/** Starts or stops the updates of one resource, on behalf of the request `listen`. */
type Subscribe = (uri: string, isWanted: boolean, listen: Request) => Promise<void>;

interface Subscription {
  readonly request: Request;
  /** The methods of the list changes that the client has asked for. */
  readonly methods: readonly string[];
  readonly uris: readonly string[];
  readonly send: RelatedMessageSink;
}

const MAX_URIS = 256;

export class SubscriptionRegistry {
  /** Each subscription comes with the function that answers its request. */
  readonly #open = new Map<Subscription, (answer: Answer) => void>();

  /** Resolves when the subscription ends. Without `subscribe`, only list changes are granted. */
  async listen(
    request: Request,
    send: RelatedMessageSink,
    cancellation?: Cancellation,
    subscribe?: Subscribe,
  ): Promise<Answer> {
    const { methods, uris, notifications } = grantFor(request, subscribe !== undefined);
    let answer: Answer = CANCELLED;
    try {
      for (const uri of uris) {
        await subscribe?.(uri, true, request);
      }
      send(newNotification(ACKNOWLEDGED, { notifications, ...metaFor(request) }));
      answer = await this.#holdOpen({ request, methods, uris, send }, cancellation);
      return answer;
    } finally {
      // Any other answer comes from `close`, and a server that is closing needs no unsubscribing.
      for (const uri of answer === CANCELLED ? this.#unwanted(uris) : []) {
        await subscribe?.(uri, false, request);
      }
    }
  }

  announce(method: string, params: JsonObject = {}): void {
    for (const { request, methods, uris, send } of this.#open.keys()) {
      const isUpdate = method === RESOURCE_UPDATED && uris.some((uri) => covers(uri, params.uri));
      if (isUpdate || methods.includes(method)) {
        send(newNotification(method, { ...params, ...metaFor(request) }));
      }
    }
  }

  close(): void {
    for (const [{ request }, end] of this.#open) {
      end(completeWith(request, metaFor(request)));
    }
  }

  #holdOpen(subscription: Subscription, cancellation: Cancellation | undefined): Promise<Answer> {
    return new Promise((resolve) => {
      const end = (answer: Answer): void => {
        this.#open.delete(subscription);
        resolve(answer);
      };
      this.#open.set(subscription, end);
      cancellation?.listen(() => end(CANCELLED));
      if (cancellation?.requested) {
        end(CANCELLED);
      }
    });
  }

  #unwanted(uris: readonly string[]): string[] {
    const wanted = new Set([...this.#open.keys()].flatMap((subscription) => subscription.uris));
    return uris.filter((uri) => !wanted.has(uri));
  }
}

/** Works out what a request is granted. `notifications` says so in the form of the acknowledgement. */
function grantFor(
  request: Request,
  hasResources: boolean,
): Pick<Subscription, "methods" | "uris"> & { notifications: JsonObject } {
  const asked = objectAt(request.params, "notifications");
  const lists = membersOf(LIST_CHANGES).filter(([flag]) => asked[flag] === true);
  const askedUris = hasResources ? listAt(asked, "resourceSubscriptions") : [];
  const uris = askedUris.slice(0, MAX_URIS).map(String);
  return {
    methods: lists.map(([, method]) => String(method)),
    uris,
    notifications: {
      ...Object.fromEntries(lists.map(([flag]) => [flag, true])),
      resourceSubscriptions: uris.length > 0 ? uris : undefined,
    },
  };
}

function metaFor({ id }: Request): JsonObject {
  return { _meta: { [SUBSCRIPTION_ID]: id.value } };
}
