import { once } from "node:events";
import { statSync } from "node:fs";
import { createInterface } from "node:readline";
import { Login } from "../../../src/upstream/oauth/stored-login.js";
import { httpServer } from "../../support/ports.js";
import { RawClient, textOf } from "../../support/raw-client.js";
import { Sandbox } from "../../support/sandbox.js";
import { gatekeeper } from "../../support/sdk.js";

/** An MCP server and its authorization server. A refresh token that is used twice ends the grant. */
async function protectedServer() {
  const state = { serial: 0, valid: undefined, refreshes: 0, fault: undefined, url: "" };
  const origin = await httpServer(({ url, headers }, response, body) => {
    const { pathname, searchParams } = new URL(url, origin);
    const json = (value, status = 200) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(value));
    const routes = {
      "/.well-known/oauth-protected-resource/mcp": () =>
        json({ resource: state.url, authorization_servers: [origin] }),
      "/.well-known/oauth-authorization-server": () =>
        json({
          issuer: origin,
          ...Object.fromEntries(
            ["authorization", "token", "registration"].map((name) => [
              `${name}_endpoint`,
              `${origin}/${name}`,
            ]),
          ),
          response_types_supported: ["code"],
          code_challenge_methods_supported: ["S256"],
        }),
      "/registration": () => json({ ...JSON.parse(body), client_id: "client" }, 201),
      "/authorization": () => {
        const location = `${searchParams.get("redirect_uri")}?code=c&state=${searchParams.get("state")}`;
        response.writeHead(302, { location }).end();
      },
      "/token": () => {
        const given = new URLSearchParams(body).get("refresh_token");
        state.refreshes += given ? 1 : 0;
        if (state.fault) {
          return state.fault(response);
        }
        if (given && given !== `refresh-${state.serial}`) {
          return json({ error: "invalid_grant" }, 400);
        }
        state.valid = `access-${++state.serial}`;
        json({
          access_token: state.valid,
          refresh_token: `refresh-${state.serial}`,
          token_type: "Bearer",
        });
      },
      "/mcp": () =>
        headers.authorization === `Bearer ${state.valid}`
          ? json({ jsonrpc: "2.0", id: JSON.parse(body).id, result: {} })
          : response.writeHead(401, { "www-authenticate": "Bearer" }).end(),
    };
    (routes[pathname] ?? (() => json({}, 404)))();
  });
  return Object.assign(state, { url: `${origin}/mcp` });
}

async function setUp() {
  const [box, server] = [new Sandbox(), await protectedServer()];
  const wrap = () => new RawClient(box.spawn(gatekeeper("wrap", "--url", server.url)));
  const logIn = async (browse = (page) => fetch(page)) => {
    const child = box.spawn(gatekeeper("login", server.url, "--no-browser"));
    createInterface({ input: child.stderr }).on(
      "line",
      (line) => line.startsWith("http") && browse(line),
    );
    return (await once(child, "exit"))[0];
  };
  return { box, server, wrap, logIn };
}

test("a wrapper says how to log in, and uses the token as soon as there is one", async () => {
  const { box, server, wrap, logIn } = await setUp();
  const client = wrap();
  expect(textOf(await client.request("ping"))).toContain(`gatekeeper login ${server.url}`);
  const afterForgery = async (page) => {
    const callback = new URL(page).searchParams.get("redirect_uri");
    expect((await fetch(`${callback}?code=forged&state=guess`)).status).toBe(400);
    await fetch(page);
  };
  expect(await logIn(afterForgery)).toBe(0);
  expect((await client.request("ping")).result).toEqual({});
  expect(statSync(new Login(server.url, box.state).file).mode & 0o077).toBe(0);
  await box.run("login", server.url, "--forget");
  expect(textOf(await client.request("ping"))).toContain("gatekeeper login");
});

test("processes that find the token spent renew it once between them", async () => {
  const { server, wrap, logIn } = await setUp();
  await logIn();
  const clients = [wrap(), wrap(), wrap()];
  await Promise.all(clients.map((client) => client.request("ping")));
  server.valid = undefined;
  const answers = await Promise.all(
    clients.flatMap((client) => [client.request("ping"), client.request("ping")]),
  );
  expect(answers.map(({ result }) => result)).toEqual(Array(6).fill({}));
  expect(server.refreshes).toBe(1);
});

test("a fault while renewing keeps the login, and a grant that is over ends it", async () => {
  const { server, wrap, logIn } = await setUp();
  await logIn();
  const client = wrap();
  server.valid = undefined;
  for (const fault of [
    (response) => response.destroy(),
    (response) => response.writeHead(503).end("refresh-1"),
  ]) {
    server.fault = fault;
    const words = textOf(await client.request("ping"));
    expect(words).toContain("could not be renewed");
    expect(words).not.toContain("refresh-1");
  }
  server.fault = undefined;
  expect((await client.request("ping")).result).toEqual({});
  Object.assign(server, { valid: undefined, serial: 99 });
  expect(textOf(await client.request("ping"))).toContain("gatekeeper login");
});
