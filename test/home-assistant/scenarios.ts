// What has to hold on any home. It runs against the simulated one and against the real one.
import { until } from "../support/until.js";

const EXTENDED = {
  homeAssistant: { extended: true },
  rules: [
    { tool: ["get_camera_image", "render_template", "fire_event", "set_state"], tier: "logged" },
  ],
};
const APPROVING = {
  "elicitation/create": () => ({ action: "accept", content: { approve: true } }),
};
const unlock = (target) => ["send_command", { domain: "lock", service: "unlock", ...target }];

export function homeScenarios(getHome) {
  test.each(["v1", "v2"])("every tool and resource works through the %s client", async (sdk) => {
    const home = await getHome();
    await home.service("light.turn_off", "light.bed_light");
    const { client, ask } = await home.connect(EXTENDED, { sdk });
    const bed = { entity_id: "light.bed_light" };
    const brightness = sdk === "v1" ? 77 : 88;
    const some = expect.arrayContaining;
    const having = expect.objectContaining;
    const expectations = [
      ["get_entity_state", bed, { name: "Bed Light", state: "off" }],
      ["list_entities", { domain: "light", area: "hall", label: "Night" }, { total: 1 }],
      ["get_area_summary", { area: "Hall" }, { domains: { light: 1, lock: 1 } }],
      ["get_home_summary", {}, { name: "Demo home", temperature_unit: "°C" }],
      [
        "turn_on",
        bed,
        { entities: [{ result: "changed", before: { state: "off" }, after: { state: "on" } }] },
      ],
      ["turn_on", bed, { changed: false }],
      [
        "set_value",
        { ...bed, attribute: "brightness", value: brightness },
        { entities: [{ after: { brightness } }] },
      ],
      ["toggle", bed, { entities: [{ after: { state: "off" } }] }],
      ["activate_scene", { entity_id: "scene.evening" }, { changed: true }],
      ["turn_off", bed, { changed: true }],
      [
        "send_command",
        { domain: "switch", service: "toggle", entity_id: "switch.ac" },
        { changed: true },
      ],
      [
        "call_service",
        { domain: "switch", service: "toggle", target: { entity_id: "switch.ac" } },
        { changed: true },
      ],
      ["get_entity_history", bed, { states: some([having({ state: "on" })]) }],
      ["get_logbook", bed, { entries: some([having({ ...bed, state: "on" })]) }],
      [
        "render_template",
        { template: "It is {{ states('light.bed_light') }}" },
        { result: "It is off" },
      ],
      [
        "get_camera_image",
        { entity_id: "camera.demo_camera" },
        { entity_id: "camera.demo_camera" },
      ],
      [
        "get_calendar_events",
        { entity_id: "calendar.calendar_1" },
        { events: [{ summary: "Future Event" }] },
      ],
      ["fire_event", { event_type: "doorbell" }, { fired: "doorbell" }],
      [
        "set_state",
        { entity_id: "sensor.outside_temperature", state: "99" },
        { entities: [{ after: { state: "99" } }] },
      ],
      ["get_anomalies", {}, { anomalies: some([having({ issue: "implausible temperature" })]) }],
      [
        "get_policy_summary",
        {},
        { default_tier: "prohibited", rules: some([having({ name: "ways-in" })]) },
      ],
      ["get_server_health", {}, { connected: true, breaker: "closed" }],
      ["verify_audit_integrity", {}, { intact: true }],
    ];
    for (const [tool, args, expected] of expectations) {
      // The real recorder writes a moment after the change.
      if (tool === "get_entity_history") {
        await until(async () => (await ask(tool, args)).total > 2);
      }
      expect({ tool, ...(await ask(tool, args)) }).toMatchObject({
        tool,
        code: undefined,
        ...expected,
      });
    }
    const { tools } = await client.listTools();
    expect(new Set(tools.map(({ name }) => name))).toEqual(
      new Set(expectations.map(([tool]) => tool)),
    );
    const [image] = (await client.use("get_camera_image", { entity_id: "camera.demo_camera" }))
      .content;
    expect(image.mimeType).toMatch(/^image\/(jpeg|png)$/);

    const read = async (uri) => JSON.parse((await client.readResource({ uri })).contents[0].text);
    const { resources } = await client.listResources();
    expect(await Promise.all(resources.map(({ uri }) => read(uri)))).toMatchObject([
      { states: some([having({ entity_id: "camera.demo_camera" })]) },
      { location_name: "Demo home" },
      { services: some([{ domain: "lock", services: some(["unlock"]) }]) },
      { events: some([having({ event: "*" })]) },
      { components: some(["light"]) },
      { error_log: some([having({ level: "WARNING" })]) },
    ]);
    expect(await read("ha://config")).not.toHaveProperty("latitude");
    expect((await read("ha://states/light.bed_light")).state).toBe("off");
    expect((await read("ha://services/lock")).total).toBe(3);
  });

  test("a lock does not open without approval, by any route", async () => {
    const home = await getHome();
    const { ask } = await home.connect({ homeAssistant: { extended: true } });
    const asked = [
      unlock({ entity_id: "lock.front_door" }),
      unlock({ entity_id: " LOCK.Front_Door ,lock.openable_lock" }),
      unlock({ entity_id: "ALL" }),
      unlock({ entity_id: "group.nested" }),
      unlock({ entity_id: "lock.all_locks" }),
      unlock({ area_id: "hall" }),
      unlock({ label_id: "night" }),
      unlock({ service_data: { label_id: ["night"] } }),
      ["send_command", { domain: "LOCK", service: "Open", entity_id: "lock.openable_lock" }],
      ["send_command", { domain: "homeassistant", service: "toggle", entity_id: "group.mixed" }],
      ["toggle", { entity_id: "lock.front_door" }],
      ["turn_off", { entity_id: "lock.all_locks" }],
      ["turn_off", { entity_id: "group.mixed" }],
      ["activate_scene", { entity_id: "scene.leave" }],
      ["turn_on", { entity_id: "scene.leave" }],
      ["turn_on", { entity_id: "light.bed_light", service_data: { entity_id: "scene.leave" } }],
      ["toggle", { entity_id: "cover.all_covers" }],
      ["set_value", { entity_id: "cover.garage_door", attribute: "position", value: 50 }],
    ];
    const applied = { entities: { "lock.front_door": "unlocked" } };
    const prohibited = [
      ["turn_on", { entity_id: "script.let_in" }],
      ["send_command", { domain: "script", service: "let_in" }],
      ["call_service", { domain: "scene", service: "apply", service_data: applied }],
      [
        "send_command",
        { domain: "scene", service: "create", service_data: { scene_id: "a", ...applied } },
      ],
      ["send_command", { domain: "group", service: "set", service_data: { object_id: "a" } }],
      [
        "send_command",
        { domain: "conversation", service: "process", service_data: { text: "unlock it" } },
      ],
      ["send_command", { domain: "homeassistant", service: "restart" }],
      ["send_command", { domain: "button", service: "press", entity_id: "button.push" }],
    ];
    for (const [calls, code] of [
      [asked, "approval_pending"],
      [prohibited, "prohibited"],
    ]) {
      for (const call of calls) {
        expect([call, (await ask(...call)).code]).toEqual([call, code]);
      }
    }
    const expanded = await ask("turn_off", { area_id: "Hall" });
    expect(expanded.entities.map(({ entity_id }) => entity_id)).toEqual(["light.ceiling_lights"]);
    const doors = ["lock.front_door", "lock.openable_lock", "cover.garage_door"];
    expect(await Promise.all(doors.map((id) => home.state(id)))).toEqual([
      "locked",
      "locked",
      "closed",
    ]);
  });

  test("once approved it opens, and the log has the state before and after but not the code", async () => {
    const home = await getHome();
    const { box, client, ask } = await home.connect({ approval: {} }, { handlers: APPROVING });
    const answer = await ask(
      ...unlock({ entity_id: "group.mixed", service_data: { code: "424242" } }),
    );
    expect(await home.state("lock.front_door")).toBe("unlocked");
    await client.close();
    const [, decision, outcome] = await box.rows();
    expect(decision.arguments).toEqual({
      "lock.front_door": { service: "lock.unlock", data: { code: "[masked]" } },
    });
    expect(outcome.state).toMatchObject([
      { before: { state: "locked" }, after: { state: "unlocked" } },
    ]);
    expect(JSON.stringify([answer, await box.rows()])).not.toContain("424242");
    await home.service("lock.lock", "lock.front_door");
  });

  test("a thermostat is clamped in °C and in °F", async () => {
    const home = await getHome();
    const rules = [
      { entity: "climate.*", tier: "logged", clamp: { temperature: { min: 15, max: 25 } } },
    ];
    const { ask } = await home.connect({ rules });
    const setTo = async (value) => {
      await ask("set_value", { entity_id: "climate.hvac", attribute: "temperature", value });
      return (await home.entity("climate.hvac")).attributes.temperature;
    };
    expect([await setTo(34), await setTo("8"), await setTo(20)]).toEqual([25, 15, 20]);
    const service_data = { target_temp_low: 8, target_temp_high: "34" };
    await ask("send_command", {
      domain: "climate",
      service: "set_temperature",
      entity_id: "climate.ecobee",
      service_data,
    });
    expect((await home.entity("climate.ecobee")).attributes).toMatchObject({
      target_temp_low: 15,
      target_temp_high: 25,
    });

    await home.send("config/core/update", { unit_system: "us_customary" });
    await until(async () => (await ask("get_home_summary")).temperature_unit === "°F");
    expect([await setTo(90), await setTo(50), await setTo(68)]).toEqual([77, 59, 68]);
    await home.send("config/core/update", { unit_system: "metric" });
  });

  test("a camera's token reaches neither the model nor the log", async () => {
    const home = await getHome();
    const { box, ask } = await home.connect(EXTENDED);
    const token = (await home.entity("camera.demo_camera")).attributes.access_token;
    const answers = [
      await ask("get_entity_state", { entity_id: "camera.demo_camera" }),
      await ask("render_template", {
        template: "a {{ state_attr('camera.demo_camera', 'access_token') }}",
      }),
    ];
    expect(answers[1].result).toBe("a [masked]");
    expect(JSON.stringify([answers, await box.rows()])).not.toContain(token);
  });

  test("a call is approved on the phone, by the secret in the notification alone", async () => {
    const home = await getHome();
    const phone = await home.open();
    const sent = [];
    await phone.subscribe("subscribe_events", { event_type: "call_service" }, ({ data }) =>
      sent.push(data),
    );
    const tap = (action) =>
      phone.send("fire_event", {
        event_type: "mobile_app_notification_action",
        event_data: { action },
      });
    const approval = { via: "phone", phone: { service: "notify.notify" }, wait: "20s" };
    const { box, ask } = await home.connect({ ...EXTENDED, approval });

    const held = ask("set_value", {
      entity_id: "climate.hvac",
      attribute: "temperature",
      value: 23,
    });
    const { message, data } = (await until(() => sent.find(({ domain }) => domain === "notify")))
      .service_data;
    const [{ action }] = data.actions;
    expect(message).toContain('"temperature":23');
    const forged = {
      event_type: "mobile_app_notification_action",
      event_data: { action: "APPROVE" },
    };
    expect((await ask("fire_event", forged)).code).toBe("prohibited");
    await tap("GATEKEEPER_GUESS");
    expect((await home.entity("climate.hvac")).attributes.temperature).not.toBe(23);
    await tap(action);
    expect(await held).toMatchObject({ changed: true });
    phone.close();
    expect(await box.decisions()).toContainEqual(
      expect.objectContaining({ approver: "phone", verdict: "allowed" }),
    );
    expect(JSON.stringify([await box.rows(), await ask("get_logbook")])).not.toContain(action);
  });

  test("a wrong token is named as the cause", async () => {
    const box = (await getHome()).sandbox();
    const { code, stderr } = await box.runWith(
      { env: { HA_TOKEN: "not-the-token" } },
      "home-assistant",
    );
    expect([code, stderr]).toEqual([1, expect.stringContaining("rejected the token")]);
    expect(stderr).not.toContain("not-the-token");
  });

  test("a restart of Home Assistant is survived, and nothing is sent late", async () => {
    const home = await getHome();
    await home.service("light.turn_off", "light.bed_light");
    const { ask } = await home.connect();
    const bed = { entity_id: "light.bed_light" };
    expect((await ask("get_entity_state", bed)).stale).toBeUndefined();
    await home.stop();
    await until(async () => (await ask("get_entity_state", bed)).stale);
    expect(await ask("turn_on", bed)).toMatchObject({
      code: "upstream_failed",
      text: expect.stringContaining("Nothing was sent"),
    });
    await home.resume();
    await until(async () => (await ask("get_server_health")).connected);
    expect(await home.state("light.bed_light")).toBe("off");
    expect((await ask("turn_on", bed)).changed).toBe(true);
  }, 240_000);
}
