// Every `close` takes a deadline, as an AbortSignal. Work in flight may finish until it aborts.
import { once } from "node:events";

/** How long a server gets to end. Clients allow 4 s in all between closing the pipe and SIGKILL. */
export const GRACE_MS = 2000;

/** Resolves when the work is done or the time is up, whichever is first. */
export async function untilDeadline(work: Promise<unknown>, deadline: AbortSignal): Promise<void> {
  const finished = new AbortController();
  try {
    await Promise.race([
      work,
      deadline.aborted || once(deadline, "abort", { signal: finished.signal }),
    ]);
  } finally {
    finished.abort();
  }
}
