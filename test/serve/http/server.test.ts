import { jest } from "@jest/globals";
import { GatedConnection } from "../../../src/gate/connection.js";
import { Pool } from "../../../src/upstream/pool/pool.js";
import { serveInProcess } from "../../support/in-process-server.js";
import { HttpClient, keysFor } from "../../support/serving.js";

const TOOL = "self__get_health";

test.each([
  ["a legacy call", async (client) => (await client.initialize()).call(TOOL)],
  ["a modern call", (client) => client.call(TOOL)],
  ["a REST call", (client) => client.fetch(`/tools/${TOOL}`, { body: {} })],
])("the gate can check the credential of %s again, under the current policy", async (_, call) => {
  const { url, setPolicy } = await serveInProcess({ auth: keysFor({ ada: ["staff"] }) });
  const request = jest.spyOn(GatedConnection.prototype, "request");
  await call(new HttpClient(url, "ada"));
  const reauthenticate = request.mock.lastCall[3];
  expect(await reauthenticate()).toEqual({ user: "ada", roles: ["staff"] });
  setPolicy({ auth: keysFor({ ada: ["guest"] }) });
  expect(await reauthenticate()).toEqual({ user: "ada", roles: ["guest"] });
  setPolicy({ auth: keysFor({ bob: ["guest"] }) });
  expect(await reauthenticate()).toBeUndefined();
});

test("a stream is cut within 15 seconds of its key being removed", async () => {
  const { url, setPolicy } = await serveInProcess({ auth: keysFor({ ada: ["guest"] }) });
  const client = await new HttpClient(url, "ada").initialize();
  const stream = await client.fetch("/mcp");
  setPolicy({ auth: keysFor({ bob: ["guest"] }) });
  await jest.advanceTimersByTimeAsync(15_000);
  await expect(stream.text()).rejects.toThrow("terminated");
});

test("a pool that fails to close is reported, and the pools after it are still closed", async () => {
  const { url, drain, warnings } = await serveInProcess({
    auth: keysFor({ ada: ["guest"], bob: ["guest"] }),
  });
  await Promise.all(["ada", "bob"].map((user) => new HttpClient(url, user).call(TOOL)));
  const { close } = Pool.prototype;
  const closing = jest.spyOn(Pool.prototype, "close").mockImplementationOnce(async function (at) {
    await close.call(this, at);
    throw new Error("broken");
  });
  await drain(AbortSignal.abort());
  expect(closing).toHaveBeenCalledTimes(2);
  expect(warnings).toEqual(["self did not close cleanly: broken"]);
});
