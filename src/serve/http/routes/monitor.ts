// The routes for metrics and health checks.
import type { Gate } from "../../../gate/gate.js";
import { Health } from "../../../observe/health.js";
import { gatherMetrics } from "../../../observe/metrics.js";
import type { Authenticator } from "../auth/authenticator.js";
import { type HttpContext, send, sendJson } from "../context.js";
import type { Routes } from "../router.js";

export interface MonitorOptions {
  readonly isDraining?: () => boolean;
  /** Connects to the servers that nobody has needed yet, so that the report covers them too. */
  readonly probeBackends?: () => Promise<unknown>;
}

/** A load balancer asks /healthz and /readyz without a key, so those two say only yes or no. */
export function monitorRoutes(
  gate: Gate,
  authenticator: Authenticator,
  { isDraining, probeBackends }: MonitorOptions = {},
): Routes {
  const registry = gatherMetrics(gate);
  const health = new Health(gate);
  const authorize = (context: HttpContext): Promise<unknown> =>
    authenticator.requireRole(context, ["monitor", "admin"], { allowLocal: true });

  async function readiness({ response }: HttpContext): Promise<void> {
    const isReady = !isDraining?.() && (await health.report()).status !== "down";
    sendJson(response, { status: isReady ? "ok" : "down" }, isReady ? 200 : 503);
  }

  async function details(context: HttpContext): Promise<void> {
    await authorize(context);
    await probeBackends?.();
    const report = await health.detailed();
    sendJson(context.response, report, report.status === "down" ? 503 : 200);
  }

  async function metrics(context: HttpContext): Promise<void> {
    await authorize(context);
    send(context.response, 200, await registry.metrics(), { "content-type": registry.contentType });
  }

  return {
    "/healthz": { GET: ({ response }) => sendJson(response, { status: "ok" }) },
    "/readyz": { GET: readiness },
    "/health": { GET: details },
    "/metrics": { GET: metrics },
  };
}
