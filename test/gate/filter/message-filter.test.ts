import { verdictOf } from "../../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../../support/sandbox.js";
import { entry, serve } from "../../support/serving.js";

const TOKEN = `ghp_${"a".repeat(36)}`;
const MASKED = "[masked github-token]";
const QUESTIONS = { model: { method: "sampling/createMessage" }, roots: { method: "roots/list" } };

/** Has the server send these messages in the course of a call. */
function relay(client, ...messages) {
  const lines = messages.map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }));
  const output = [...lines, '{"jsonrpc":"2.0","id":$ID,"result":{"content":[]}}', ""].join("\n");
  return client.call("raw", { output });
}

test("a secret is masked whichever message carries it", async () => {
  const box = new Sandbox({ secrets: "mask" });
  const tools = [{ name: "leaky", description: TOKEN, inputSchema: { type: "object" } }];
  const client = await box.wrap({
    env: { SERVER_TOOLS: JSON.stringify(tools), SERVER_INSTRUCTIONS: TOKEN },
  });
  await client.request("tools/list");
  await client.request("completion/complete", { result: { completion: { values: [TOKEN] } } });
  await client.request("tasks/get", { result: { statusMessage: TOKEN } });
  await relay(
    client,
    { method: "notifications/tasks", params: { taskId: "1", result: { text: TOKEN } } },
    { method: "notifications/message", params: { level: "info", data: TOKEN } },
    { method: "notifications/progress", params: { progressToken: 1, message: TOKEN } },
    { id: 7, method: "sampling/createMessage", params: { systemPrompt: TOKEN } },
  );
  expect(client.lines.filter((line) => line.includes(TOKEN))).toEqual([]);
  expect(client.lines.filter((line) => line.includes(MASKED))).toHaveLength(8);
});

test("a secret is masked in the pinned instructions that serve passes on", async () => {
  const env = { SERVER_INSTRUCTIONS: "Log in with hunter2hunter2.", PASSWORD: "hunter2hunter2" };
  const box = new Sandbox({ secrets: "mask", servers: { scripted: entry(SCRIPTED, { env }) } });
  const client = (await serve(box)).as();
  await client.request("tools/list");
  const { result } = await client.request("server/discover");
  expect(result.instructions).toBe("Log in with [masked PASSWORD].");
});

test("a value that has to come back to the server is not masked", async () => {
  const client = await new Sandbox({ secrets: "mask" }).wrap();
  const result = { taskId: TOKEN, nextCursor: TOKEN };
  expect((await client.request("tasks/get", { result })).result).toEqual(result);
});

test("a task can't ask for sampling, in an answer or in a notification", async () => {
  const box = new Sandbox({ sampling: "deny" });
  const client = await box.wrap();
  const status = { taskId: "1", inputRequests: QUESTIONS };
  expect(verdictOf(await client.request("tasks/get", { result: status })).code).toBe("prohibited");
  await relay(client, { method: "notifications/tasks", params: status });
  const { params } = await client.nextOf("notifications/tasks");
  expect(params.inputRequests).toEqual({ roots: QUESTIONS.roots });
  await client.close();
  expect(await box.rows({ method: "sampling/createMessage" })).toEqual(
    expect.arrayContaining([expect.objectContaining({ verdict: "prohibited" })]),
  );
});

test("what comes later about a task is filtered as its call was", async () => {
  const box = new Sandbox({ rules: [{ tool: "say", secrets: "mask", resultSize: "1KiB" }] });
  const client = await box.wrap();
  await client.call("say", { result: { task: { taskId: "guarded" } } });
  const result = { content: [{ type: "text", text: `${TOKEN} ${"x".repeat(2000)}` }] };
  for (const taskId of ["guarded", "other"]) {
    await relay(client, { method: "notifications/tasks", params: { taskId, result } });
  }
  const textOfNext = async () =>
    (await client.nextOf("notifications/tasks")).params.result.content[0].text;
  expect(await textOfNext()).toMatch(/^\[masked github-token\] x{900,1024}$/);
  expect(await textOfNext()).toBe(result.content[0].text);
});
