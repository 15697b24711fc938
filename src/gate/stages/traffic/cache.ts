// Answers a read with what the same user was told a short while ago.
import { isList, objectAt, valueAt } from "../../../json/value.js";
import { amountOf } from "../../../policy/traffic.js";
import { CACHED } from "../../../store/scratch.js";
import { messageOf } from "../../../text/failure.js";
import { formatDuration } from "../../../text/quantity.js";
import type { Answer } from "../../../wire/answer.js";
import { responseFromText, withId, withResult } from "../../../wire/compose.js";
import { needsInput } from "../../../wire/era.js";
import type { Response } from "../../../wire/message.js";
import { type Call, decisionOf, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";

const LARGEST_ANSWER = 2 ** 20;

export function cache({ stores, warn }: Context): Stage {
  return async function cacheStage(call, next) {
    const { cache: lifetime, stale } = decisionOf(call).traffic ?? {};
    const freshMs = amountOf(lifetime);
    if (call.answerKey === undefined || freshMs === 0) {
      return next(call);
    }
    const key = CACHED + call.answerKey;
    const scratch = await stores.scratch();
    const kept = parse(await scratch.get(key));
    if (kept && kept.ageMs < freshMs) {
      return served(call, "cache", kept.response);
    }
    call.served = "miss";
    const answer = await next(call);
    if (isWorthKeeping(answer)) {
      await scratch
        .set(key, `${Date.now()} ${answer.text}`, freshMs + amountOf(stale))
        .catch((error: unknown) => warn(messageOf(error)));
    }
    const isOpen = answer.kind === "refusal" && answer.code === "circuit_open";
    return isOpen && kept && kept.ageMs < freshMs + amountOf(stale)
      ? served(call, "stale", markedStale(kept.response, kept.ageMs))
      : answer;
  };
}

/** After the clock is set back, nobody knows how old an answer is. */
function parse(stored: string | undefined): { ageMs: number; response: Response } | undefined {
  const ageMs = Date.now() - Number.parseInt(stored ?? "", 10);
  return stored !== undefined && ageMs >= 0
    ? { ageMs, response: responseFromText(stored.slice(stored.indexOf(" ") + 1)) }
    : undefined;
}

function served(call: Call, from: Call["served"], response: Response): Response {
  call.served = from;
  call.forwarded = true;
  return withId(response, call.request.id);
}

function isWorthKeeping(answer: Answer): answer is Response {
  const result = answer.kind === "response" ? answer.body.result : undefined;
  return (
    answer.kind === "response" &&
    answer.bytes.length <= LARGEST_ANSWER &&
    result !== undefined &&
    valueAt(result, "isError") !== true &&
    valueAt(result, "resultType") !== "task" &&
    !needsInput(result)
  );
}

function markedStale(response: Response, ageMs: number): Response {
  const result = objectAt(response.body, "result");
  const text = `[Stale: the server is failing, so this is its answer of ${formatDuration(ageMs)} ago.]`;
  return withResult(response, {
    ...result,
    content: isList(result.content) ? [...result.content, { type: "text", text }] : undefined,
    _meta: { ...objectAt(result, "_meta"), "gatekeeper/stale": { ageMs } },
  });
}
