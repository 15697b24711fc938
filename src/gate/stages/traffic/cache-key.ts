// A write begins a new generation of a server's answers. None is shared between generations.
import { hash, randomUUID } from "node:crypto";
import { canonical } from "../../../json/respell.js";
import { sharesAnswers } from "../../../policy/traffic.js";
import type { Scratch } from "../../../store/scratch.js";
import { messageOf } from "../../../text/failure.js";
import { isModern } from "../../../wire/era.js";
import {
  argumentsText,
  type Call,
  decisionOf,
  inTurn,
  isReadOnly,
  isRepeatable,
  type Stage,
} from "../../call.js";
import type { Context } from "../../deps.js";

/** Longer than any answer is kept. A generation that is lost is followed by a new one. */
const LIFETIME_MS = 50 * 24 * 3_600_000;

export function noticeWrites(context: Context): Stage {
  const { server, stores, warn } = context;
  const key = `generation:${hash("sha256", server.identity)}`;

  async function advance(scratch: Scratch): Promise<string> {
    const generation = randomUUID();
    await scratch.set(key, generation, LIFETIME_MS);
    return generation;
  }

  /** Reads that all find none have to agree on one. */
  function begin(scratch: Scratch): Promise<string> {
    return scratch.alone([`lock:${key}`], async () => (await scratch.get(key)) ?? advance(scratch));
  }

  return async function generationStage(call, next) {
    const isShared = sharesAnswers(decisionOf(call).traffic) && isRepeatable(call);
    if (!call.policy.sharesAnswers || (isReadOnly(call) && !isShared)) {
      return next(call);
    }
    const scratch = await stores.scratch();
    if (isShared) {
      const generation = (await inTurn(call, () => scratch.get(key))) ?? (await begin(scratch));
      call.answerKey = answerKeyOf(call, generation, context);
      return next(call);
    }
    await inTurn(call, () => advance(scratch));
    const answer = await next(call);
    // A read that overlapped the write may have seen either side of it.
    await advance(scratch).catch((error: unknown) => warn(messageOf(error)));
    return answer;
  };
}

/** Equal for two calls if one's answer may be given to the other. */
function answerKeyOf(call: Call, generation: string, { client }: Context): string {
  const { outgoing, subject } = call;
  const facts = [generation, client.user, client.roots, isModern(outgoing), outgoing.method];
  return hash("sha256", JSON.stringify([facts, subject.name]) + canonical(argumentsText(outgoing)));
}
