// The official clients, connected to a command.
import { Client as ClientV2 } from "@modelcontextprotocol/client";
import { StdioClientTransport as TransportV2 } from "@modelcontextprotocol/client/stdio";
import { Client as ClientV1 } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport as TransportV1 } from "@modelcontextprotocol/sdk/client/stdio.js";
import * as types from "@modelcontextprotocol/sdk/types.js";
import { onCleanup } from "./cleanup.js";
import { CLI } from "./sandbox.js";

const SCHEMAS = {
  "roots/list": types.ListRootsRequestSchema,
  "sampling/createMessage": types.CreateMessageRequestSchema,
  "elicitation/create": types.ElicitRequestSchema,
};

export const gatekeeper = (...args) => [process.execPath, CLI, ...args];
export const wrapped = (server, ...flags) => gatekeeper("wrap", ...flags, "--", ...server);

/** `handlers` maps the methods that a server may ask for to their answers. */
export function newClient(sdk, handlers = {}) {
  const info = { name: "test", version: "1" };
  const capabilities = Object.fromEntries(Object.keys(handlers).map((m) => [m.split("/")[0], {}]));
  const client =
    sdk === "v1"
      ? new ClientV1(info, { capabilities })
      : new ClientV2(info, { capabilities, versionNegotiation: { mode: "auto" } });
  for (const [method, handler] of Object.entries(handlers)) {
    client.setRequestHandler(sdk === "v1" ? SCHEMAS[method] : method, handler);
  }
  onCleanup(() => client.close());
  const use = (name, args = {}, options = undefined) =>
    sdk === "v1"
      ? client.callTool({ name, arguments: args }, undefined, options)
      : client.callTool({ name, arguments: args }, options);
  return Object.assign(client, { use });
}

export async function connect(sdk, box, [command, ...args], handlers = {}) {
  const client = newClient(sdk, handlers);
  const Transport = sdk === "v1" ? TransportV1 : TransportV2;
  await client.connect(
    new Transport({ command, args, env: box.env, cwd: box.root, stderr: "ignore" }),
  );
  return client;
}
