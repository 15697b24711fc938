import { mkdirSync, rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { textOf } from "../support/raw-client.js";
import { EVERYTHING, FILESYSTEM, NOTES, Sandbox } from "../support/sandbox.js";
import { connect, wrapped } from "../support/sdk.js";
import { until } from "../support/until.js";

const handlersFor = (root) => ({
  "roots/list": () => ({ roots: [{ uri: pathToFileURL(root).href, name: "work" }] }),
  "sampling/createMessage": ({ params }) => ({
    role: "assistant",
    model: "test",
    content: { type: "text", text: `heard: ${params.messages[0].content.text}` },
  }),
  "elicitation/create": () => ({ action: "accept", content: { name: "Ada" } }),
});

const failure = (promise) => promise.catch(({ code, message }) => ({ code, message }));

/** Runs the script directly and through `wrap`, and returns what both saw. */
async function sameBothWays(sdk, box, server, script) {
  const seen = [];
  for (const command of [server, wrapped(server)]) {
    rmSync(box.path("work"), { recursive: true, force: true });
    mkdirSync(box.path("work"));
    const client = await connect(sdk, box, command, handlersFor(box.path("work")));
    seen.push({
      server: client.getServerVersion(),
      capabilities: client.getServerCapabilities(),
      instructions: client.getInstructions(),
      ...(await script(client)),
    });
    await client.close();
  }
  expect(seen[1]).toEqual(seen[0]);
  return seen[1];
}

async function cancelledMidway(client, tool, args) {
  const stop = new AbortController();
  return failure(
    client.use(tool, args, { signal: stop.signal, onprogress: () => stop.abort("enough") }),
  );
}

describe.each(["v1", "v2"])("the %s client", (sdk) => {
  test("gets from the filesystem server what it gets directly", async () => {
    const box = new Sandbox();
    const file = box.path("work", "naïve 🙂.txt");
    const seen = await sameBothWays(
      sdk,
      box,
      [...FILESYSTEM, box.path("work")],
      async (client) => ({
        tools: await client.listTools(),
        written: await client.use("write_file", { path: file, content: "één\r\ntwee" }),
        edited: await client.use("edit_file", {
          path: file,
          edits: [{ oldText: "twee", newText: "2" }],
        }),
        read: await client.use("read_text_file", { path: file }),
        tree: await client.use("directory_tree", { path: box.path("work") }),
        missing: await client.use("read_text_file", { path: box.path("work", "missing") }),
      }),
    );
    expect(textOf(seen.read)).toContain("één");
    expect(seen.missing.isError).toBe(true);
    expect((await box.decisions()).map((row) => [row.server, row.verdict])).toEqual(
      Array(5).fill(["server-filesystem", "allowed"]),
    );
  });

  test("gets sampling, roots, elicitation, progress and cancellation from server-everything", async () => {
    const box = new Sandbox();
    const seen = await sameBothWays(sdk, box, EVERYTHING, async (client) => {
      await until(async () =>
        (await client.listTools()).tools.some((t) => t.name === "get-roots-list"),
      );
      const progress = [];
      const long = "trigger-long-running-operation";
      const { resources } = await client.listResources();
      return {
        tools: await client.listTools(),
        image: await client.use("get-tiny-image"),
        structured: await client.use("get-structured-content", { location: "Chicago" }),
        sampled: await client.use("trigger-sampling-request", { prompt: "hello" }),
        roots: await client.use("get-roots-list"),
        elicited: await client.use("trigger-elicitation-request"),
        long: await client.use(
          long,
          { duration: 0.3, steps: 3 },
          { onprogress: (p) => progress.push(p) },
        ),
        // Even directly, the last step may arrive together with the result and be dropped.
        progress: progress.slice(0, 2),
        cancelled: await cancelledMidway(client, long, { duration: 0.4, steps: 4 }),
        resource: await client.readResource({ uri: resources[0].uri }),
        prompt: await client.getPrompt({ name: "args-prompt", arguments: { city: "Oslo" } }),
        noPrompt: await failure(client.getPrompt({ name: "nothing" })),
      };
    });
    expect(textOf(seen.sampled)).toContain("heard:");
    expect(textOf(seen.roots)).toContain(box.root);
    expect(JSON.stringify(seen.elicited)).toContain("Ada");
    expect(seen.progress).toHaveLength(2);
    expect(await box.rows({ verdict: "cancelled" })).toHaveLength(1);
  });
});

test("in the 2026-07-28 era, rounds of input, progress and cancellation are as they are directly", async () => {
  const seen = await sameBothWays("v2", new Sandbox(), NOTES, async (client) => ({
    version: client.getNegotiatedProtocolVersion(),
    tools: await client.listTools(),
    added: await client.use("add", { title: "a" }),
    interview: await client.use("interview"),
    survey: await client.use("survey"),
    cancelled: await cancelledMidway(client, "wait", {}),
    after: await until(async () => textOf(await client.use("list")).includes("cancelled")),
  }));
  expect(seen.version).toBe("2026-07-28");
  expect(textOf(seen.interview)).toContain("Ada");
  expect(textOf(seen.survey)).toContain("heard: Say hello.");
});

test("a 2026-07-28 client falls back when the server behind the gate is older", async () => {
  const box = new Sandbox();
  const client = await connect("v2", box, wrapped([...FILESYSTEM, box.root]));
  expect(client.getNegotiatedProtocolVersion()).toBe("2025-11-25");
});

test.each(["v1", "v2"])(
  "the %s client can read a refusal from a tool with an output schema",
  async (sdk) => {
    const box = new Sandbox({ rules: [{ args: { stars: { above: 5 } }, tier: "prohibited" }] });
    const client = await connect(sdk, box, wrapped(NOTES));
    await client.listTools();
    expect(await client.use("add", { title: "a", stars: 9 })).toMatchObject({
      isError: true,
      _meta: { "gatekeeper/verdict": { code: "prohibited" } },
    });
  },
);
