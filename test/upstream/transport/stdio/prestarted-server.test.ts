import { once } from "node:events";
import { readdirSync } from "node:fs";
import { loadPolicy } from "../../../../src/policy/load/load.js";
import { PrestartedServer } from "../../../../src/upstream/transport/stdio/prestarted-server.js";
import { isAlive } from "../../../support/processes.js";
import { Sandbox } from "../../../support/sandbox.js";
import { until } from "../../../support/until.js";

const limits = () => ({ messageSize: 1000, nesting: 8 });

/** The script says when it has come so far. */
async function started(script) {
  const box = new Sandbox();
  const args = ["-c", `echo $$ > pid; ${script}`];
  const prestarted = new PrestartedServer({ command: "sh", args, env: box.env, cwd: box.root });
  return { prestarted, pid: Number(await until(() => box.read("pid"))) };
}

test("what a server said before it was taken is heard in order, and so is its end", async () => {
  const say = (method) => `echo '{"jsonrpc":"2.0","method":"${method}"}'`;
  const { prestarted, pid } = await started(`${say("one")}; ${say("two")}; exit 3`);
  await until(() => !isAlive(pid));
  const transport = prestarted.take(limits);
  const heard = [];
  transport.on("incoming", ({ method }) => heard.push(method));
  transport.paused = false;
  expect([await once(transport, "ended"), heard]).toEqual([["exited with code 3"], ["one", "two"]]);
  expect(prestarted.take(limits)).toBeUndefined();
});

test("a server that nobody takes is ended", async () => {
  const { prestarted, pid } = await started("exec sleep 600");
  await prestarted.abandon();
  expect(isAlive(pid)).toBe(false);
});

test("no shipped policy names a secret, so a server may start before one is read", () => {
  const names = readdirSync("policies").flatMap((file) => /^[^.]+(?=\.yaml$)/.exec(file) ?? []);
  expect(names).toContain("default");
  for (const { approval, alerts } of names.map((name) => loadPolicy(name))) {
    expect([approval.via, approval.webhook, alerts]).toEqual([
      ["client", "inbox"],
      undefined,
      undefined,
    ]);
  }
});
