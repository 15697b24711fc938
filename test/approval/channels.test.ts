import { createHmac } from "node:crypto";
import { SimulatedHome } from "../support/homes.js";
import { httpServer } from "../support/ports.js";
import { textOf } from "../support/raw-client.js";
import { Sandbox } from "../support/sandbox.js";
import { until } from "../support/until.js";

const rules = [{ tool: "wipe", tier: "confirmed" }];

test("a webhook gets the signed question, and only a plain yes approves", async () => {
  const answers = ['{"approved":true}', '{"approved":false}', '{"approved":"true"}'];
  const seen = [];
  const url = await httpServer((request, response, body) => {
    seen.push({ body, signature: request.headers["x-gatekeeper-signature"] });
    response.writeHead(answers.length > 0 ? 200 : 500).end(answers.shift());
  });
  const approval = { via: "webhook", wait: "1m", webhook: { url: `${url}/hush`, secret: "s" } };
  const box = new Sandbox({ rules, approval });
  const client = await box.wrap();
  expect(await client.outcome("wipe", { password: "hunter2" })).toBe("ran");
  expect(await client.outcome("wipe")).toBe("denied");
  // Only the calls that are meant to run out of time get a short wait.
  box.setPolicy({ rules, approval: { ...approval, wait: "1s" } });
  await client.hasSaid("reloaded");
  expect(await Promise.all([1, 2].map((n) => client.outcome("wipe", { n })))).toEqual(
    Array(2).fill("approval_pending"),
  );

  const [{ body, signature }] = seen;
  expect(JSON.parse(body)).toMatchObject({ tool: "wipe", arguments: { password: "[masked]" } });
  expect(signature).toBe(`sha256=${createHmac("sha256", "s").update(body).digest("hex")}`);
  await client.hasSaid("status 500");
  expect(client.stderr).not.toContain("hush");
});

test("any wrap can ask the phone, also after the wait, and its server does not get the token", async () => {
  const home = await SimulatedHome.start();
  const approval = { via: "phone", wait: "0s", phone: { service: "notify.notify" } };
  const client = await new Sandbox({ rules, approval }).wrap({
    env: { HA_URL: home.url, HA_TOKEN: home.token },
  });
  expect(textOf(await client.call("env", { name: "HA_TOKEN" }))).toBe("unset");
  const args = { note: "{{ 1 }}" };
  expect(await client.outcome("wipe", args)).toBe("approval_pending");
  const { message, data } = (await until(() => home.calls[0])).service_data;
  expect(message).toBe('note: "{ { 1 }}"');
  home.house.emit("event", "mobile_app_notification_action", data.actions[0]);
  await until(async () => (await client.outcome("wipe", args)) === "ran");
});
