// Loopback servers for tests.
import { createServer } from "node:http";
import { listenOn } from "../../src/wire/http.js";
import { onCleanup } from "./cleanup.js";

export { freePort } from "../../scripts/free-port.js";

/** Returns the URL. `handle` gets the request, the response and the body as text. */
export function httpServer(handle) {
  const server = createServer(async (request, response) =>
    handle(request, response, Buffer.concat(await request.toArray()).toString()),
  );
  onCleanup(() => server.close().closeAllConnections());
  return listenOn(server, { host: "127.0.0.1", port: 0 });
}
