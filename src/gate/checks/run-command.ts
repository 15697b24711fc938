// Runs the command of a check, and leaves nothing of it running.
import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import spawn from "cross-spawn";
import type { CommandCheck } from "../../policy/check.js";
import { HAS_GROUPS, ProcessTree } from "../../upstream/transport/stdio/process-tree.js";
import { startFailure } from "../../upstream/transport/stdio/start-failure.js";
import { readBody } from "../../wire/http.js";

interface RunOptions {
  readonly input: string;
  readonly env: NodeJS.ProcessEnv;
  readonly maxOutputBytes: number;
  readonly signal: AbortSignal;
}

/** Resolves to the standard output, and rejects unless the command exits with code 0. */
export async function runCommand(
  check: CommandCheck,
  { input, env, maxOutputBytes, signal }: RunOptions,
): Promise<Buffer> {
  const child = await start(check, env);
  const tree = new ProcessTree(Number(child.pid));
  // A script may answer without reading its input, which breaks the pipe.
  child.stdin?.on("error", () => undefined).end(input);
  const stopReading = (): unknown => child.stdout?.destroy();
  signal.addEventListener("abort", stopReading);
  try {
    // The output only ends once the processes that the script left behind have ended too.
    const exited = succeeds(child, signal).then(() => tree.end("SIGTERM"));
    const [output] = await Promise.all([readBody(child.stdout, maxOutputBytes), exited]);
    return output;
  } finally {
    signal.removeEventListener("abort", stopReading);
    stopReading();
    child.stdin?.destroy();
    await tree.end("SIGTERM");
  }
}

async function start(
  { command, args, cwd }: CommandCheck,
  env: NodeJS.ProcessEnv,
): Promise<ChildProcess> {
  try {
    const child = spawn(command, args, {
      stdio: ["pipe", "pipe", "inherit"],
      env,
      cwd,
      detached: HAS_GROUPS,
      windowsHide: true,
    });
    await once(child, "spawn");
    return child;
  } catch (error) {
    throw new Error(`it ${startFailure(error, command, cwd)}`);
  }
}

async function succeeds(child: ChildProcess, signal: AbortSignal): Promise<void> {
  const [code, endedBy] = await once(child, "exit", { signal });
  if (code !== 0) {
    throw new Error(endedBy ? `it was ended by ${endedBy}` : `it exited with code ${code}`);
  }
}
