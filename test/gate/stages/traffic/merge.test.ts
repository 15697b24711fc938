import { textOf } from "../../../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../../../support/sandbox.js";
import { entry, serve } from "../../../support/serving.js";
import { until } from "../../../support/until.js";

test("a merged call goes on, retries and all, when the client that began it leaves", async () => {
  const box = new Sandbox({
    servers: { scripted: entry(SCRIPTED, { env: { SERVER_QUIRKS: "all-read-only,awaits-file" } }) },
    rules: [{ tool: "await_file", merge: true, retry: 1 }],
  });
  const gatekeeper = await serve(box);
  const [first, second] = await Promise.all([1, 2].map(() => gatekeeper.as().initialize()));
  const args = { path: box.path("answer") };
  const abandoned = first.call("await_file", args).catch(() => undefined);
  await until(() => box.ran().length === 1);
  const joined = second.call("await_file", args);
  await until(async () => (await box.decisions()).length === 2);
  // This is answered only after the second call has gone as far as it can.
  await second.call("echo");

  expect((await first.fetch("/mcp", { method: "DELETE" })).status).toBe(204);
  await abandoned;
  box.write("answer", "error");
  await until(() => box.ran().length === 3);
  box.write("answer", "ready");

  expect(textOf(await joined)).toBe("ready");
  const outcome = await until(async () =>
    (await box.rows({ tool: "await_file", verdict: "ok" })).at(0),
  );
  expect(outcome.detail).toEqual({ served: "merged", retries: 1 });
});
