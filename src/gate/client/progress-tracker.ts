// Progress has to rise with each notification, even when some are gatekeeper's and some the server's.
import type { Json } from "../../json/value.js";
import type { RelatedMessageSink } from "../../upstream/upstream.js";
import { newNotification, withParams } from "../../wire/compose.js";
import { type Notification, PROGRESS } from "../../wire/message.js";

/** What gatekeeper's own notifications add to the progress. It is too small to move a progress bar. */
const STEP = 2 ** -10;

interface Watched {
  last: number;
  timer?: NodeJS.Timeout;
}

export class ProgressTracker {
  readonly #watched = new Map<Json | undefined, Watched>();

  /** Sends progress after each silence of `everyMs`, unless that is zero. Returns the function that stops it. */
  watch(progressToken: Json, everyMs: number, send: RelatedMessageSink): () => void {
    const watched: Watched = { last: -STEP };
    const tick = (): void => {
      watched.last += STEP;
      send(newNotification(PROGRESS, { progressToken, progress: watched.last }));
    };
    watched.timer = everyMs > 0 ? setInterval(tick, everyMs) : undefined;
    this.#watched.set(progressToken, watched);
    return () => {
      clearInterval(watched.timer);
      this.#watched.delete(progressToken);
    };
  }

  /** Raises the progress in a server's notification, if it is not above the last one sent. */
  keepRising(notification: Notification): Notification {
    const { progressToken, progress } = notification.params;
    const watched = this.#watched.get(progressToken);
    if (!watched || typeof progress !== "number") {
      return notification;
    }
    watched.timer?.refresh();
    watched.last = progress > watched.last ? progress : watched.last + STEP;
    return watched.last === progress
      ? notification
      : withParams(notification, { ...notification.params, progress: watched.last });
  }
}
