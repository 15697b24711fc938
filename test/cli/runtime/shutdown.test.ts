import { verifyLog } from "../../../src/audit/verify.js";
import { isAlive } from "../../support/processes.js";
import { RawClient } from "../../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../../support/sandbox.js";
import { gatekeeper } from "../../support/sdk.js";
import { entry, listening, serve } from "../../support/serving.js";
import { until } from "../../support/until.js";

const SECRETS = { MY_TOKEN: "hunter2hunter2", HOOK: "open-sesame" };
const MESSAGE = `boom ${SECRETS.MY_TOKEN} at postgres://me:swordfish@db`;
const REJECT = "Promise.reject";
const THROW = "throw ";

/** The environment of a gatekeeper in which SIGUSR2 raises an error that nothing catches. */
function crashable(box, raise, message = MESSAGE) {
  const script = `process.on("SIGUSR2", () => { ${raise}(new Error(${JSON.stringify(message)})); })`;
  return { ...SECRETS, NODE_OPTIONS: `--require ${box.write("crash.cjs", script)}` };
}

async function expectCrash(running) {
  running.child.kill("SIGUSR2");
  expect(await running.exited).toBe(1);
  await until(() => running.stderr.includes("boom"));
  expect(running.stderr).toContain("gatekeeper: stopping after an internal error");
  expect(running.stderr).not.toMatch(/hunter2|swordfish|sesame/);
}

async function expectSigned(box, rows) {
  expect(await verifyLog(box.database())).toMatchObject({ ok: true, rows, signedThrough: rows });
}

describe("an error that nothing caught is printed without secrets, and the exit code is 1", () => {
  test("wrap first records the call under way, signs the log and ends a stubborn server", async () => {
    const box = new Sandbox({
      alerts: { webhook: { url: "http://127.0.0.1:9", secret: `\${HOOK}` } },
    });
    const env = crashable(box, REJECT, `${MESSAGE} ${SECRETS.HOOK}`);
    const client = await box.wrap({ env: { ...env, SERVER_QUIRKS: "stubborn" } });
    client.call("hang");
    await until(() => box.ran().length === 1);
    await expectCrash(client);
    await expectSigned(box, 2);
    expect(box.serverPids().filter(isAlive)).toEqual([]);
  });

  test("serve --listen does the same, and waits for no call", async () => {
    const server = entry(SCRIPTED, { env: { DOOR: "open-sesame" } });
    const box = new Sandbox({ http: { drain: "1h" }, servers: { server } });
    const gate = await serve(box, { env: crashable(box, THROW, `${MESSAGE} open-sesame`) });
    const call = gate.as().call("hang");
    await until(() => box.ran().length === 1);
    await Promise.all([expectCrash(gate), call.catch(() => undefined)]);
    await expectSigned(box, 2);
    expect(box.serverPids().filter(isAlive)).toEqual([]);
  });

  test("home-assistant exits with 1 although its home was up", async () => {
    const box = new Sandbox();
    const command = gatekeeper("home-assistant", "--demo");
    const client = new RawClient(box.spawn(command, crashable(box, REJECT)));
    await client.initialize();
    await client.call("no_such_tool");
    await expectCrash(client);
    await expectSigned(box, 1);
  });

  test("the console stops listening", async () => {
    const box = new Sandbox();
    await expectCrash(await listening(box, gatekeeper("console"), crashable(box, REJECT)));
  });

  test("a command with nothing to finish exits at once", async () => {
    const box = new Sandbox();
    await box.run("pause");
    const command = gatekeeper("audit", "tail", "--follow", "--json");
    const follower = new RawClient(box.spawn(command, crashable(box, THROW)));
    await follower.next();
    await expectCrash(follower);
  });
});

test("the console exits with 0 when its terminal closes", async () => {
  const { child, exited } = await listening(new Sandbox(), gatekeeper("console"));
  child.kill("SIGHUP");
  expect(await exited).toBe(0);
});
