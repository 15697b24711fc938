// A line for each call and each warning. It holds no argument and nothing that a server answered.
import { appendFileSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import chalk from "chalk";
import { pino } from "pino";
import type { CallEvent, CallReport } from "../gate/events.js";
import type { Gate } from "../gate/gate.js";
import { messageOf } from "../text/failure.js";
import { maskSecrets, secretsInEnvironment } from "../text/secrets.js";
import { visible } from "../text/visible.js";
import { onCallEnded } from "./call-reports.js";

export interface LogOptions {
  readonly level: "debug" | "info" | "warn" | "error";
  /** The log goes to stderr if this is undefined. */
  readonly file: string | undefined;
  readonly format: "json" | "pretty";
}

const COLOURS: Readonly<Record<string, (text: string) => string>> = {
  warn: chalk.yellow,
  error: chalk.red,
};

/** Starts logging the gate's events. Throws if the log file can't be written. */
export function logEvents(
  gate: Gate,
  options: LogOptions,
  traceOf: (call: CallEvent) => string | undefined,
): void {
  const write = writerFor(options);
  const secrets = secretsInEnvironment(process.env);
  const logger = pino(
    {
      level: options.level,
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    { write: (json) => write(maskSecrets(json.trimEnd(), secrets)) },
  );
  gate.on("warning", (message) => logger.warn(message));
  gate.on("notice", (message) => logger.info(message));
  gate.on("call", (call) => {
    logger.debug({ call: call.id, trace_id: traceOf(call) }, "call began");
    onCallEnded(call, gate.warn, (report) =>
      logger[levelOf(report)](
        { call: call.id, trace_id: traceOf(call), ...factsOf(report) },
        "call",
      ),
    );
  });
}

function levelOf({ failure }: CallReport): LogOptions["level"] {
  if (failure === "timeout" || failure === "upstream") {
    return "error";
  }
  return failure === undefined ? "info" : "warn";
}

function factsOf(report: CallReport): object {
  const { user, server, method, name, verdict, failure, tier, rule, label, served } = report;
  const latency_ms = Number(report.latencyMs.toFixed(3));
  return {
    user,
    server,
    method,
    tool: name,
    verdict,
    failure,
    latency_ms,
    tier,
    rule,
    label,
    served,
  };
}

/** The file is opened for each line, so it can be rotated, and any number of wrappers can share it. */
function writerFor({ file, format }: LogOptions): (json: string) => void {
  const lineOf = (json: string): string =>
    `${format === "json" ? visible(json) : pretty(json, !file)}\n`;
  if (file === undefined) {
    return (json) => process.stderr.write(lineOf(json));
  }
  const append = (text: string): void => appendFileSync(file, text, { mode: 0o600 });
  try {
    mkdirSync(dirname(file), { recursive: true });
    append("");
  } catch (error) {
    throw new Error(`cannot write the log: ${messageOf(error)}`);
  }
  return (json) => {
    try {
      append(lineOf(json));
    } catch {
      process.stderr.write(lineOf(json));
    }
  };
}

function pretty(json: string, isColoured: boolean): string {
  const { time, level, msg, pid: _pid, ...facts } = JSON.parse(json);
  const spelt = (value: unknown): unknown =>
    /[\s"=]/.test(String(value)) ? JSON.stringify(value) : value;
  const details = Object.entries(facts).map(([key, value]) => `${key}=${spelt(value)}`);
  const paint = (isColoured && COLOURS[level]) || String;
  return [time, paint(level.padEnd(5)), ...[msg, ...details].map(visible)].join(" ");
}
