import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { httpServer } from "../../../support/ports.js";
import { MODERN, textOf, verdictOf } from "../../../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../../../support/sandbox.js";
import { entry, keysFor, remoteServer, serve } from "../../../support/serving.js";

const auth = keysFor({ ada: ["staff"], bob: undefined });
const codeOf = async (answer) => verdictOf(await answer)?.code ?? "ran";

async function setUp(policy = {}, server = {}) {
  const box = new Sandbox({
    auth,
    servers: { server: entry(SCRIPTED, server) },
    approval: { wait: "0s" },
    ...policy,
  });
  const gate = await serve(box);
  return { box, gate, ada: gate.as("ada"), bob: gate.as("bob") };
}

test("an address that others can reach needs auth", async () => {
  const box = new Sandbox({ servers: { server: entry(SCRIPTED) } });
  const { code, stderr } = await box.run("serve", "--listen", "192.0.2.1:8080");
  expect([code, stderr]).toEqual([2, expect.stringContaining('needs "auth"')]);
});

test("a key works as soon as its entry is in the policy, and no edit lets everybody in", async () => {
  const { box, gate } = await setUp();
  const status = async (headers) => (await gate.as().fetch("/tools", { headers })).status;
  const { stdout } = await box.run("key", "--role", "staff,admin", "cy");
  expect(stdout).toContain('"roles":["staff","admin"]');
  const headers = { "x-api-key": /gk_\S+/.exec(stdout)[0] };
  expect([await status({}), await status(headers)]).toEqual([401, 401]);
  const servers = `  servers: ${JSON.stringify({ server: entry(SCRIPTED) })}\n`;
  box.setPolicy(servers + stdout.split("policy:\n")[1]);
  expect([await status(headers), await status({ authorization: "Bearer ada-key" })]).toEqual([
    200, 401,
  ]);
  box.setPolicy(servers);
  expect([await status({}), await status(headers)]).toEqual([401, 401]);
});

test("roles select rules, rates count for each user, and every row names its user", async () => {
  const rules = [
    { role: "staff", tool: "wipe", tier: "logged" },
    { tool: "wipe", tier: "prohibited" },
    { tool: "echo", rate: "1/h" },
  ];
  const { box, gate, ada, bob } = await setUp({ rules });
  const sees = async (client) =>
    (await client.request("tools/list")).result.tools.some(({ name }) => name === "wipe");
  expect([await sees(ada), await sees(bob)]).toEqual([true, false]);
  const calls = [
    [ada, "wipe"],
    [bob, "wipe"],
    [ada, "echo"],
    [await gate.as("ada").initialize(), "echo"],
    [bob, "echo"],
  ];
  const codes = [];
  for (const [client, tool] of calls) {
    codes.push(await codeOf(client.call(tool)));
  }
  expect(codes).toEqual(["ran", "prohibited", "ran", "rate_limited", "ran"]);
  expect((await box.decisions()).map(({ user }) => user)).toEqual([
    "ada",
    "bob",
    "ada",
    "ada",
    "bob",
  ]);
  expect((await box.rows()).filter(({ user }) => !user)).toEqual([]);
});

test("one user can't use another's session, approval, round, cached answer or marks", async () => {
  const rules = [
    { tool: "wipe", tier: "confirmed" },
    { tool: "look", cache: "1h", mark: "seen" },
    { tool: "echo", after: "seen", tier: "prohibited" },
  ];
  const { box, gate, ada, bob } = await setUp({ rules, marks: { shared: true } }, { shared: true });
  const { headers } = await gate.as("ada").initialize();
  for (const method of ["POST", "GET", "DELETE"]) {
    const body = method === "POST" ? { jsonrpc: "2.0", id: 1, method: "ping" } : undefined;
    expect(
      (
        await bob.fetch("/mcp", {
          method,
          body,
          headers: { "mcp-session-id": headers["mcp-session-id"] },
        })
      ).status,
    ).toBe(404);
  }
  await box.run("approvals", "approve", verdictOf(await ada.call("wipe")).approval, "--for", "1h");
  expect([await codeOf(bob.call("wipe")), await codeOf(ada.call("wipe"))]).toEqual([
    "approval_pending",
    "ran",
  ]);
  const _meta = { ...MODERN, "io.modelcontextprotocol/clientCapabilities": { elicitation: {} } };
  const { requestState } = (await bob.call("wipe", {}, { _meta })).result;
  const inputResponses = { gatekeeper: { action: "accept", content: { approve: true } } };
  expect(await codeOf(ada.call("wipe", {}, { _meta, requestState, inputResponses }))).toBe(
    "invalid_arguments",
  );
  await ada.call("look");
  await ada.call("look");
  expect([await codeOf(ada.call("echo")), box.ran()]).toEqual(["prohibited", ["wipe", "look"]]);
  await bob.call("look");
  expect(box.ran()).toEqual(["wipe", "look", "look"]);
});

test.each([
  [{}, 2],
  [{ shared: true }, 1],
])(
  "with %j, two users have %i processes, and one user's crashes stop only those who share",
  async (server, count) => {
    const { box, gate } = await setUp({ breaker: { failures: 1 } }, server);
    const [ada, bob] = await Promise.all(["ada", "bob"].map((user) => gate.as(user).initialize()));
    await Promise.all([ada.call("echo"), bob.call("echo")]);
    expect(box.serverPids()).toHaveLength(count);
    await ada.call("crash");
    expect(await codeOf(bob.call("echo"))).toBe(count === 2 ? "ran" : "circuit_open");
  },
);

test("the client's credential does not go upstream", async () => {
  const box = new Sandbox();
  const { url } = await remoteServer(box, "both", { env: { HEADER_LOG: box.path("headers") } });
  box.setPolicy({ auth, servers: { far: { url, headers: { "X-Own": "the gate's" } } } });
  expect(textOf(await (await serve(box)).as("ada").call("test_simple_text"))).toContain("simple");
  expect(box.read("headers")).toContain("the gate's");
  expect(box.read("headers")).not.toMatch(/ada-key|authorization/);
});

test("a token needs the issuer's signature, its name, the audience and an expiry", async () => {
  const [own, other] = await Promise.all([generateKeyPair("ES256"), generateKeyPair("ES256")]);
  const jwk = await exportJWK(own.publicKey);
  const issuer = await httpServer((_, response) =>
    response.end(JSON.stringify({ issuer, jwks_uri: `${issuer}/keys`, keys: [jwk] })),
  );
  const jwt = { issuer, audience: "gate", roles: "realm.roles" };
  const { box, gate } = await setUp({
    auth: { jwt },
    rules: [{ role: "guest", tier: "prohibited" }],
  });
  const good = { iss: issuer, aud: "gate", sub: "cy", exp: Date.now() / 1000 + 60 };
  const signed = (changes, { privateKey } = own) =>
    new SignJWT({ ...good, ...changes }).setProtectedHeader({ alg: "ES256" }).sign(privateKey);
  const call = async (token) =>
    gate
      .as()
      .fetch("/tools/echo", { body: {}, headers: { authorization: `Bearer ${await token}` } });
  const bad = [
    ...[
      { iss: "https://example.com" },
      { aud: "other" },
      { exp: 1 },
      { exp: undefined },
      { sub: undefined },
    ].map((changes) => signed(changes)),
    signed({}, other),
    new UnsecuredJWT(good).encode(),
    new SignJWT(good)
      .setProtectedHeader({ alg: "HS256" })
      .sign(new TextEncoder().encode(JSON.stringify(jwk))),
    "a.b.c",
  ];
  const refusals = await Promise.all(bad.map(call));
  expect(refusals.map(({ status }) => status)).toEqual(bad.map(() => 401));
  const metadata = /resource_metadata="(.*)"/.exec(refusals[0].headers.get("www-authenticate"))[1];
  expect(await (await fetch(metadata)).json()).toMatchObject({
    resource: `${gate.url}/mcp`,
    authorization_servers: [issuer],
  });
  expect((await call(signed({}))).status).toBe(200);
  expect((await call(signed({ realm: { roles: ["guest"] } }))).status).toBe(403);
  expect((await box.decisions()).map(({ user }) => user)).toEqual(["cy", "cy"]);
});
