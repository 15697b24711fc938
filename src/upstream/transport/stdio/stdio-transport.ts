// A server that runs as a child process and speaks on its standard streams.

import type { ChildProcess } from "node:child_process";
import { EventEmitter } from "node:events";
import { existsSync } from "node:fs";
import { constants } from "node:os";
import { PassThrough } from "node:stream";
import spawn from "cross-spawn";
import { codeOf, messageOf } from "../../../text/failure.js";
import { Channel } from "../../../wire/channel.js";
import type { Message } from "../../../wire/message.js";
import type { WireLimits } from "../../../wire/parse.js";
import type { Transport, TransportEvents } from "../transport.js";
import { HAS_GROUPS, ProcessTree } from "./process-tree.js";

export interface Command {
  readonly command: string;
  readonly args: readonly string[];
  readonly env: NodeJS.ProcessEnv;
  readonly cwd?: string;
}

/** How long the exit and the end of the output wait for each other. */
const LINGER_MS = 500;

export class StdioTransport extends EventEmitter<TransportEvents> implements Transport {
  readonly #child: ChildProcess;
  readonly #channel: Channel;
  readonly #tree: ProcessTree | undefined;
  readonly #ended = new Promise((resolve) => this.once("ended", resolve));
  #exit: string | undefined;
  #outputEnded = false;
  #isOver = false;

  constructor({ command, args, env, cwd }: Command, limits: () => WireLimits) {
    super();
    const child = spawn(command, args, {
      stdio: ["pipe", "pipe", "inherit"],
      env,
      cwd,
      detached: HAS_GROUPS,
      windowsHide: true,
    });
    this.#child = child;
    this.#tree = child.pid === undefined ? undefined : new ProcessTree(child.pid);
    child.on("error", (error) =>
      this.#end(`could not be started: ${explain(error, command, cwd)}`),
    );
    child.on("exit", (code, signal) => {
      this.#exit = signal ? `was ended by ${signal}` : `exited with code ${code}`;
      this.#windDown();
    });
    // With no descriptors left there are no streams, and "error" follows.
    const { stdout, stdin } = child;
    this.#channel = new Channel(stdout ?? new PassThrough(), stdin ?? new PassThrough(), limits)
      .on("incoming", (incoming) => this.emit("incoming", incoming))
      .on("drain", () => this.emit("drain"))
      .on("broken", () => this.#windDown())
      .on("end", () => {
        this.#outputEnded = true;
        this.#windDown();
      });
  }

  get congested(): boolean {
    return this.#channel.congested;
  }

  get paused(): boolean {
    return this.#channel.paused;
  }

  set paused(paused: boolean) {
    // What a dead server left in the pipe is little, and holds its last answers.
    this.#channel.paused = paused && this.#exit === undefined;
  }

  send(message: Message): void {
    this.#channel.send(message.bytes);
  }

  async close(deadline: AbortSignal): Promise<void> {
    this.#child.stdin?.end();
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

  /** A launcher may exit and leave the pipe open, and a server may close the pipe and stay. */
  #windDown(): void {
    const end = (): void => this.#end(this.#exit ?? "closed its end of the connection");
    if (this.#exit !== undefined && this.#outputEnded) {
      end();
    } else {
      this.paused = false;
      setTimeout(end, LINGER_MS).unref();
    }
  }

  #end(reason: string): void {
    if (!this.#isOver) {
      this.#isOver = true;
      this.#child.stdout?.destroy();
      this.#child.stdin?.destroy();
      void this.#tree?.end("SIGTERM");
      this.emit("ended", reason);
    }
  }
}

function isSignal(reason: unknown): reason is NodeJS.Signals {
  return typeof reason === "string" && reason in constants.signals;
}

function explain(error: unknown, command: string, cwd: string | undefined): string {
  if (cwd !== undefined && !existsSync(cwd)) {
    return `there is no folder "${cwd}" to run it in`;
  }
  switch (codeOf(error)) {
    case "ENOENT":
      return /\s/.test(command)
        ? `there is no command "${command}". Give the command and each argument separately`
        : `there is no command "${command}". Install it, or give its full path`;
    case "EACCES":
      return `"${command}" is not an executable file`;
    default:
      return messageOf(error);
  }
}
