// Answers a read with what the same user was told a short while ago.
import { isList, objectAt, valueAt } from "../../../json/value.js";
import { amountOf } from "../../../policy/traffic.js";
import { CACHED } from "../../../store/ephemeral-store.js";
import { messageOf } from "../../../text/failure.js";
import { formatDuration } from "../../../text/quantity.js";
import type { Answer } from "../../../wire/answer.js";
import { responseFromText, withId, withResult } from "../../../wire/compose.js";
import { needsInput } from "../../../wire/era.js";
import type { Response } from "../../../wire/message.js";
import type { DecidedCall } from "../../call.js";
import type { GateDeps } from "../../deps.js";
import type { Stage } from "../../stage.js";

const MAX_ANSWER_BYTES = 2 ** 20;

export function cache({ stores, warn }: Pick<GateDeps, "stores" | "warn">): Stage<DecidedCall> {
  return async function cacheStage(call, next) {
    const { cache: lifetime, stale } = call.decision.traffic ?? {};
    const freshMs = amountOf(lifetime);
    if (call.cacheKey === undefined || freshMs === 0) {
      return next(call);
    }
    const key = CACHED + call.cacheKey;
    const ephemeral = await stores.ephemeral();
    const kept = parse(await ephemeral.get(key));
    if (kept && kept.ageMs < freshMs) {
      return serveFrom(call, "cache", kept.response);
    }
    call.delivery.served = "miss";
    const answer = await next(call);
    if (isWorthKeeping(answer)) {
      await ephemeral
        .set(key, `${Date.now()} ${answer.text}`, freshMs + amountOf(stale))
        .catch((error: unknown) => warn(messageOf(error)));
    }
    const isOpen = answer.kind === "refusal" && answer.code === "circuit_open";
    return isOpen && kept && kept.ageMs < freshMs + amountOf(stale)
      ? serveFrom(call, "stale", markedStale(kept.response, kept.ageMs))
      : answer;
  };
}

/** An answer from the future is not used: the clock has been set back, so its age is unknown. */
function parse(stored: string | undefined): { ageMs: number; response: Response } | undefined {
  const ageMs = Date.now() - Number.parseInt(stored ?? "", 10);
  return stored !== undefined && ageMs >= 0
    ? { ageMs, response: responseFromText(stored.slice(stored.indexOf(" ") + 1)) }
    : undefined;
}

function serveFrom(call: DecidedCall, from: "cache" | "stale", response: Response): Response {
  call.delivery.served = from;
  call.delivery.isForwarded = true;
  return withId(response, call.request.id);
}

function isWorthKeeping(answer: Answer): answer is Response {
  const result = answer.kind === "response" ? answer.body.result : undefined;
  return (
    answer.kind === "response" &&
    answer.bytes.length <= MAX_ANSWER_BYTES &&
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
