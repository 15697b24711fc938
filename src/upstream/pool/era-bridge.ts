// Carries a request between a client and a server of different eras.
import { type JsonObject, mapMembers, membersOf, objectAt, valueAt } from "../../json/value.js";
import { type Answer, CANCELLED, refuse } from "../../wire/answer.js";
import { freshId, withBody, withId, withParams, withResult } from "../../wire/compose.js";
import { LOG_LEVEL, modernMeta, needsInput, termsOfResult } from "../../wire/era.js";
import { ErrorCode, type Request, type Response } from "../../wire/message.js";

type Send = (request: Request) => Promise<Answer>;

export interface LegacyClient {
  readonly capabilities: JsonObject;
  readonly logLevel: string | undefined;
  /** Resolves to undefined if the request was cancelled meanwhile. */
  readonly ask: (method: string, params: JsonObject) => Promise<Response | undefined>;
}

const MAX_ROUNDS = 10;

/** Sends a modern client's request. The server was told of no capabilities, so it asks nothing back. */
export async function toLegacyServer(request: Request, send: Send): Promise<Answer> {
  const _meta = mapMembers(objectAt(request.params, "_meta"), (value, key) =>
    key.startsWith("io.modelcontextprotocol/") ? undefined : value,
  );
  const answer = await send(withParams(request, { ...request.params, _meta }));
  if (answer.kind !== "response") {
    return answer;
  }
  const { result, error } = answer.body;
  if (valueAt(error, "code") === ErrorCode.legacyNoSuchResource) {
    const modern = { ...objectAt(error), code: ErrorCode.invalidParams };
    return withBody(answer, { ...answer.body, error: modern });
  }
  return result ? withResult(answer, { ...objectAt(result), ...termsOfResult(request) }) : answer;
}

/** Sends a legacy client's request. Each `inputRequests` of the server becomes requests to the client. */
export async function toModernServer(
  request: Request,
  send: Send,
  client: LegacyClient,
): Promise<Answer> {
  const _meta = {
    ...objectAt(request.params, "_meta"),
    ...modernMeta(client.capabilities),
    [LOG_LEVEL]: client.logLevel,
  };
  const first = withParams(request, { ...request.params, _meta });
  let answer = await send(first);
  for (let round = 1; answer.kind === "response" && needsInput(answer.body.result); round++) {
    if (round === MAX_ROUNDS) {
      return refuse("upstream_failed", `The server still had questions after ${round} rounds.`);
    }
    const { inputRequests, requestState } = objectAt(answer.body, "result");
    const input = await collectInput(objectAt(inputRequests), client);
    if (input.kind !== "input") {
      return input;
    }
    const params = { ...first.params, inputResponses: input.responses, requestState };
    answer = await send(withId(withParams(first, params), freshId()));
  }
  return answer;
}

/** Asks the client one request at a time. Resolves to the call's answer if the client gives no result. */
async function collectInput(
  inputRequests: JsonObject,
  client: LegacyClient,
): Promise<{ kind: "input"; responses: JsonObject } | Answer> {
  const responses: [string, JsonObject][] = [];
  for (const [key, inputRequest] of membersOf(inputRequests)) {
    const method = String(valueAt(inputRequest, "method"));
    const response = await client.ask(method, objectAt(inputRequest, "params"));
    if (!response) {
      return CANCELLED;
    }
    if (response.body.result === undefined) {
      return refuse("denied", `The server needs an answer to ${method}, and the client gave none.`);
    }
    responses.push([key, objectAt(response.body, "result")]);
  }
  return { kind: "input", responses: Object.fromEntries(responses) };
}
