import { resolve } from "node:path";
import { underPolicy } from "../../support/policy.js";
import { Sandbox } from "../../support/sandbox.js";
import { until } from "../../support/until.js";

const NIGHT = { name: "night", during: "22:00-07:00 UTC", tier: "prohibited" };

test("a call without a time is in doubt, which only a strict rule acts on", () => {
  expect(underPolicy({ rules: [NIGHT] }).judge({})).toMatchObject({ rule: "night", inDoubt: true });
  const lax = underPolicy({ default: "confirmed", rules: [{ ...NIGHT, tier: "logged" }] });
  expect(lax.tier({})).toBe("confirmed");
});

test("quiet hours leave the tool listed, stop a call approved too late, and replay by the row", async () => {
  const box = new Sandbox({ rules: [NIGHT, { tool: "store", tier: "confirmed" }] });
  const setClock = (time) => box.write("clock", String(Date.parse(time) - Date.now()));
  const CLOCK_FILE = setClock("2026-03-07T21:59:30Z");
  const NODE_OPTIONS = `--require ${JSON.stringify(resolve("fixtures/clock.cjs"))}`;
  const env = { CLOCK_FILE, NODE_OPTIONS };
  const client = await box.wrap({ env, capabilities: { elicitation: {} } });
  expect(await client.outcome("echo")).toBe("ran");
  const held = client.outcome("store", { key: "a" });
  const form = await client.nextOf("elicitation/create");
  setClock("2026-03-07T22:00:01Z");
  client.send({ id: form.id, result: { action: "accept", content: { approve: true } } });
  expect([await held, await client.outcome("echo")]).toEqual(["prohibited", "prohibited"]);
  expect(await client.toolNames()).toContain("echo");

  await until(async () => (await box.decisions()).length === 3);
  const draft = box.write(
    "draft.yaml",
    JSON.stringify({ rules: [{ ...NIGHT, during: "21:00-22:00 UTC" }] }),
  );
  const replayed = (await box.run("policy", "replay", draft, "--json")).json();
  expect(replayed.map(({ now }) => now)).toEqual(["prohibited", "logged", "logged"]);
});
