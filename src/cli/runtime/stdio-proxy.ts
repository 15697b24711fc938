// Runs a gate on this process's standard streams until the client goes, then leaves nothing behind.

import { setTimeout as sleep } from "node:timers/promises";
import type { Gate } from "../../gate/gate.js";
import { serveStreams } from "../../proxy/streams.js";
import { GRACE_MS } from "../../upstream/close-deadline.js";
import type { Upstream } from "../../upstream/upstream.js";
import { reportFailure, Shutdown } from "./shutdown.js";

const FLUSH_MS = 1000;
/** After the server has gone, a client that is starting up gets this long to be told why. */
const EXIT_DELAY_MS = 250;
const PARENT_POLL_MS = 500;

export async function proxyStdio(
  gate: Gate,
  upstream: Upstream,
  close = (deadline: AbortSignal): Promise<void> => upstream.close(deadline),
): Promise<never> {
  const { warn } = gate;
  const fail = reportFailure(gate);
  const shutdown = new Shutdown({
    logs: [gate.shared.log],
    policy: () => gate.policy,
    signals: "forward",
  });
  const gone = new Promise<void>((resolve) =>
    upstream.once("gone", (reason) => {
      fail(reason);
      resolve(sleep(EXIT_DELAY_MS));
    }),
  );
  const limits = (): Gate["policy"]["limits"] => gate.policy.limits;
  const clientClosed = serveStreams(upstream, {
    input: process.stdin,
    output: process.stdout,
    limits,
    warn,
  });
  await Promise.race([clientClosed, gone, shutdown.requested, orphaned()]);

  await close(shutdown.deadlineIn(GRACE_MS)).catch(fail);
  await gate.close().catch(fail);
  await Promise.race([new Promise((done) => process.stdout.write("", done)), sleep(FLUSH_MS)]);
  process.exit();
}

/**
 * Resolves when the parent process has ended while stdin is paused, in which case no EOF would be
 * seen.
 */
function orphaned(): Promise<void> {
  const parent = process.ppid;
  return new Promise((resolve) => {
    const check = (): void => {
      if (process.stdin.isPaused() && process.ppid !== parent) {
        resolve();
      }
    };
    setInterval(check, PARENT_POLL_MS).unref();
  });
}
