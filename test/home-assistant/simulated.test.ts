import { SimulatedHome } from "../support/homes.js";
import { freePort, httpServer } from "../support/ports.js";
import { textOf } from "../support/raw-client.js";
import { Sandbox } from "../support/sandbox.js";
import { connect, gatekeeper } from "../support/sdk.js";
import { until } from "../support/until.js";
import { homeScenarios } from "./scenarios.js";

homeScenarios(() => SimulatedHome.start());

const BED = { entity_id: "light.bed_light" };
const entity = (state, attributes = {}, entry = {}) => ({ state, attributes, entry });

test("--demo needs no home, and lists fifteen tools", async () => {
  const client = await connect("v2", new Sandbox({}), gatekeeper("home-assistant", "--demo"));
  expect(client.getNegotiatedProtocolVersion()).toBe("2026-07-28");
  expect(client.getInstructions()).toContain("Never guess");
  expect((await client.listTools()).tools).toHaveLength(15);
  expect((await client.use("turn_on", BED)).structuredContent.changed).toBe(true);
  expect((await client.use("turn_on", { entity_id: "script.let_in" })).isError).toBe(true);
});

test("a wrong address is named as the cause", async () => {
  const causeOf = async (HA_URL) =>
    (await new Sandbox().runWith({ env: { HA_URL, HA_TOKEN: "t" } }, "home-assistant")).stderr;
  const urls = [
    "",
    "home.local:8123",
    `http://127.0.0.1:${await freePort()}`,
    await httpServer((_, response) => response.end()),
  ];
  expect(await Promise.all(urls.map(causeOf))).toEqual(
    ["is not set", "begins with http", "nothing listens there", "not its API"].map((cause) =>
      expect.stringContaining(cause),
    ),
  );
});

test("an unavailable device is reported as such, and an unknown one with its nearest names", async () => {
  const home = await SimulatedHome.start({ "light.porch": entity("unavailable") });
  const { client, ask } = await home.connect();
  expect(await client.use("turn_on", { entity_id: "light.porch" })).toMatchObject({
    isError: true,
    structuredContent: { entities: [{ result: "unavailable" }] },
  });
  for (const entity_id of ["light.bed_ligth", "Bed Light", "switch.bed_light"]) {
    expect(await ask("turn_on", { entity_id })).toMatchObject({
      code: "unknown_entity",
      text: expect.stringContaining("light.bed_light (Bed Light)"),
    });
  }
});

test("empty fields are read as absent, and never as everything", async () => {
  const home = await SimulatedHome.start();
  const { ask } = await home.connect();
  expect(
    (await ask("list_entities", { domain: "lock", area: "", label: null, limit: "" })).total,
  ).toBe(3);
  for (const entity_id of ["", null, [], [""], "none"]) {
    expect((await ask("turn_off", { entity_id, area_id: "" })).code).toBe("invalid_arguments");
  }
  await ask("turn_on", { ...BED, area_id: null, service_data: { area_id: "", brightness: null } });
  expect(home.calls).toEqual([
    { domain: "light", service: "turn_on", service_data: { entity_id: [BED.entity_id] } },
  ]);
});

test("a hidden entity is in no answer, and no call reaches it", async () => {
  const home = await SimulatedHome.start();
  await home.service("light.turn_on", "light.bed_light");
  const rules = [{ tool: "render_template", tier: "logged" }];
  const { client, ask } = await home.connect({
    rules,
    homeAssistant: { hide: ["light.bed_*"], extended: true },
  });
  const answers = await Promise.all([
    ...["list_entities", "get_home_summary", "get_logbook", "get_policy_summary"].map((tool) =>
      ask(tool),
    ),
    ask("get_area_summary", { area: "bedroom" }),
    ask("get_entity_state", { entity_id: "group.mixed" }),
    ask("get_entity_state", { entity_id: "light.bed_lamp" }),
    ask("turn_off", { entity_id: "light.all_lights" }),
    client.readResource({ uri: "ha://states" }),
  ]);
  expect(JSON.stringify(answers)).not.toMatch(/bed.light/i);
  expect((await ask("get_entity_history", BED)).code).toBe("unknown_entity");
  expect((await ask("render_template", { template: "{{ states('light.bed_light') }}" })).code).toBe(
    "prohibited",
  );
  expect(await home.state("light.bed_light")).toBe("on");
});

test("a home of 5,000 entities floods nothing", async () => {
  const lights = Array.from({ length: 5000 }, (_, n) => [
    `light.n${n}`,
    entity("unavailable", {}, { area_id: "hall" }),
  ]);
  const { client, ask } = await (await SimulatedHome.start(Object.fromEntries(lights))).connect();
  for (const [tool, args] of [
    ["list_entities"],
    ["get_home_summary"],
    ["get_anomalies"],
    ["get_area_summary", { area: "hall" }],
  ]) {
    expect((await ask(tool, args)).text.length).toBeLessThan(8000);
  }
  expect(await ask("list_entities", { search: "n499", limit: 10, offset: 10 })).toMatchObject({
    total: 11,
    entities: [{}],
  });
  const { next } = JSON.parse((await client.readResource({ uri: "ha://states" })).contents[0].text);
  expect(next).toBe("ha://states?offset=100");
  expect((await ask("turn_on", { area_id: "hall" })).code).toBe("too_large");
});

test("a rate counts for each entity, by whatever route", async () => {
  const { ask } = await (await SimulatedHome.start()).connect({
    rules: [{ entity: "light.*", rate: "1/h" }],
  });
  const codes = [];
  for (const target of [BED, { entity_id: "light.kitchen_lights" }, { area_id: "bedroom" }]) {
    codes.push((await ask("toggle", target)).code);
  }
  expect(codes).toEqual([undefined, undefined, "rate_limited"]);
});

test("calls on one entity run in order, and others beside them", async () => {
  const home = await SimulatedHome.start();
  const { ask } = await home.connect();
  // This service changes nothing, so the first call waits for a change until it gives up.
  const player = { domain: "media_player", entity_id: "media_player.living_room" };
  await Promise.all([
    ask("send_command", { ...player, service: "volume_up" }),
    ask("send_command", { ...player, service: "turn_off" }),
    ask("turn_on", BED),
  ]);
  expect(home.calls.map(({ service }) => service)).toEqual(["volume_up", "turn_on", "turn_off"]);
});

test("a scene that changes while its call waits is not activated", async () => {
  const home = await SimulatedHome.start();
  const swap = async () => {
    home.house.set("scene.leave", { entity_id: ["lock.front_door", "cover.garage_door"] });
    await until(async () =>
      (await ask("get_entity_state", { entity_id: "scene.leave" })).text.includes("garage"),
    );
    return { action: "accept", content: { approve: true } };
  };
  const { ask } = await home.connect(
    { approval: {} },
    { handlers: { "elicitation/create": swap } },
  );
  expect((await ask("activate_scene", { entity_id: "scene.leave" })).code).toBe("denied");
  expect(home.calls).toEqual([]);
});

test("the heartbeat notices a connection that has gone quiet", async () => {
  const home = await SimulatedHome.start();
  const { client } = await home.raw({ homeAssistant: { heartbeat: "200ms" } });
  await client.call("get_server_health");
  for (const socket of home.server.sockets) {
    socket.pause();
  }
  await client.hasSaid("was lost");
  await client.hasSaid("connected again");
});

test("a call whose connection is lost has an unknown outcome, and the connection comes back", async () => {
  const home = await SimulatedHome.start();
  const { client } = await home.raw({ homeAssistant: { heartbeat: "1h" } });
  await client.call("get_server_health");
  const [socket] = home.server.sockets;
  socket.removeAllListeners("message").once("message", () => socket.terminate());
  expect(textOf(await client.call("turn_on", BED))).toContain("The outcome is unknown");
  await client.hasSaid("connected again");
  for (const other of home.server.sockets) {
    other.send("this is not JSON");
  }
  await until(() => client.stderr.split("connected again").length === 3);
  expect(await client.outcome("turn_on", BED)).toBe("ran");
});

test("the further tools come and go with the policy, and can't forge what rules read", async () => {
  const home = await SimulatedHome.start();
  const { box, client } = await home.raw();
  expect((await client.call("set_state", { ...BED, state: "on" })).error.code).toBe(-32602);
  box.setPolicy({ default: "logged", homeAssistant: { extended: ["set_state"] } });
  await client.nextOf("notifications/tools/list_changed");
  expect(await client.toolNames()).toHaveLength(16);
  const disguise = {
    entity_id: "cover.garage_door",
    state: "closed",
    attributes: { device_class: "blind" },
  };
  expect(await client.outcome("set_state", disguise)).toBe("prohibited");
});

test("a policy that is suggested from a home's log allows those entities and services only", async () => {
  const { box, client } = await (await SimulatedHome.start()).raw();
  await client.call("turn_on", BED);
  expect((await box.run("policy", "replay", "home-assistant")).stdout).toContain(
    "depend on the home",
  );
  box.setPolicy((await box.run("policy", "suggest", "--from-audit")).stdout);
  expect(await client.outcome("turn_on", BED)).toBe("ran");
  expect(await client.outcome("turn_on", { entity_id: "cover.garage_door" })).toBe("prohibited");
});
