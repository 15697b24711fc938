// Waits for a person, who may answer in the client's form or through the inbox, whichever is first.
import { setTimeout as sleep } from "node:timers/promises";
import type { Approval, Inbox, Reply } from "./inbox.js";

export interface WaitOptions {
  /** Whether the question is in the inbox for others to answer. */
  readonly listed: boolean;
  readonly waitMs: number;
  /** The wait ends early once this returns true. */
  readonly isStopped: () => boolean;
  /** Shows the form until the signal aborts. Resolves to undefined if it could not be shown. */
  readonly showForm?: (signal: AbortSignal) => Promise<Reply | undefined>;
}

/** The inbox is polled, because SQLite can't announce an answer from another process. */
const POLL_MS = 100;

/** Returns the approval as it stands at the end, which may still be pending. */
export async function waitForAnswer(
  inbox: Inbox,
  pending: Approval,
  { listed, waitMs, isStopped, showForm }: WaitOptions,
): Promise<Approval> {
  const deadline = performance.now() + waitMs;
  const controller = new AbortController();
  let form = waitMs > 0 && !isStopped() ? showForm?.(controller.signal) : undefined;
  // The wait may end without having looked at the form, which could then fail with nobody listening.
  form?.catch(() => undefined);
  let approval = pending;
  try {
    while (
      approval.status === "pending" &&
      (form !== undefined || listed) &&
      performance.now() < deadline
    ) {
      const pause = sleep(Math.min(POLL_MS, deadline - performance.now()), "poll" as const);
      const event = await (form !== undefined ? Promise.race([form, pause]) : pause);
      if (isStopped()) {
        break;
      }
      if (event === undefined) {
        form = undefined;
      } else if (event !== "poll") {
        approval = await inbox.use(approval, event);
      } else if (listed && !(await inbox.isWaiting(approval))) {
        ({ approval } = await inbox.claim(approval, { listed }));
      }
    }
    return approval;
  } finally {
    controller.abort();
  }
}
