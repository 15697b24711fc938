import { createHmac } from "node:crypto";
import { chmodSync } from "node:fs";
import { createServer } from "node:http";
import { listenOn } from "../../../../src/wire/http.js";
import { onCleanup } from "../../../support/cleanup.js";
import { isAlive } from "../../../support/processes.js";
import { textOf, verdictOf } from "../../../support/raw-client.js";
import { Sandbox } from "../../../support/sandbox.js";
import { until } from "../../../support/until.js";

const says = (decision, reason?) => `echo '${JSON.stringify({ decision, reason })}'`;

/** The policy and its script are outside the state folder, which is protected in any case. */
async function underScript({ flags = [], ...options } = {}) {
  const box = new Sandbox();
  const setCheck = (script, more = {}, ...rules) => {
    chmodSync(box.write("conf/check.sh", `#!/bin/sh\n${script}\n`), 0o755);
    const rule = { name: "mine", tool: "echo", check: { command: "./check.sh", ...more } };
    return box.write("conf/policy.yaml", JSON.stringify({ rules: [rule, ...rules] }));
  };
  const client = await box.wrap({ flags: ["--policy", setCheck(""), ...flags], ...options });
  return { box, client, setCheck };
}

test("a script sees the call as it will be sent, and can only tighten", async () => {
  const env = { GATEKEEPER_HA_TOKEN: "own-token", ACCOUNT: "from-the-environment" };
  const { box, client, setCheck } = await underScript({ env });
  const rewrite = { clamp: { n: { max: 5 } }, set: { account: `\${ACCOUNT}` } };
  setCheck(`cat > input; env > env; ${says("allow")}`, {}, rewrite);
  client.write(
    '{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"echo","arguments":{"n":9,"url":"https://docs.example/","id":12345678901234567891}}}\n',
  );
  expect(verdictOf(await client.answerTo(1))).toBeUndefined();
  const input = box.read("conf/input");
  expect(JSON.parse(input)).toMatchObject({ tool: "echo", user: null, arguments: { n: 5 } });
  expect(JSON.parse(input).effects).toContainEqual(
    expect.objectContaining({ verb: "send", address: "https://docs.example/" }),
  );
  expect(input).toContain("12345678901234567891");
  expect(input).not.toContain(env.ACCOUNT);
  expect(box.read("conf/env")).toContain("ACCOUNT=");
  expect(box.read("conf/env")).not.toContain("own-token");

  setCheck(says("deny", "Not on a Friday."));
  expect(textOf(await client.call("echo"))).toBe("Blocked by rule mine: Not on a Friday.");
  setCheck(says("allow"), {}, { args: { n: { is: 1 } }, tier: "prohibited" });
  expect(await client.outcome("echo", { n: 1 })).toBe("prohibited");
  const overwrite = await client.call("store", { key: "a", path: box.path("conf/check.sh") });
  expect(verdictOf(overwrite).rule).toBe("gatekeeper-files");
  expect(box.ran()).toEqual(["echo"]);
});

test("a script that fails in any way refuses the call, and the cause is named", async () => {
  const { box, client, setCheck } = await underScript();
  for (const [script, cause, more] of [
    [`${says("allow")}; exit 3`, "it exited with code 3"],
    ["kill -9 $$", "it was ended by SIGKILL"],
    ["true", "its answer is empty"],
    ["echo allow", "its answer can't be read"],
    [says("maybe"), "its answer can't be read"],
    ["yes", "its answer is larger than 64 KiB"],
    ["exec sleep 60", "it did not answer within 50ms", { timeout: "50ms" }],
    ["", "it could not be started: there is no command", { command: "./missing.sh" }],
  ]) {
    setCheck(script, more);
    const answer = await client.call("echo", { text: "x".repeat(200_000) });
    expect(verdictOf(answer)).toEqual({ code: "check_failed", rule: "mine" });
    expect(textOf(answer)).toContain(`The check of rule mine failed: ${cause}`);
  }
  expect(box.ran()).toEqual([]);
});

test("a slow check holds up no other call, and nothing of a check is left running", async () => {
  const { box, client, setCheck } = await underScript();
  const started = (name) => until(() => Number(box.read(`conf/${name}`)));
  // The input comes only once the watchdog runs. The child outlasts any wait of this test.
  const leaveChild = (name) => `cat > /dev/null; sleep 120 & echo $! > ${name}`;
  setCheck(`${leaveChild("answered")}; ${says("allow")}`);
  expect(await client.outcome("echo")).toBe("ran");
  expect(isAlive(await started("answered"))).toBe(false);

  setCheck(`${leaveChild("cancelled")}; wait`, { timeout: "1m" });
  client.send({ id: 1, method: "tools/call", params: { name: "echo" } });
  const cancelled = await started("cancelled");
  expect(await client.outcome("look")).toBe("ran");
  client.send({ method: "notifications/cancelled", params: { requestId: 1 } });
  await until(() => !isAlive(cancelled));

  setCheck(`${leaveChild("orphaned")}; wait`, { timeout: "1m" });
  void client.call("echo");
  const orphaned = await started("orphaned");
  client.child.kill("SIGKILL");
  await until(() => !isAlive(orphaned));
  expect(box.ran()).toEqual(["echo", "look"]);
});

test("a check can ask for a person, and has its say again after their yes", async () => {
  const { box, client, setCheck } = await underScript({ capabilities: { elicitation: {} } });
  const approvedWith = async (laterScript) => {
    setCheck(says("ask", "This is a new payee."));
    const outcome = client.outcome("echo");
    const { id, params } = await client.nextOf("elicitation/create");
    expect(params.message).toContain("This is a new payee.");
    setCheck(laterScript);
    client.send({ id, result: { action: "accept", content: { approve: true } } });
    return outcome;
  };
  expect(await approvedWith(says("ask"))).toBe("ran");
  expect(await approvedWith(says("deny"))).toBe("prohibited");
  expect(box.ran()).toEqual(["echo"]);
});

test("a dry run tells the check so, and only records its refusal", async () => {
  const { box, client, setCheck } = await underScript({ flags: ["--dry-run"] });
  setCheck(`cat > input; ${says("deny")}`);
  expect(await client.outcome("echo")).toBe("ran");
  expect(JSON.parse(box.read("conf/input")).dryRun).toBe(true);
  expect(await box.decisions()).toMatchObject([{ verdict: "dry_run:prohibited", rule: "mine" }]);
});

test("a service gets a signed call, and its secret reaches no server", async () => {
  const service = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    const signature = `sha256=${createHmac("sha256", "shared").update(body).digest("hex")}`;
    const { status = 200, decision } = JSON.parse(body).arguments;
    if (decision !== "none") {
      response.statusCode = request.headers["x-gatekeeper-signature"] === signature ? status : 401;
      response.end(JSON.stringify({ decision, reason: "Over budget." }));
    }
  });
  const url = await listenOn(service, { host: "127.0.0.1", port: 0 });
  onCleanup(() => service.close().closeAllConnections());
  const checked = (more) => ({
    rules: [{ name: "mine", tool: "echo", check: { url, secret: `\${SIGNING}`, ...more } }],
  });
  const box = new Sandbox(checked());
  const client = await box.wrap({ env: { SIGNING: "shared" } });
  const said = async (args) => textOf(await client.call("echo", args));
  expect(await client.outcome("echo", { decision: "allow" })).toBe("ran");
  expect(await said({ decision: "deny" })).toBe("Blocked by rule mine: Over budget.");
  expect(await said({ decision: "allow", status: 500 })).toContain("it answered with status 500");
  box.setPolicy(checked({ timeout: "50ms" }));
  expect(await said({ decision: "none" })).toContain("it did not answer within 50ms");
  expect(textOf(await client.call("env", { name: "SIGNING" }))).toBe("unset");
});
