// /metrics and the health checks.
import type { Gate } from "../../../gate/gate.js";
import { Health } from "../../../observe/health.js";
import { gatherMetrics } from "../../../observe/metrics.js";
import type { Auth } from "../auth/authenticator.js";
import { type HttpContext, type Routes, send, sendJson } from "../context.js";

export interface Monitored {
  readonly isDraining?: () => boolean;
  /** Connects to the servers that nobody has needed yet. */
  readonly wake?: () => Promise<unknown>;
}

/** The two that a load balancer asks need no key, and so say no more than yes or no. */
export function monitorRoutes(
  gate: Gate,
  auth: Auth,
  { isDraining, wake }: Monitored = {},
): Routes {
  const registry = gatherMetrics(gate);
  const health = new Health(gate);
  const admit = (visit: HttpContext): Promise<unknown> =>
    auth.require(visit, ["monitor", "admin"], { orLocal: true });

  async function ready({ response }: HttpContext): Promise<void> {
    const isReady = !isDraining?.() && (await health.report()).status !== "down";
    sendJson(response, { status: isReady ? "ok" : "down" }, isReady ? 200 : 503);
  }

  async function detail(visit: HttpContext): Promise<void> {
    await admit(visit);
    await wake?.();
    const report = await health.detailed();
    sendJson(visit.response, report, report.status === "down" ? 503 : 200);
  }

  async function metrics(visit: HttpContext): Promise<void> {
    await admit(visit);
    send(visit.response, 200, await registry.metrics(), { "content-type": registry.contentType });
  }

  return {
    "/healthz": { GET: ({ response }) => sendJson(response, { status: "ok" }) },
    "/readyz": { GET: ready },
    "/health": { GET: detail },
    "/metrics": { GET: metrics },
  };
}
