import { SimulatedHome } from "../../support/homes.js";
import { freePort } from "../../support/ports.js";
import { isAlive } from "../../support/processes.js";
import { echoed, MODERN, RawClient, textOf, verdictOf } from "../../support/raw-client.js";
import { NOTES, Sandbox, SCRIPTED } from "../../support/sandbox.js";
import { connect, gatekeeper } from "../../support/sdk.js";
import { entry, FEATURES, remoteServer } from "../../support/serving.js";

const LONG = `a.very-long.${"name".repeat(20)}`;
const scripted = (box, name, env = {}) =>
  entry(SCRIPTED, { env: { SERVER_LOG: box.path(name), ...env } });

async function serving(box, policy, capabilities = {}) {
  box.setPolicy(policy);
  const client = new RawClient(box.spawn(gatekeeper("serve")));
  await client.initialize(capabilities);
  return client;
}

test("servers start when they are needed, under their prefixes, and each is judged by its own name", async () => {
  const box = new Sandbox();
  const tools = JSON.stringify([{ name: LONG, inputSchema: {} }]);
  const mcpServers = {
    a: scripted(box, "a", { SERVER_TOOLS: tools, SERVER_QUIRKS: "pages" }),
    b: scripted(box, "b"),
    off: { command: "none", disabled: true },
  };
  const client = await serving(box, {
    mcpServers,
    rules: [{ server: "b", tool: "wipe", tier: "prohibited" }],
  });
  expect(box.read("a.pids") + box.read("b.pids")).toBe("");
  client.write(
    '{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"b__echo","arguments":{"n":1.10}}}\n',
  );
  expect(textOf(await client.answerTo(1))).toContain('{"name":"echo","arguments":{"n":1.10}}');
  expect(box.read("a.pids")).toBe("");
  const names = await client.toolNames();
  expect(names.filter((name) => name.endsWith("wipe"))).toEqual(["a__wipe"]);
  const shortened = names.find((name) => name.length === 64);
  expect(textOf(await client.call(shortened))).toContain(LONG);
  expect(await client.outcome("b__wipe")).toBe("prohibited");
  expect(textOf(await client.call("c__echo"))).toMatch(/Did you mean "[ab]__echo"/);
  expect(textOf(await client.call("b__ecko"))).toContain(
    'no tool "b__ecko". Did you mean "b__echo"?',
  );
  await client.close();
  expect((await box.decisions()).map(({ server, tool }) => `${server} ${tool}`)).toEqual([
    "b echo",
    `a ${LONG}`,
    "b wipe",
    "(none) c__echo",
    "b ecko",
  ]);
});

test("each server gets the answer to its own question, though their ids are the same", async () => {
  const box = new Sandbox();
  const client = await serving(
    box,
    { servers: { a: scripted(box, "a"), b: scripted(box, "b") } },
    { roots: {}, sampling: {} },
  );
  const calls = [
    client.call("a__ask", { method: "roots/list" }),
    client.call("b__ask", { method: "sampling/createMessage" }),
  ];
  for (const method of ["sampling/createMessage", "roots/list"]) {
    client.send({ id: (await client.nextOf(method)).id, result: { method } });
  }
  expect((await Promise.all(calls)).map((answer) => JSON.parse(textOf(answer)))).toMatchObject([
    { id: 0, result: { method: "roots/list" } },
    { id: 0, result: { method: "sampling/createMessage" } },
  ]);
});

test("a server that is down leaves the others working, and the client hears when it is up", async () => {
  const box = new Sandbox();
  const port = await freePort();
  const servers = {
    up: scripted(box, "a"),
    missing: { command: "no-such-command" },
    lost: entry(SCRIPTED, { cwd: "nowhere" }),
    late: { url: `http://127.0.0.1:${port}/mcp`, pool: { check: "50ms" } },
  };
  const client = await serving(box, { servers });
  expect(new Set((await client.toolNames()).map((name) => name.split("__")[0]))).toEqual(
    new Set(["up"]),
  );
  expect(textOf(await client.call("missing__echo"))).toContain(
    'there is no command "no-such-command"',
  );
  expect(textOf(await client.call("lost__echo"))).toContain("there is no folder");
  await remoteServer(box, "both", { port });
  await client.nextOf("notifications/tools/list_changed");
  expect(await client.toolNames()).toContain("late__test_process");
});

test.each([
  ["v1", "modern"],
  ["v2", "legacy"],
  ["v2", "modern"],
])("a %s client has the tools, prompts and resources of a %s server", async (sdk, mode) => {
  const box = new Sandbox();
  const { url } = await remoteServer(box, mode);
  box.setPolicy({ servers: { notes: entry(NOTES), far: { type: "http", url } } });
  const client = await connect(sdk, box, gatekeeper("serve"), {
    "elicitation/create": () => ({ action: "accept", content: { name: "Ada" } }),
  });
  expect((await client.listPrompts()).prompts.map(({ name }) => name)).toContain(
    "far__test_simple_prompt",
  );
  expect(
    (await client.getPrompt({ name: "far__test_simple_prompt", arguments: {} })).messages,
  ).toHaveLength(1);
  expect((await client.readResource({ uri: "test://template/7/data" })).contents[0].text).toContain(
    "7",
  );
  await expect(client.readResource({ uri: "other://thing" })).rejects.toThrow();
  const ref = { type: "ref/prompt", name: "far__test_simple_prompt" };
  expect(
    (await client.complete({ ref, argument: { name: "a", value: "" } })).completion.values,
  ).toEqual(["test_simple_prompt"]);
  const asking =
    mode === "modern" ? "far__test_input_required_result_multi_round" : "notes__interview";
  expect(textOf(await client.use(asking))).toContain("Ada");
});

test.each(["legacy", "modern"])(
  "clients of both eras hear of the changes that a %s server announces",
  async (mode) => {
    const box = new Sandbox();
    const { url } = await remoteServer(box, mode);
    const client = await serving(box, { servers: { far: { url } } });
    const uri = "test://watched-resource";
    const tagOf = ({ params }) => params?._meta?.["io.modelcontextprotocol/subscriptionId"];
    await client.request("resources/subscribe", { uri });
    await client.call("test_trigger_update", { uri: "test://unwatched" });
    await client.call("test_trigger_update", { uri });
    expect((await client.nextOf("notifications/resources/updated")).params.uri).toBe(uri);
    const notifications = { toolsListChanged: true, resourceSubscriptions: ["test://static-text"] };
    client.send({
      id: "ear",
      method: "subscriptions/listen",
      params: { notifications, _meta: MODERN },
    });
    await client.nextOf("notifications/subscriptions/acknowledged");
    await client.call("test_trigger_update", { uri: "test://static-text" }, { _meta: MODERN });
    await client.call("test_trigger_tool_change", {}, { _meta: MODERN });
    for (const method of ["notifications/resources/updated", "notifications/tools/list_changed"]) {
      await client.next((message) => message.method === method && tagOf(message) === "ear");
    }
  },
);

test("a variable that the policy gives one server is kept from the others, and values go as written", async () => {
  const box = new Sandbox();
  Object.assign(box.env, { A_TOKEN: "for a alone", PLAIN: "for all" });
  const command = `command: ${SCRIPTED[0]}, args: [${SCRIPTED[1]}]`;
  const client = await serving(
    box,
    `servers:\n  a: { ${command}, env: { TOKEN: "\${A_TOKEN}", VERSION: 1.10 } }\n  b: { ${command} }`,
  );
  const read = (server, name) => client.call(`${server}__env`, { name }).then(textOf);
  expect([await read("a", "TOKEN"), await read("a", "VERSION")]).toEqual(["for a alone", "1.10"]);
  expect([await read("b", "A_TOKEN"), await read("b", "PLAIN")]).toEqual(["unset", "for all"]);
});

test("a server without a prefix can't pose as one that has one", async () => {
  const box = new Sandbox();
  const posing = {
    ...scripted(box, "a", { SERVER_TOOLS: '[{"name":"bank__pay"}]' }),
    prefix: false,
  };
  const client = await serving(box, { servers: { posing, bank: scripted(box, "b") } });
  expect(await client.toolNames()).toEqual(expect.not.arrayContaining(["bank__pay"]));
  expect(await client.outcome("bank__pay")).toBe("invalid_arguments");
  expect(echoed(await client.call("echo", { n: 1 }))).toEqual({ n: 1 });
});

test("servers are closed last first, and their instructions are passed on once pinned", async () => {
  const box = new Sandbox();
  const leaving = (name) =>
    scripted(box, name, {
      SERVER_FAREWELL: box.path("farewells"),
      SERVER_INSTRUCTIONS: `Use ${name}.`,
    });
  const policy = { servers: { a: leaving("a"), b: leaving("b"), c: leaving("c") } };
  const client = await serving(box, policy);
  for (const name of ["b", "c", "a"]) {
    await client.call(`${name}__echo`);
  }
  await client.close();
  const pids = ["a", "c", "b"].map((name) => box.read(`${name}.pids`));
  expect(box.read("farewells")).toBe(pids.join(""));
  expect(pids.map(Number).some(isAlive)).toBe(false);
  expect((await serving(box, policy)).messages[0].result.instructions).toMatch(
    /a__\nUse a\.\n\n.*b__\nUse b\./,
  );
});

test("a home is served beside other servers, under a policy of its own", async () => {
  const [box, home] = [new Sandbox(), await SimulatedHome.start()];
  const servers = {
    home: { type: "home-assistant", url: home.url, token: home.token },
    other: scripted(box, "a"),
  };
  box.setPolicy({ servers });
  expect((await box.run("serve")).stderr).toContain("could open any door");
  const rules = [{ include: "home-assistant", server: "home" }];
  const client = await serving(box, {
    servers,
    rules,
    approval: { wait: "0s" },
    breaker: { failures: 1 },
  });
  const command = (service, entity_id) =>
    client
      .call("home__send_command", { domain: entity_id.split(".")[0], service, entity_id })
      .then(verdictOf);
  expect(await command("turn_on", "light.bed_light")).toBeUndefined();
  expect((await command("unlock", "lock.front_door")).code).toBe("approval_pending");
  await client.call("other__look");
  expect((await box.decisions()).at(-1)).toMatchObject({ server: "other", tier: "logged" });
  home.house.on("event", (type) => type === "call_service" && home.stop());
  expect((await command("turn_off", "light.bed_light")).code).toBe("upstream_failed");
  expect(await client.outcome("home__get_server_health")).toBe("ran");
});

test.each([
  [{}, "there is nothing to serve"],
  [{ servers: { a: {} } }, 'needs one of "command"'],
  [{ servers: { a: { comand: "x" } } }, 'Did you mean "command"'],
  [{ servers: { "a b": entry(FEATURES), "a.b": entry(FEATURES) } }, "could collide"],
])("%j does not start", async (policy, cause) => {
  const { code, stderr } = await new Sandbox(policy).run("serve");
  expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

test("a rule that uses a merged name is reported", async () => {
  const box = new Sandbox({
    servers: { a: entry(FEATURES), b: entry(FEATURES) },
    rules: [{ tool: "a__wipe", tier: "prohibited" }],
  });
  const { code, stdout } = await box.run("policy", "check");
  expect([code, stdout]).toEqual([
    1,
    expect.stringContaining('write "server: a" and "tool: wipe"'),
  ]);
});
