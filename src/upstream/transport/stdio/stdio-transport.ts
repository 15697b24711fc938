// The transport to a server that runs as a child process and speaks on its standard streams.

import type { ChildProcess } from "node:child_process";
import { EventEmitter } from "node:events";
import { constants } from "node:os";
import { PassThrough } from "node:stream";
import spawn from "cross-spawn";
import { Channel } from "../../../wire/channel.js";
import type { Message } from "../../../wire/message.js";
import type { WireLimits } from "../../../wire/parse.js";
import type { Transport, TransportEvents } from "../transport.js";
import { HAS_GROUPS, ProcessTree } from "./process-tree.js";
import { startFailure } from "./start-failure.js";

export interface Command {
  readonly command: string;
  readonly args: readonly string[];
  readonly env: NodeJS.ProcessEnv;
  readonly cwd?: string;
  /** Takes what the server writes to stderr, which otherwise goes to this process's own. */
  readonly onStderr?: (text: string) => void;
}

/** How long to wait for the output to end after the process has exited, or the other way round. */
const LINGER_MS = 500;

export class StdioTransport extends EventEmitter<TransportEvents> implements Transport {
  readonly #child: ChildProcess | undefined;
  readonly #channel: Channel;
  readonly #tree: ProcessTree | undefined;
  readonly #ended = new Promise((resolve) => this.once("ended", resolve));
  #exitReason: string | undefined;
  #hasOutputEnded = false;
  #hasEnded = false;

  constructor(command: Command, limits: () => WireLimits) {
    super();
    this.#child = this.#spawn(command);
    const { pid, stdout, stdin } = this.#child ?? {};
    this.#tree = pid === undefined ? undefined : new ProcessTree(pid);
    // A process that failed to start may have no streams.
    this.#channel = new Channel(stdout ?? new PassThrough(), stdin ?? new PassThrough(), limits)
      .on("incoming", (incoming) => this.emit("incoming", incoming))
      .on("drain", () => this.emit("drain"))
      .on("broken", () => this.#endSoon())
      .on("end", () => {
        this.#hasOutputEnded = true;
        this.#endSoon();
      });
  }

  get congested(): boolean {
    return this.#channel.congested;
  }

  get paused(): boolean {
    return this.#channel.paused;
  }

  set paused(paused: boolean) {
    // A dead server's pipe is always read, because it holds little and may hold its last answers.
    this.#channel.paused = paused && this.#exitReason === undefined;
  }

  send(message: Message): void {
    this.#channel.send(message.bytes);
  }

  async close(deadline: AbortSignal): Promise<void> {
    this.#child?.stdin?.end();
    const force = (): void => {
      void this.#tree?.end(isSignal(deadline.reason) ? deadline.reason : "SIGTERM");
    };
    deadline.addEventListener("abort", force);
    if (deadline.aborted) {
      force();
    }
    await this.#ended;
    deadline.removeEventListener("abort", force);
    await this.#tree?.end("SIGTERM");
  }

  /** Node throws some failures to start, such as ENOTDIR, and emits the others on the next tick. */
  #spawn({ command, args, env, cwd, onStderr }: Command): ChildProcess | undefined {
    const fail = (error: unknown): void => this.#end(startFailure(error, command, cwd));
    try {
      const child = spawn(command, args, {
        stdio: ["pipe", "pipe", onStderr ? "pipe" : "inherit"],
        env,
        cwd,
        detached: HAS_GROUPS,
        windowsHide: true,
      });
      child.stderr?.setEncoding("utf8").on("data", (text: string) => onStderr?.(text));
      return child.on("error", fail).on("exit", (code, signal) => {
        this.#exitReason = signal ? `was ended by ${signal}` : `exited with code ${code}`;
        this.#endSoon();
      });
    } catch (error) {
      process.nextTick(fail, error);
      return undefined;
    }
  }

  /** A launcher may exit and leave the pipe open, and a server may close the pipe and stay. */
  #endSoon(): void {
    const end = (): void => this.#end(this.#exitReason ?? "closed its end of the connection");
    if (this.#exitReason !== undefined && this.#hasOutputEnded) {
      end();
    } else {
      this.paused = false;
      setTimeout(end, LINGER_MS).unref();
    }
  }

  #end(reason: string): void {
    if (!this.#hasEnded) {
      this.#hasEnded = true;
      this.#child?.stdout?.destroy();
      this.#child?.stdin?.destroy();
      this.#child?.stderr?.destroy();
      void this.#tree?.end("SIGTERM");
      this.emit("ended", reason);
    }
  }
}

function isSignal(reason: unknown): reason is NodeJS.Signals {
  return typeof reason === "string" && reason in constants.signals;
}
