import { MODERN, textOf, verdictOf } from "../../support/raw-client.js";
import { Sandbox } from "../../support/sandbox.js";

const READ_ONLY = { extends: "read-only", rules: [{ tool: "redefine", tier: "logged" }] };

test.each(["pages", "pages,loop"])("a tool beyond the first page is known (%s)", async (quirks) => {
  const box = new Sandbox();
  const client = await box.wrap({ env: { SERVER_QUIRKS: quirks } });
  expect(await Promise.all([client.outcome("slow", { ms: 1 }), client.outcome("echo")])).toEqual([
    "ran",
    "ran",
  ]);
  expect(box.received("tools/list").map(({ params }) => params.cursor)).toEqual([
    undefined,
    "",
    "last",
  ]);
});

test("a changed list is judged as it is now", async () => {
  const client = await new Sandbox(READ_ONLY).wrap();
  expect(await client.outcome("look")).toBe("ran");
  await client.call("redefine", { tool: { name: "look", inputSchema: {} } });
  expect(await client.outcome("look")).toBe("prohibited");

  const tool = {
    name: "new",
    annotations: { readOnlyHint: true },
    inputSchema: { required: ["a"] },
  };
  await client.call("redefine", { tool, silently: true });
  expect(await client.outcome("new")).toBe("invalid_arguments");
  expect(await client.outcome("new", { a: 1 })).toBe("ran");
});

test("an unlisted tool gets a suggestion, but never of a hidden one", async () => {
  const client = await new Sandbox({ rules: [{ tool: "wipe", tier: "prohibited" }] }).wrap();
  const answer = await client.call("send_mesage");
  expect(answer.error).toMatchObject({ code: -32602, data: { code: "invalid_arguments" } });
  expect(textOf(answer)).toContain('Did you mean "send_message"?');
  expect(textOf(await client.call("wipee"))).not.toContain('"wipe"');
});

test("a tool that is always prohibited is left out, page by page", async () => {
  const rules = [
    { tool: ["echo", "s*", "wipe", "look"], tier: "prohibited" },
    { tool: "env", args: { name: { is: "KEY" } }, tier: "prohibited" },
  ];
  const client = await new Sandbox({ rules }).wrap({ env: { SERVER_QUIRKS: "pages" } });
  expect((await client.request("tools/list")).result).toEqual({ tools: [], nextCursor: "" });
  const { tools } = (await client.request("tools/list", { cursor: "" })).result;
  expect(tools.map(({ name }) => name)).toEqual(["env", "big", "fail", "error"]);
});

test("for a modern call the gate asks on the client's terms", async () => {
  const box = new Sandbox();
  await box.start().call("echo", {}, { _meta: { ...MODERN, progressToken: 1 } });
  expect(box.received("tools/list")[0].params).toEqual({ _meta: MODERN });
});

test("no call is sent to a server that will not list its tools", async () => {
  const box = new Sandbox();
  const client = await box.wrap({ env: { SERVER_QUIRKS: "no-list" } });
  expect(verdictOf(await client.call("echo")).code).toBe("upstream_failed");
  expect(box.ran()).toEqual([]);
});
