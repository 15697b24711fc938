import { once } from "node:events";
import { mkdirSync, rmSync } from "node:fs";
import { StdioTransport } from "../../../../src/upstream/transport/stdio/stdio-transport.js";
import { RawClient, textOf, verdictOf } from "../../../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../../../support/sandbox.js";
import { gatekeeper } from "../../../support/sdk.js";
import { entry } from "../../../support/serving.js";
import { until } from "../../../support/until.js";

async function serving(box, server) {
  box.setPolicy({ servers: { server }, breaker: { failures: 1000 } });
  const client = new RawClient(box.spawn(gatekeeper("serve")));
  await client.initialize();
  return client;
}

test("a server whose folder has become a file is tried with backoff, and comes back with the folder", async () => {
  const box = new Sandbox();
  const cwd = box.path("work");
  mkdirSync(cwd);
  const client = await serving(box, entry(SCRIPTED, { cwd }));
  expect(await client.outcome("echo")).toBe("ran");

  rmSync(cwd, { recursive: true });
  box.write("work", "");
  await client.call("crash");
  await client.hasSaid(`"${cwd}" is not a folder to run it in. Starting it again in 400ms`);

  rmSync(cwd);
  mkdirSync(cwd);
  await until(async () => (await client.outcome("echo")) === "ran");
});

test("serve names the cause when a server's folder is a file from the start", async () => {
  const box = new Sandbox();
  const cwd = box.write("work", "");
  const client = await serving(box, entry(SCRIPTED, { cwd }));
  const answer = await client.call("echo");
  expect(verdictOf(answer).code).toBe("upstream_failed");
  expect(textOf(answer)).toContain(`"${cwd}" is not a folder to run it in`);
});

test.each([
  ["a shipped policy, which starts the server early", undefined],
  ["the user's own policy", { default: "logged" }],
])(
  "wrap names the cause when the command's path leads through a file, under %s",
  async (_, policy) => {
    const box = new Sandbox(policy);
    const client = box.start({ server: [`${box.write("file", "")}/server`] });
    expect(await client.exited).toBe(1);
    await client.hasSaid("could not be started");
    expect(client.stderr).toContain("a part of its path is not a folder");
  },
);

test.each([
  [
    { env: { TOKEN: "s3cret\0" } },
    "its command, an argument or a variable is not valid: look for an empty command or a NUL character",
  ],
  [{ args: ["x".repeat(2 ** 22)] }, "its arguments and environment are too long"],
])(
  "what the system refuses at once ends the transport, and is not quoted (%#)",
  async (fault, cause) => {
    const command = { command: process.execPath, args: [], env: {}, ...fault };
    const transport = new StdioTransport(command, () => ({ messageSize: 1000, nesting: 8 }));
    expect(await once(transport, "ended")).toEqual([`could not be started: ${cause}`]);
    await transport.close(AbortSignal.abort());
  },
);
