// Reads a stream of server-sent events.
import { createParser, type EventSourceMessage } from "eventsource-parser";
import { TooLargeError } from "../../../wire/http.js";

/** What is needed to resume a stream. `eventsIn` updates it as it reads. */
export interface StreamPosition {
  lastId?: string;
  retryMs?: number;
}

export function isEventStream({ headers }: { headers: { "content-type"?: string } }): boolean {
  return /^text\/event-stream/i.test(headers["content-type"] ?? "");
}

/** Throws a `TooLargeError` once one event passes `maxBytes` bytes. */
export async function* eventsIn(
  body: AsyncIterable<Uint8Array>,
  maxBytes: number,
  position: StreamPosition,
): AsyncGenerator<EventSourceMessage> {
  const decoder = new TextDecoder();
  const events: EventSourceMessage[] = [];
  let size = 0;
  const parser = createParser({
    onEvent: (event) => events.push(event),
    onRetry: (ms) => {
      position.retryMs = ms;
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
    if (size > maxBytes) {
      throw new TooLargeError(maxBytes);
    }
    for (const event of events.splice(0)) {
      position.lastId = event.id ?? position.lastId;
      yield event;
    }
  }
}
