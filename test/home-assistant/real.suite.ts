import { DEMO_ENTITIES } from "../../src/home-assistant/demo/entities.js";
import { RealHome, SimulatedHome } from "../support/homes.js";
import { homeScenarios } from "./scenarios.js";

let real;

beforeAll(async () => {
  real = new RealHome();
  await real.start();
}, 900_000);

afterAll(() => real?.remove(), 120_000);

describe("the simulated home answers as the real one does", () => {
  const both = async (ask) => {
    const simulated = await SimulatedHome.start();
    return [await ask(simulated), await ask(real)];
  };

  test("on states and attributes", async () => {
    const states = new Map(
      (await real.send("get_states")).map((entity) => [entity.entity_id, entity]),
    );
    const simulated = Object.entries(DEMO_ENTITIES).map(([entity_id, { state, attributes }]) => {
      const { access_token, entity_picture, ...lasting } = attributes;
      return { entity_id, state, attributes: lasting };
    });
    expect(simulated.map(({ entity_id }) => states.get(entity_id))).toMatchObject(simulated);
  });

  test("on services and their targets", async () => {
    const [simulated, actual] = await both((home) => home.send("get_services"));
    const targetOf = ({ target }) =>
      target && (target.entity?.flatMap(({ domain = "*" }) => domain) ?? []);
    const targetsIn = (catalogue) =>
      Object.entries(simulated).flatMap(([domain, services]) =>
        Object.keys(services).map(
          (name) => `${domain}.${name} ${targetOf(catalogue[domain][name])}`,
        ),
      );
    expect(targetsIn(simulated)).toEqual(targetsIn(actual));
  });

  test("on errors, and on calls that reach nothing", async () => {
    const [simulated, actual] = await both(async (home) => {
      const attempts = [
        home.service("light.nope", "light.bed_light"),
        home.send("nope"),
        home.service("light.turn_on", "light.nope"),
      ];
      return Promise.all(
        attempts.map((attempt) =>
          attempt.then(Object.keys, ({ code, message }) => [code, message]),
        ),
      );
    });
    expect(simulated).toEqual(actual);
  });

  test("on the stream of changes", async () => {
    const [simulated, actual] = await both(async (home) => {
      const session = await home.open();
      const events = [];
      await session.subscribe("subscribe_entities", {}, (event) => events.push(event));
      await session.send("call_service", {
        domain: "switch",
        service: "turn_on",
        target: { entity_id: ["switch.ac"] },
      });
      await session.send("get_config");
      session.close();
      const { s, lc } = events.find(({ c }) => c?.["switch.ac"]).c["switch.ac"]["+"];
      return { first: events[0].a["switch.ac"].s, s, lc: typeof lc };
    });
    expect(simulated).toEqual(actual);
  });
});

homeScenarios(async () => real);
