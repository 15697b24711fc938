import { connect, createServer } from "node:net";
import { listenOn } from "../../src/wire/http.js";
import { onCleanup } from "../support/cleanup.js";

test("a listener goes on after connections that it could not accept", async () => {
  const server = createServer((socket) => socket.end("hello"));
  const url = await listenOn(server, { host: "127.0.0.1", port: 0 });
  onCleanup(() => server.close());
  server.emit("error", new Error("accept EMFILE"));
  server.emit("error", new Error("accept EMFILE"));
  const reply = await connect(Number(new URL(url).port), "127.0.0.1").toArray();
  expect(String(reply)).toBe("hello");
});
