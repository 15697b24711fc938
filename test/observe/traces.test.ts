import { resolve } from "node:path";
import { OTLPTraceExporter } from "@opentelemetry/exporter-trace-otlp-http";
import { BasicTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base";
import { httpServer } from "../support/ports.js";
import { textOf } from "../support/raw-client.js";
import { Sandbox } from "../support/sandbox.js";

const TRACED = [process.execPath, resolve("fixtures/servers/traced.js")];
const PARENT = `00-${"a".repeat(32)}-${"b".repeat(16)}`;

async function receiver() {
  const posts = [];
  const url = await httpServer(({ headers }, response, body) => {
    posts.push({ headers, body });
    response.end();
  });
  const spans = () =>
    posts.flatMap(({ body }) =>
      JSON.parse(body).resourceSpans.flatMap(({ scopeSpans }) => scopeSpans[0].spans),
    );
  return { posts, spans, url, env: { OTEL_EXPORTER_OTLP_ENDPOINT: url } };
}

test("one trace spans client, gate and server, and one id ties it to the log and the audit rows", async () => {
  const [box, otlp] = [new Sandbox(), await receiver()];
  const exporter = new OTLPTraceExporter({ url: `${otlp.url}/v1/traces` });
  const provider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  const env = { ...otlp.env, OTEL_EXPORTER_OTLP_PROTOCOL: "http/json" };
  const client = await box.wrap({ server: TRACED, env, flags: ["--log-level", "info"] });
  const span = provider.getTracer("client").startSpan("client");
  const { traceId, spanId } = span.spanContext();
  await client.call("work", {}, { _meta: { traceparent: `00-${traceId}-${spanId}-01` } });
  span.end();
  await Promise.all([provider.shutdown(), client.close()]);

  const [own, gate, server] = ["client", "tools/call work", "server"].map((name) =>
    otlp.spans().find((one) => one.name === name),
  );
  expect(otlp.spans().map((one) => one.traceId)).toEqual([traceId, traceId, traceId]);
  expect([gate.parentSpanId, server.parentSpanId]).toEqual([own.spanId, gate.spanId]);
  const [{ call }] = await box.decisions();
  expect(gate.attributes).toContainEqual({ key: "gatekeeper.call", value: { stringValue: call } });
  expect(JSON.parse(client.stderr)).toMatchObject({ call, trace_id: traceId });
});

test("the standard variables choose the name, the headers and the sampling, and protobuf is the default", async () => {
  const [box, otlp] = [new Sandbox(), await receiver()];
  const env = {
    ...otlp.env,
    OTEL_SERVICE_NAME: "front-door",
    OTEL_EXPORTER_OTLP_HEADERS: "x-team=a",
    OTEL_TRACES_SAMPLER: "parentbased_always_off",
  };
  const client = await box.wrap({ env });
  await client.call("look");
  await client.call(
    "echo",
    { note: "never in a span" },
    { _meta: { traceparent: `${PARENT}-01` } },
  );
  await client.close();
  expect(otlp.posts).toMatchObject([
    { headers: { "content-type": "application/x-protobuf", "x-team": "a" } },
  ]);
  expect(otlp.posts[0].body).toMatch(/front-door.*tools\/call echo/s);
  expect(otlp.posts[0].body).not.toMatch(/never in a span|look/);
});

test("with tracing off, a call's bytes are not touched", async () => {
  const client = await new Sandbox().wrap({
    env: { OTEL_EXPORTER_OTLP_ENDPOINT: (await receiver()).url, OTEL_SDK_DISABLED: "true" },
  });
  const line = `{"jsonrpc":"2.0", "id":1,"method":"tools/call","params":{"name":"echo","_meta":{"traceparent":"${PARENT}-01"}}}`;
  client.write(`${line}\n`);
  expect(textOf(await client.answerTo(1))).toBe(line);
});
