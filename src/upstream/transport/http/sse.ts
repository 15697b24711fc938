// Reads a stream of server-sent events.
import { createParser, type EventSourceMessage } from "eventsource-parser";
import { TooLargeError } from "../../../wire/http.js";

/** Where a stream has got to, which is what it takes to resume it. */
export interface Bookmark {
  lastId?: string;
  retryMs?: number;
}

export function isEventStream({ headers }: { headers: { "content-type"?: string } }): boolean {
  return /^text\/event-stream/i.test(headers["content-type"] ?? "");
}

/** Throws a `TooLargeError` once one event passes `largest` bytes. */
export async function* eventsIn(
  body: AsyncIterable<Uint8Array>,
  largest: number,
  bookmark: Bookmark,
): AsyncGenerator<EventSourceMessage> {
  const decoder = new TextDecoder();
  const events: EventSourceMessage[] = [];
  let size = 0;
  const parser = createParser({
    onEvent: (event) => events.push(event),
    onRetry: (ms) => {
      bookmark.retryMs = ms;
    },
    // A long stream may bring nothing but comments, and these are not kept.
    onComment: (comment) => {
      size -= comment.length + 4;
    },
  });
  for await (const chunk of body) {
    size += chunk.length;
    parser.feed(decoder.decode(chunk, { stream: true }));
    size = events.length > 0 ? 0 : Math.max(0, size);
    if (size > largest) {
      throw new TooLargeError(largest);
    }
    for (const event of events.splice(0)) {
      bookmark.lastId = event.id ?? bookmark.lastId;
      yield event;
    }
  }
}
