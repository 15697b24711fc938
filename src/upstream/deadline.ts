// Whatever closes is given a signal. Until that aborts, it lets the work that is under way finish.
import { once } from "node:events";

/** How long a server gets to end. Clients allow 4 s in all between closing the pipe and SIGKILL. */
export const GRACE_MS = 2000;

/** Resolves when the work is done or the time is up, whichever is first. */
export async function untilDeadline(work: Promise<unknown>, deadline: AbortSignal): Promise<void> {
  const over = new AbortController();
  try {
    await Promise.race([
      work,
      deadline.aborted || once(deadline, "abort", { signal: over.signal }),
    ]);
  } finally {
    over.abort();
  }
}
