// Attaches to a gate whatever was asked for: a log, traces, alerts, metrics. The rest is never loaded.
import { setTimeout as sleep } from "node:timers/promises";
import { type Command, Option } from "commander";
import type { Gate } from "../../gate/gate.js";
import { publishStatus } from "../../observe/instances.js";
import type { LogOptions } from "../../observe/log.js";
import { messageOf } from "../../text/failure.js";
import type { ListenAddress } from "../../wire/http.js";
import { listenAddress, oneOf, userPath } from "../options.js";
import { warn } from "../output/exit.js";

export interface ObserveFlags {
  readonly logLevel?: LogOptions["level"];
  readonly logFile?: string;
  readonly logFormat?: LogOptions["format"];
  readonly metrics?: ListenAddress;
}

/** How long the last spans and alerts may take to be sent at exit. */
const FLUSH_MS = 800;

export function withObserveOptions(command: Command): Command {
  const choice = (flags: string, variable: string, meaning: string, words: string[]): Option =>
    new Option(flags, `${meaning}: ${words.join(", ")}`)
      .env(variable)
      .argParser((text) => text.trim() && oneOf(words)(text));
  return command
    .addOption(
      choice("--log-level <level>", "GATEKEEPER_LOG_LEVEL", "log each call, at this level", [
        "debug",
        "info",
        "warn",
        "error",
      ]),
    )
    .addOption(
      new Option("--log-file <file>", "write the log to this file; warnings also go to stderr")
        .env("GATEKEEPER_LOG_FILE")
        .argParser((text) => text && userPath(text)),
    )
    .addOption(
      choice("--log-format <format>", "GATEKEEPER_LOG_FORMAT", "the format of the log", [
        "json",
        "pretty",
      ]),
    )
    .option("--metrics <[host:]port>", "serve /metrics and /health at this address", listenAddress);
}

/** Resolves to a function that sends the last spans and alerts. */
export async function observe(
  gate: Gate,
  command: string,
  flags: ObserveFlags,
): Promise<() => Promise<unknown>> {
  const log = logOptionsIn(flags);
  if (!log || log.file) {
    gate.on("warning", warn).on("notice", warn);
  }
  publishStatus(gate, command);
  const traces = wantsTraces(process.env)
    ? await (await import("../../observe/traces.js")).traceCalls(gate)
    : undefined;
  if (log) {
    const { logEvents } = await import("../../observe/log.js");
    logEvents(gate, log, (call) => traces?.traceOf(call));
  }
  const flushAlerts = await startAlertsWhenConfigured(gate);
  if (flags.metrics) {
    await serveMetrics(gate, flags.metrics);
  }
  return () => Promise.race([Promise.all([traces?.close(), flushAlerts()]), sleep(FLUSH_MS)]);
}

/** Loads alerts once a policy has them, now or after a reload. Resolves to a function that flushes them. */
async function startAlertsWhenConfigured(gate: Gate): Promise<() => Promise<void>> {
  let started: Promise<() => Promise<void>> | undefined;
  const start = async (): Promise<void> => {
    if (gate.policy.alerts && !started) {
      started = import("../../observe/alerts.js").then(({ raiseAlerts }) => raiseAlerts(gate));
      await started;
    }
  };
  gate.on("policy", () => {
    start().catch((error: unknown) => gate.warn(`going on without alerts: ${messageOf(error)}`));
  });
  await start();
  return async () => (await started?.catch(() => undefined))?.();
}

function logOptionsIn({ logLevel, logFile, logFormat }: ObserveFlags): LogOptions | undefined {
  const format = logFormat || (!logFile && process.stderr.isTTY ? "pretty" : "json");
  const isOn = logLevel || logFile || logFormat;
  return isOn ? { level: logLevel || "info", file: logFile || undefined, format } : undefined;
}

function wantsTraces(env: NodeJS.ProcessEnv): boolean {
  const hasEndpoint = Boolean(
    env.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT || env.OTEL_EXPORTER_OTLP_ENDPOINT,
  );
  const isChosen = env.OTEL_TRACES_EXPORTER
    ? /\botlp\b/i.test(env.OTEL_TRACES_EXPORTER)
    : hasEndpoint;
  return isChosen && env.OTEL_SDK_DISABLED?.toLowerCase() !== "true";
}

/**
 * A port in use is only a warning, because clients may start the same command once for each window.
 */
async function serveMetrics(gate: Gate, address: ListenAddress): Promise<void> {
  const { startMonitorListener } = await import("../../serve/http/monitor-listener.js");
  const listening = startMonitorListener(gate, address);
  await listening.then(
    (url) => gate.emit("notice", `metrics are at ${url}/metrics`),
    (error: unknown) => gate.warn(`going on without metrics: ${messageOf(error)}`),
  );
}
