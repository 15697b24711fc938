// The HTTP server of `serve --listen` in the test's own process, where its clock can be moved.
import { jest } from "@jest/globals";
import { Gate } from "../../src/gate/gate.js";
import { BackendRegistry } from "../../src/serve/backends/registry.js";
import { startHttpServer } from "../../src/serve/http/start-server.js";
import { onCleanup } from "./cleanup.js";
import { Sandbox } from "./sandbox.js";

const REAL = [
  "Date",
  "hrtime",
  "nextTick",
  "queueMicrotask",
  "setImmediate",
  "clearImmediate",
  "setTimeout",
  "clearTimeout",
];

/** It serves one tool, `self__get_health`. Its intervals and `performance.now` follow Jest's clock. */
export async function serveInProcess(settings) {
  jest.useFakeTimers({ doNotFake: REAL });
  onCleanup(() => jest.useRealTimers());
  const box = new Sandbox();
  const setPolicy = (more) => box.setPolicy({ servers: { self: { type: "gatekeeper" } }, ...more });
  const gate = new Gate({ policy: setPolicy(settings), home: box.state });
  const warnings = [];
  gate.on("warning", (warning) => warnings.push(warning));
  const server = await startHttpServer(new BackendRegistry(gate), { host: "127.0.0.1", port: 0 });
  onCleanup(async () => {
    jest.restoreAllMocks();
    await server.drain(AbortSignal.abort());
    await gate.close();
  });
  return { ...server, gate, warnings, setPolicy };
}
