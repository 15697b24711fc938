// Serves a demo home on loopback, through the WebSocket and REST APIs of Home Assistant.

import { randomUUID } from "node:crypto";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { type WebSocket, WebSocketServer } from "ws";
import { type Json, type JsonObject, objectAt, parseJson } from "../../json/value.js";
import { listenOn, readBody } from "../../wire/http.js";
import type { Address } from "../address.js";
import { HomeError } from "../session.js";
import type { House } from "./house.js";

export interface DemoServer extends Address {
  readonly sockets: ReadonlySet<WebSocket>;
  readonly close: () => Promise<void>;
}

/** One grey pixel. */
const PICTURE =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==";

export async function serveHouse(
  house: House,
  { port = 0, token = String(randomUUID()) } = {},
): Promise<DemoServer> {
  const server = createServer((request, response) => {
    if (request.headers.authorization === `Bearer ${token}`) {
      serveRest(house, request, response).catch(() => response.destroy());
    } else {
      response.writeHead(401).end("401: Unauthorized");
    }
  });
  const { clients } = new WebSocketServer({ server, path: "/api/websocket" }).on(
    "connection",
    (socket) => serveSocket(house, socket, token),
  );
  const close = (): Promise<void> => {
    for (const socket of clients) {
      socket.terminate();
    }
    return new Promise((resolve) => server.close(() => resolve()).closeAllConnections());
  };
  return {
    url: await listenOn(server, { host: "127.0.0.1", port }),
    token,
    sockets: clients,
    close,
  };
}

function serveSocket(house: House, socket: WebSocket, token: string): void {
  const send = (message: JsonObject): void => socket.send(JSON.stringify(message));
  const subscriptions = new Map<Json | undefined, JsonObject>();
  const publish = (fits: (subscription: JsonObject) => boolean, event: JsonObject): void => {
    for (const { id } of [...subscriptions.values()].filter(fits)) {
      send({ id, type: "event", event });
    }
  };
  const onDifference = (difference: JsonObject): void =>
    publish(({ type }) => type === "subscribe_entities", difference);
  const onEvent = (event_type: string, data: JsonObject): void =>
    publish((subscription) => subscription.event_type === event_type, { event_type, data });
  house.setMaxListeners(0).on("difference", onDifference).on("event", onEvent);
  socket
    .on("close", () => house.off("difference", onDifference).off("event", onEvent))
    .on("error", () => undefined);

  send({ type: "auth_required", ha_version: "2024.3.3" });
  socket.once("message", (login) => {
    if (objectAt(parseJson(String(login))).access_token !== token) {
      send({ type: "auth_invalid", message: "Invalid access token or password" });
      socket.close();
      return;
    }
    send({ type: "auth_ok", ha_version: "2024.3.3" });
    socket.on("message", (data) => {
      const command = objectAt(parseJson(String(data)));
      for (const reply of repliesTo(house, command, subscriptions)) {
        send({ id: command.id, ...reply });
      }
    });
  });
}

function repliesTo(
  house: House,
  command: JsonObject,
  subscriptions: Map<Json | undefined, JsonObject>,
): JsonObject[] {
  const done = { type: "result", success: true, result: null };
  switch (command.type) {
    case "ping":
      return [{ type: "pong" }];
    case "subscribe_events":
      subscriptions.set(command.id, command);
      return [done];
    case "subscribe_entities":
      subscriptions.set(command.id, command);
      return [done, { type: "event", event: house.snapshot() }];
    case "unsubscribe_events":
      subscriptions.delete(command.subscription);
      return [done];
    case "render_template":
      return [done, { type: "event", event: render(house, String(command.template)) }];
    default:
      try {
        return [{ ...done, result: house.answer(command) }];
      } catch (error) {
        const { code, message } =
          error instanceof HomeError ? error : new HomeError("unknown_error", "Unknown error");
        return [{ type: "result", success: false, error: { code, message } }];
      }
  }
}

/** Knows `states` and `state_attr`, and no more of Jinja. */
function render(house: House, template: string): JsonObject {
  const call = /\{\{ *(?:states|state_attr)\(['"]([\w.]+)['"](?:, *['"](\w+)['"])?\) *\}\}/g;
  const result = template.replace(call, (_, id: string, attribute?: string) => {
    const entity = house.entities.get(id);
    return String(
      (attribute === undefined ? entity?.state : entity?.attributes[attribute]) ?? "unknown",
    );
  });
  return result.includes("{{")
    ? { error: "The demo home knows only states() and state_attr().", level: "ERROR" }
    : { result };
}

async function serveRest(
  house: House,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const [, route, id = ""] = /^\/api\/(\w+)\/?([\w.]*)/.exec(request.url ?? "") ?? [];
  const json = (value: Json): unknown =>
    response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(value));
  const inHours = (hours: number): JsonObject => ({
    dateTime: new Date(Date.now() + hours * 3_600_000).toISOString(),
  });
  if (route === "events") {
    json([{ event: "*", listener_count: 1 }]);
  } else if (route === "calendars") {
    json([{ summary: "Future Event", start: inHours(0.5), end: inHours(1.5) }]);
  } else if (route === "camera_proxy") {
    response.writeHead(200, { "content-type": "image/png" }).end(Buffer.from(PICTURE, "base64"));
  } else if (route === "states" && request.method === "POST") {
    const body = objectAt(parseJson(String(await readBody(request, 2 ** 20))));
    house.set(id, { ...objectAt(body, "attributes"), state: body.state });
    json({ entity_id: id, ...body });
  } else {
    response.writeHead(404).end("404: Not Found");
  }
}
