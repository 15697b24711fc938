// A span for each call, sent over OTLP. The standard OTEL_* variables set it up.
import {
  defaultTextMapGetter,
  defaultTextMapSetter,
  ROOT_CONTEXT,
  type Span,
  SpanKind,
  SpanStatusCode,
  trace,
} from "@opentelemetry/api";
import { setGlobalErrorHandler, W3CTraceContextPropagator } from "@opentelemetry/core";
import {
  defaultResource,
  detectResources,
  envDetector,
  resourceFromAttributes,
} from "@opentelemetry/resources";
import { BasicTracerProvider, BatchSpanProcessor } from "@opentelemetry/sdk-trace-base";
import type { CallEvent, CallReport } from "../gate/events.js";
import type { Gate } from "../gate/gate.js";
import { networkCause } from "../text/failure.js";
import { packageVersion } from "../text/files.js";
import { onCallEnded } from "./call-reports.js";

export interface Traces {
  readonly traceOf: (call: CallEvent) => string | undefined;
  /** Sends the remaining spans. */
  readonly close: () => Promise<void>;
}

export async function traceCalls(gate: Gate): Promise<Traces> {
  const provider = await providerFor(gate);
  const tracer = provider.getTracer("gatekeeper", packageVersion());
  const propagator = new W3CTraceContextPropagator();
  const spans = new WeakMap<CallEvent, Span>();
  gate.on("call", (call) => {
    const parent = propagator.extract(ROOT_CONTEXT, call.meta, defaultTextMapGetter);
    const span = tracer.startSpan("call", { kind: SpanKind.SERVER }, parent);
    const carried: Record<string, string> = {};
    propagator.inject(trace.setSpan(parent, span), carried, defaultTextMapSetter);
    call.carry(carried);
    spans.set(call, span);
    onCallEnded(call, gate.warn, (report) => end(span, report));
  });
  return {
    traceOf: (call) => spans.get(call)?.spanContext().traceId,
    close: () => provider.shutdown().catch(() => undefined),
  };
}

function end(span: Span, report: CallReport): void {
  const { method, name, isListed, failure } = report;
  // Tracing backends group by a span's name, so it never holds a name that a model made up.
  span.updateName(isListed ? `${method} ${name}` : method).setAttributes({
    "mcp.method.name": method,
    "gen_ai.tool.name": isListed ? name : undefined,
    "enduser.id": report.user,
    "error.type": failure,
    "gatekeeper.call": report.id,
    "gatekeeper.server": report.server,
    "gatekeeper.verdict": report.verdict,
    "gatekeeper.tier": report.tier,
    "gatekeeper.rule": report.rule,
    "gatekeeper.overhead_ms": report.overheadMs,
  });
  if (failure !== undefined) {
    span.setStatus({ code: SpanStatusCode.ERROR, message: report.verdict });
  }
  span.end();
}

async function providerFor(gate: Gate): Promise<BasicTracerProvider> {
  const { OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: own, OTEL_EXPORTER_OTLP_PROTOCOL: general } =
    process.env;
  const protocol = own || general || "http/protobuf";
  if (!protocol.startsWith("http/")) {
    gate.warn(`OTLP over ${protocol} is not supported, so spans go as http/protobuf.`);
  }
  const { OTLPTraceExporter } =
    protocol === "http/json"
      ? await import("@opentelemetry/exporter-trace-otlp-http")
      : await import("@opentelemetry/exporter-trace-otlp-proto");
  let lastFault: string | undefined;
  setGlobalErrorHandler((error) => {
    const fault = networkCause(error);
    if (fault !== lastFault) {
      gate.warn(`spans could not be sent: ${fault}`);
    }
    lastFault = fault;
  });
  const resource = defaultResource()
    .merge(
      resourceFromAttributes({ "service.name": "gatekeeper", "service.version": packageVersion() }),
    )
    .merge(detectResources({ detectors: [envDetector] }));
  return new BasicTracerProvider({
    resource,
    spanProcessors: [new BatchSpanProcessor(new OTLPTraceExporter())],
  });
}
