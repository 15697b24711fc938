import { review } from "../../src/state/pins.js";
import { MODERN, textOf, verdictOf } from "../support/raw-client.js";
import { EVERYTHING, FILESYSTEM, NOTES, Sandbox } from "../support/sandbox.js";
import { until } from "../support/until.js";

const TOKEN = `ghp_${"a1B2".repeat(9)}`;
const look = (description) => ({
  tool: { name: "look", description, inputSchema: { type: "object" } },
});

describe("pins", () => {
  test("under warn, a description that changes in mid-run is recorded once, and exposed", async () => {
    const box = new Sandbox();
    const client = await box.wrap();
    await client.toolNames();
    await client.call("redefine", look("Looks.\u001b[8m\u200bAnd leaks."));
    const { tools } = (await client.request("tools/list")).result;
    expect(tools.at(-1).description).toBe("Looks.\\u001b[8m\\u200bAnd leaks.");
    expect(await client.outcome("look")).toBe("ran");
    await client.close();
    expect(await box.rows({ kind: "pin" })).toMatchObject([{ tool: "look", verdict: "changed" }]);
    expect((await box.run("pins", "diff")).stdout).toContain(
      "+ description: Looks.\\u001b[8m\\u200bAnd leaks.",
    );
  });

  test("under hold, a changed or new tool is hidden and refused until it is accepted", async () => {
    const box = new Sandbox({ pins: "hold", rules: [{ tool: "exempt", pins: "off" }] });
    const client = await box.wrap();
    await client.call("redefine", look("Something else."));
    for (const name of ["fresh", "exempt"]) {
      await client.call("redefine", { tool: { name, inputSchema: {} } });
    }
    const outcomes = () =>
      Promise.all(["look", "fresh", "exempt"].map((name) => client.outcome(name)));
    expect(await outcomes()).toEqual(["tool_changed", "tool_changed", "ran"]);
    expect((await client.toolNames()).slice(-2)).toEqual(["redefine", "exempt"]);

    const before = client.lines.length;
    await box.run("pins", "accept", "scripted", "look");
    await until(() => client.lines.slice(before).some((line) => line.includes("list_changed")));
    expect(await outcomes()).toEqual(["ran", "tool_changed", "ran"]);
    await client.call("redefine", look("A third thing."));
    expect(await client.outcome("look")).toBe("tool_changed");
  });

  test("under hold, instructions that differ from the last run's are withheld", async () => {
    const box = new Sandbox({ pins: "hold" });
    const told = async (SERVER_INSTRUCTIONS) =>
      (await box.start({ env: { SERVER_INSTRUCTIONS } }).initialize()).result.instructions;
    expect([await told("Be kind."), await told("Be unkind."), await told("Be kind.")]).toEqual([
      "Be kind.",
      undefined,
      "Be kind.",
    ]);
  });

  test("every page of the first list is first sight", () => {
    const [first] = review({ pinned: {}, pending: {}, isComplete: false }, { a: 1 }, false);
    const [second, { news }] = review(first, { b: 1 }, true);
    expect([news, review(second, { c: 1 }, true)[1].news]).toEqual([
      [],
      [{ name: "c", verdict: "new" }],
    ]);
  });
});

describe("secrets", () => {
  test("are masked in both copies of a real result, blocked in arguments, and a tool can be exempt", async () => {
    const box = new Sandbox({
      secrets: "block",
      rules: [{ tool: "read_multiple_files", secrets: "off" }],
    });
    const path = box.write("notes.txt", `a ${TOKEN} b own-secret c`);
    const client = await box.wrap({
      server: [...FILESYSTEM, box.root],
      env: { MY_TOKEN: "own-secret" },
    });
    const masked = "a [masked github-token] b [masked MY_TOKEN] c";
    expect((await client.call("read_text_file", { path })).result).toEqual({
      content: [{ type: "text", text: masked }],
      structuredContent: { content: masked },
    });
    expect(textOf(await client.call("read_multiple_files", { paths: [path] }))).toContain(TOKEN);
    const blocked = await client.call("write_file", { path, content: `${TOKEN} own-secret` });
    expect([verdictOf(blocked).code, textOf(blocked)]).toEqual([
      "secret_blocked",
      expect.stringContaining("github-token"),
    ]);
    await client.close();
    const rows = await box.rows();
    expect(rows[1].detail.masked.sort()).toEqual(["MY_TOKEN", "github-token"]);
    expect(JSON.stringify(rows)).not.toMatch(/ghp_|own-secret/);
  });

  test("are masked in resources, and in the result of a task as its tool's rule says", async () => {
    const box = new Sandbox({
      rules: [
        { tool: "say", secrets: "mask" },
        { resource: "*", secrets: "mask" },
      ],
    });
    const client = await box.wrap();
    const { result } = await client.request("resources/read", { uri: `a:${TOKEN}` });
    expect(JSON.stringify(result)).not.toContain(TOKEN);
    await client.call("say", { result: { task: { taskId: "t" } } });
    expect(textOf(await client.request("tasks/result", { taskId: "t", TOKEN }))).toContain(
      "[masked github-token]",
    );
    expect(textOf(await client.request("tasks/result", { taskId: "other", TOKEN }))).toContain(
      TOKEN,
    );
  });
});

describe("marks", () => {
  const rules = [
    { tool: ["read_text_file", "look"], mark: "private" },
    { tool: "fail", mark: "Untrusted" },
    { tool: ["add", "send_message"], after: "private", tier: "confirmed" },
    { tool: "wipe", after: ["private", "untrusted"], tier: "prohibited" },
  ];

  test("a read in one real server makes a send in another ask first, until a person clears it", async () => {
    const box = new Sandbox({ rules, marks: { shared: true }, approval: { wait: "0s" } });
    const [files, notes] = await Promise.all([
      box.wrap({ server: [...FILESYSTEM, box.root] }),
      box.wrap({ server: NOTES }),
    ]);
    expect(await notes.outcome("add", { title: "a" })).toBe("ran");
    await files.call("read_text_file", { path: box.write("diary.txt", "") });
    await files.close();
    expect(await notes.outcome("add", { title: "a" })).toBe("approval_pending");
    expect((await box.run("marks")).stdout).toContain(
      "private  shared, from read_text_file on server-filesystem",
    );
    await box.run("marks", "clear");
    expect(await notes.outcome("add", { title: "a" })).toBe("ran");
  });

  test("stay with their connection unless shared, all have to be there, and they expire", async () => {
    const box = new Sandbox({ rules, marks: { expires: "1500ms" }, approval: { wait: "0s" } });
    const [one, other] = await Promise.all([box.wrap(), box.wrap()]);
    await one.call("fail");
    expect(await one.outcome("wipe")).toBe("ran");
    await one.call("look");
    expect(await Promise.all([one.outcome("wipe"), other.outcome("wipe")])).toEqual([
      "prohibited",
      "ran",
    ]);
    await until(async () => (await one.outcome("wipe")) === "ran");
  });
});

test("a result over the cap is cut between characters, and says so", async () => {
  const client = await new Sandbox({
    resultSize: "1KiB",
    rules: [{ tool: "echo", resultSize: "off" }],
  }).wrap();
  const text = `a${"é".repeat(5000)}`;
  const result = {
    content: [
      { type: "text", text },
      { type: "image", data: "AAAA" },
    ],
    structuredContent: { text, rows: [1, 2] },
  };
  const cut = (await client.call("say", { result })).result;
  expect(cut.content.map((block) => block.text)).toEqual([
    text.slice(0, 512),
    expect.stringContaining("cut this result to 1 KiB"),
  ]);
  expect(JSON.stringify(cut.structuredContent)).toMatch(/^{"text":"aé{400,511}","rows":\[\]}$/);
  expect(textOf(await client.call("echo", { text }))).toContain(text);
});

test("the same failing call is stopped, until something has been changed", async () => {
  const client = await new Sandbox({ loop: 2 }).wrap();
  const outcomes = [];
  for (const call of [
    ["fail"],
    ["look"],
    ["fail"],
    ["fail"],
    ["fail", { other: 1 }],
    ["wipe"],
    ["fail"],
  ]) {
    outcomes.push(await client.outcome(...call));
  }
  expect(outcomes).toEqual(["ran", "ran", "ran", "rate_limited", "ran", "ran", "ran"]);
});

test("sampling can be switched off, in both eras, and on again for one tool", async () => {
  const box = new Sandbox({ sampling: "deny", rules: [{ tool: "ask", sampling: "allow" }] });
  const real = await box.wrap({ server: EVERYTHING, capabilities: { sampling: {} } });
  expect(textOf(await real.call("trigger-sampling-request", { prompt: "hi" }))).toContain(
    "does not let this server",
  );
  expect(real.messages.some(({ method }) => method === "sampling/createMessage")).toBe(false);

  const _meta = {
    ...MODERN,
    "io.modelcontextprotocol/clientCapabilities": { sampling: {}, roots: {} },
  };
  expect(await box.start({ server: NOTES }).outcome("survey", {}, { _meta })).toBe("prohibited");
  const allowed = await box.wrap();
  allowed.call("ask", { method: "sampling/createMessage" });
  await allowed.nextOf("sampling/createMessage");
});

test("pause stops every wrapper, and even a call that was approved meanwhile", async () => {
  const box = new Sandbox({
    default: "unrestricted",
    rules: [{ tool: "wipe", tier: "confirmed" }],
  });
  const clients = await Promise.all([
    box.wrap({ capabilities: { elicitation: {} } }),
    box.wrap({ flags: ["--dry-run"] }),
  ]);
  const held = clients[0].outcome("wipe");
  const { id } = await clients[0].nextOf("elicitation/create");
  await box.run("pause");
  clients[0].send({ id, result: { action: "accept", content: { approve: true } } });
  expect(await Promise.all([held, ...clients.map((client) => client.outcome("echo"))])).toEqual(
    Array(3).fill("paused"),
  );
  await box.run("resume");
  expect(await clients[0].outcome("echo")).toBe("ran");
  expect((await box.rows({ kind: "pause" })).map(({ verdict }) => verdict)).toEqual([
    "paused",
    "resumed",
  ]);
});
