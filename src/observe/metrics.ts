// Prometheus metrics. No label takes a value that a model has chosen.
import { Counter, Gauge, Histogram, Registry } from "prom-client";
import type { CallReport } from "../gate/events.js";
import type { Gate } from "../gate/gate.js";
import type { ServerGroup } from "../gate/server/server-group.js";
import { packageVersion } from "../text/files.js";
import { onCallEnded } from "./call-reports.js";
import { withProbeTimeout } from "./health.js";

/**
 * The limit applies to each server. A server could list any number of tools, and each is a time
 * series.
 */
const MAX_TOOL_LABELS = 200;
const BREAKER_STATES = ["closed", "half-open", "open"];

const DURATIONS = [0.001, 0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300];
const OVERHEADS = [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.5, 2.5];

export function gatherMetrics(gate: Gate): Registry {
  const registry = new Registry();
  countCalls(gate, registry);
  gaugeServers(gate, registry);
  gaugeProcess(gate, registry);
  return registry;
}

function metricConfig(registry: Registry, name: string, help: string, ...labelNames: string[]) {
  return { name: `gatekeeper_${name}`, help, labelNames, registers: [registry] };
}

function countCalls(gate: Gate, registry: Registry): void {
  const counter = (name: string, help: string, ...labels: string[]): Counter =>
    new Counter(metricConfig(registry, `${name}_total`, help, "server", ...labels));
  const histogram = (name: string, help: string, buckets: number[]): Histogram =>
    new Histogram({ ...metricConfig(registry, `${name}_seconds`, help, "server"), buckets });
  const calls = counter("calls", "Calls that have ended.", "tool", "verdict");
  const failures = counter("failures", "Calls that failed or were refused.", "reason");
  const approvals = counter("approvals", "Calls that needed a person.", "outcome");
  const labels = counter("classifications", "Calls whose text the classifier read.", "label");
  const shared = counter("cache_lookups", "Reads that could have had another's answer.", "result");
  const retries = counter("retries", "Further attempts at reads.");
  const durations = histogram(
    "call_duration",
    "From arrival to answer, unless a person was asked.",
    DURATIONS,
  );
  const overheads = histogram(
    "overhead",
    "From arrival to forwarding, unless the call had to wait.",
    OVERHEADS,
  );
  const toolsSeen = new Map<string, Set<string>>();

  function toolOf({ server, name, isListed }: CallReport): string {
    const seen = toolsSeen.get(server) ?? new Set();
    toolsSeen.set(server, isListed && seen.size < MAX_TOOL_LABELS ? seen.add(name) : seen);
    return isListed && seen.has(name) ? name : "(other)";
  }

  function count(report: CallReport): void {
    const { server, verdict, failure, approval, label, served, overheadMs } = report;
    calls.labels(server, toolOf(report), verdict).inc();
    retries.labels(server).inc(report.retries);
    const kinds = [
      [failures, failure],
      [approvals, approval],
      [labels, label],
      [shared, served],
    ] as const;
    for (const [metric, value] of kinds) {
      if (value !== undefined) {
        metric.labels(server, value).inc();
      }
    }
    if (approval === undefined) {
      durations.labels(server).observe(report.latencyMs / 1000);
    }
    if (overheadMs !== undefined) {
      overheads.labels(server).observe(overheadMs / 1000);
    }
  }

  gate.on("call", (call) => onCallEnded(call, gate.warn, count));
}

function gaugeServers(gate: Gate, registry: Registry): void {
  const gauge = (name: string, help: string, read: (group: ServerGroup) => number): Gauge =>
    new Gauge({
      ...metricConfig(registry, name, help, "server"),
      collect(): void {
        for (const [server, group] of gate.groups) {
          this.set({ server }, read(group));
        }
      },
    });
  gauge("breaker_state", "0 is closed, 1 half-open and 2 open.", (group) =>
    BREAKER_STATES.indexOf(group.breaker),
  );
  gauge("upstream_up", "0 while the server is known to be down.", (group) =>
    group.condition.fault ? 0 : 1,
  );
  gauge(
    "pool_connections",
    "Open connections to the server.",
    (group) => group.condition.connections,
  );
  gauge("pool_requests", "Requests on the connections of pools.", (group) => group.condition.busy);
  gauge("queue_waiting", "Calls that wait in the queue.", (group) => group.queue?.waiting ?? 0);
  gauge(
    "queue_running",
    "Calls that the queue has let through.",
    (group) => group.queue?.running ?? 0,
  );
  gauge("tools_changed", "Tools that differ from their pins.", (group) => group.changedTools);
}

function gaugeProcess(gate: Gate, registry: Registry): void {
  const { inbox, database, pause } = gate.shared;
  const gauge = (name: string, help: string, read: () => Promise<number>): Gauge =>
    new Gauge({
      ...metricConfig(registry, name, help),
      // A store that is down must not cost the scrape its other figures.
      async collect(): Promise<void> {
        this.set(await withProbeTimeout(read()).catch(() => Number.NaN));
      },
    });
  gauge("approvals_waiting", "Calls that wait for a person, in every wrapper.", async () =>
    database.exists ? (await inbox.list()).filter(({ status }) => status === "pending").length : 0,
  );
  gauge("policy_broken", "1 while the last edit of the policy is not in force.", async () =>
    Number(gate.isPolicyBroken),
  );
  gauge("paused", "1 while all calls are paused.", async () => Number(await pause.isOn()));
  gauge("resident_memory_bytes", "The memory of this process.", async () =>
    process.memoryUsage.rss(),
  );
  new Gauge(metricConfig(registry, "build_info", "Always 1.", "version")).set(
    { version: packageVersion() },
    1,
  );
}
