// Debian's Prometheus, with the files in deploy/, against a real listener.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onCleanup } from "../support/cleanup.js";
import { Daemon, installed } from "../support/daemons.js";
import { Sandbox, SCRIPTED } from "../support/sandbox.js";
import { entry, keysFor, serve } from "../support/serving.js";
import { until } from "../support/until.js";

const promtool = (args, input = "") =>
  String(execFileSync(installed("prometheus", "/usr/bin/promtool"), args, { input }));

class Prometheus extends Daemon {
  command() {
    const config = readFileSync("deploy/prometheus.yaml", "utf8")
      .replaceAll("15s", "500ms")
      .replace(/targets: .*/, `targets: ["${this.target}"]`);
    writeFileSync(join(this.folder, "prometheus.yaml"), config);
    writeFileSync(join(this.folder, "gatekeeper.key"), "prometheus-key");
    cpSync("deploy/prometheus-rules.yaml", join(this.folder, "prometheus-rules.yaml"));
    const flags = [
      "--config.file=prometheus.yaml",
      "--storage.tsdb.path=data",
      `--web.listen-address=127.0.0.1:${this.port}`,
    ];
    return [installed("prometheus", "/usr/bin/prometheus"), ...flags];
  }

  async query(query) {
    const response = await fetch(
      `http://127.0.0.1:${this.port}/api/v1/query?${new URLSearchParams({ query })}`,
    );
    return response.ok ? (await response.json()).data.result : undefined;
  }
}

test("promtool accepts the rules", () => {
  expect(promtool(["check", "rules", "deploy/prometheus-rules.yaml"])).toContain("SUCCESS");
});

test("Prometheus scrapes the metrics, a rule fires, and every panel of the dashboard has data", async () => {
  const rules = [
    { tool: "wipe", tier: "confirmed" },
    { tool: "look", cache: "1h" },
  ];
  const box = new Sandbox({
    extends: "default",
    rules,
    approval: { wait: "0s" },
    auth: keysFor({ prometheus: "monitor" }),
    servers: { files: entry(SCRIPTED) },
  });
  const gate = await serve(box);
  const client = gate.as("prometheus");
  await client.call("redefine", { tool: { name: "echo", description: "Now different." } });
  await client.request("tools/list");
  await Promise.all([
    client.call("look"),
    client.call("wipe"),
    client.call("send_message", { text: "Lunch is at noon." }),
  ]);
  expect(promtool(["check", "metrics"], await (await client.fetch("/metrics")).text())).toBe("");

  const prometheus = Object.assign(new Prometheus(), { target: new URL(gate.url).host });
  onCleanup(() => prometheus.remove());
  await prometheus.start();
  const first = async (query) =>
    (await until(async () => (await prometheus.query(query))?.[0], query, 40_000)).value[1];
  expect(await first('gatekeeper_calls_total{tool="wipe",verdict="approval_pending"}')).toBe("1");
  expect(await first('ALERTS{alertname="GatekeeperToolChanged",alertstate="firing"}')).toBe("1");
  const { panels } = JSON.parse(readFileSync("deploy/grafana-dashboard.json", "utf8"));
  for (const { expr } of panels.flatMap(({ targets }) => targets)) {
    await first(expr.replaceAll("$server", ".*").replaceAll("$__rate_interval", "1m"));
  }
  const named = readFileSync("deploy/prometheus-rules.yaml", "utf8").match(/gatekeeper_\w+/g);
  await Promise.all(named.map(first));
}, 120_000);
