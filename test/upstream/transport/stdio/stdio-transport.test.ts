import { isAlive } from "../../../support/processes.js";
import { textOf, verdictOf } from "../../../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../../../support/sandbox.js";
import { until } from "../../../support/until.js";

// The trailing command keeps the shell there, as a launcher.
const BEHIND_LAUNCHER = ["sh", "-c", '"$0" "$1"; true', ...SCRIPTED];

test.each([
  ["the client hangs up", (client) => client.child.stdin.end()],
  ["gatekeeper is told to stop", (client) => client.child.kill("SIGTERM")],
  ["gatekeeper is killed", (client) => client.child.kill("SIGKILL")],
])("a stubborn server behind a launcher ends when %s", async (_, leave) => {
  const box = new Sandbox();
  const client = await box.wrap({ server: BEHIND_LAUNCHER, env: { SERVER_QUIRKS: "stubborn" } });
  const [pid] = box.serverPids();
  expect(isAlive(pid)).toBe(true);
  leave(client);
  await client.exited;
  await until(() => !isAlive(pid));
});

test("a call that was sent just before the client hung up still runs, though it waits for the model", async () => {
  const params = { name: "echo", arguments: { text: "The report is attached." } };
  const input = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params });
  const box = new Sandbox();
  const { code, json } = await box.runWith({ input }, "wrap", "--", ...SCRIPTED);
  expect([code, json()[0].result.isError]).toEqual([0, undefined]);
  expect((await box.rows()).map((row) => row.verdict)).toEqual(["allowed", "ok"]);
});

test.each([
  [["no-such-server"], 'there is no command "no-such-server"'],
  [["npx -y server"], "each argument separately"],
  [["/etc/passwd"], "is not an executable file"],
  [[process.execPath, "-e", "process.exit(9)"], "exited with code 9"],
])("a command that can't start is a clear error: %j", async (server, cause) => {
  const client = new Sandbox().start({ server });
  const answer = await client.initialize();
  expect(verdictOf(answer).code).toBe("upstream_failed");
  expect(textOf(answer)).toContain(cause);
  expect(await client.exited).toBe(1);
  expect(client.stderr).toContain(cause);
});

test("the server gets the whole environment, less gatekeeper's own secrets", async () => {
  const env = { GITHUB_TOKEN: "for the server", GATEKEEPER_WEBHOOK_SECRET: "not for it" };
  const client = await new Sandbox().wrap({ env });
  expect(textOf(await client.call("env", { name: "GITHUB_TOKEN" }))).toBe("for the server");
  expect(textOf(await client.call("env", { name: "GATEKEEPER_WEBHOOK_SECRET" }))).toBe("unset");
});

test("the server's arguments reach it as they are, with no shell in between", async () => {
  const args = ["--policy", "a b", "$HOME", "; echo", '"', "--"];
  const server = [
    process.execPath,
    "-e",
    "console.error(JSON.stringify(process.argv.slice(1)))",
    "--",
  ];
  const { stderr } = await new Sandbox().run("wrap", "--", ...server, ...args);
  expect(JSON.parse(stderr.split("\n")[0])).toEqual(args);
});
