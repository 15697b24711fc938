// Loopback servers for tests.
import { createServer } from "node:http";
import { listenOn } from "../../src/wire/http.js";
import { onCleanup } from "./cleanup.js";

export async function freePort() {
  const server = createServer();
  const { port } = new URL(await listenOn(server, { host: "127.0.0.1", port: 0 }));
  await new Promise((resolve) => server.close(resolve));
  return Number(port);
}

/** Returns the URL. `handle` gets the request, the response and the body as text. */
export function httpServer(handle) {
  const server = createServer(async (request, response) =>
    handle(request, response, Buffer.concat(await request.toArray()).toString()),
  );
  onCleanup(() => server.close().closeAllConnections());
  return listenOn(server, { host: "127.0.0.1", port: 0 });
}
