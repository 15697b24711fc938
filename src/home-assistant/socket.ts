// Opens a WebSocket to Home Assistant and logs in. Unlike the library's own, it says why it failed.

import type { HaWebSocket } from "home-assistant-js-websocket";
import { WebSocket } from "ws";
import { parseJson, valueAt } from "../json/value.js";
import { networkCause } from "../text/failure.js";
import type { Address } from "./address.js";

/**
 * Home Assistant rejected the token. Do not retry, because repeated failures get the address
 * banned.
 */
export class TokenError extends Error {
  override readonly name = "TokenError";
}

const LOGIN_MS = 10_000;
/** The states of a very large home come in one frame. */
const MAX_FRAME_BYTES = 128 * 2 ** 20;

export function logIn({ url, token }: Address): Promise<HaWebSocket & WebSocket> {
  const socket = new WebSocket(`${url.replace(/^http/, "ws")}/api/websocket`, {
    maxPayload: MAX_FRAME_BYTES,
  });
  return new Promise((resolve, reject) => {
    const fail = (error: Error): void => {
      clearTimeout(timer);
      reject(error);
      socket.terminate();
    };
    const unreachable = (cause: string): void =>
      fail(new Error(`Home Assistant can't be reached at ${url}: ${cause}. Check HA_URL`));
    const timer = setTimeout(() => unreachable("it did not answer within 10s"), LOGIN_MS);
    const onClose = (): void => unreachable("it closed the connection");
    socket.on(
      "error",
      (error) => socket.readyState !== socket.OPEN && unreachable(networkCause(error)),
    );
    socket.on("close", onClose);
    socket.on("unexpected-response", (_, { statusCode }) =>
      unreachable(`what answers there is not its API (status ${statusCode})`),
    );
    socket.on("message", function onMessage(data) {
      const message = parseJson(String(data));
      const type = valueAt(message, "type");
      if (type === "auth_required") {
        socket.send(JSON.stringify({ type: "auth", access_token: token }));
      } else if (type === "auth_ok") {
        clearTimeout(timer);
        socket.off("message", onMessage).off("close", onClose);
        const haVersion = String(valueAt(message, "ha_version"));
        // The library is typed for a browser's WebSocket, of which `ws` has all that it uses.
        resolve(
          Object.assign(terminateOnBadFrame(socket), { haVersion }) as HaWebSocket & WebSocket,
        );
      } else if (type === "auth_invalid") {
        fail(
          new TokenError(
            "Home Assistant rejected the token. Create a new one, and put it in HA_TOKEN",
          ),
        );
      } else {
        unreachable("what answers there is not its API");
      }
    });
  });
}

/** The library parses frames unguarded, and one that is not JSON would end the process. */
function terminateOnBadFrame(socket: WebSocket): WebSocket {
  const emit = socket.emit.bind(socket);
  socket.emit = (event, ...args): boolean => {
    try {
      return emit(event, ...args);
    } catch {
      socket.terminate();
      return true;
    }
  };
  return socket;
}
