// A client and a server on the Python SDK, with gatekeeper between them.
import { resolve } from "node:path";
import { pythonPeer } from "../support/peers.js";
import { freePort } from "../support/ports.js";
import { Sandbox } from "../support/sandbox.js";
import { gatekeeper, wrapped } from "../support/sdk.js";
import { entry, listening, serve } from "../support/serving.js";

const python = (script, ...args) => [
  pythonPeer("python"),
  resolve("fixtures/python", script),
  ...args,
];
const rules = [
  { tool: "add", clamp: { b: { max: 10 } } },
  { tool: "wipe", tier: "confirmed" },
];
const remote = async (box) =>
  `${(await listening(box, python("server.py", String(await freePort())))).url}/mcp`;

async function served(box, server) {
  box.setPolicy({ rules, servers: { server } });
  return [`${(await serve(box)).url}/mcp`];
}

const WAYS = {
  wrap: async () => wrapped(python("server.py")),
  "wrap --url": async (box) => gatekeeper("wrap", "--url", await remote(box)),
  "serve --listen, from stdio": (box) => served(box, entry(python("server.py"))),
  "serve --listen, from HTTP": async (box) => served(box, { url: await remote(box) }),
};

describe.each([
  ["legacy", "2025-11-25"],
  ["auto", "2026-07-28"],
])("in mode %s", (mode, version) => {
  test.each(Object.keys(WAYS))(
    "a call is rewritten, one is approved and a resource is read through %s",
    async (way) => {
      const box = new Sandbox({ rules });
      const client = box.spawn(python("client.py", mode, ...(await WAYS[way](box))));
      const [stdout, stderr] = await Promise.all(
        [client.stdout, client.stderr].map(async (stream) => (await stream.toArray()).join("")),
      );
      expect(stdout === "" ? stderr : JSON.parse(stdout)).toEqual({
        version,
        tools: ["add", "wipe"],
        texts: ["12", "wiped", "Hello, Ada."],
        steps: [1],
      });
      expect((await box.decisions()).map(({ verdict }) => verdict)).toEqual([
        "allowed",
        "allowed",
        "allowed",
      ]);
    },
    300_000,
  );
});
