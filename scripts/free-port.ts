// A loopback port that nothing listens on, for a program that can't be told to choose one.
import { createServer } from "node:net";
import { listenOn } from "../src/wire/http.js";

export async function freePort(): Promise<number> {
  const server = createServer();
  const { port } = new URL(await listenOn(server, { host: "127.0.0.1", port: 0 }));
  await new Promise((resolve) => server.close(resolve));
  return Number(port);
}
