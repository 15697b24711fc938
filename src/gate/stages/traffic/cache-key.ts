// Gives a read the key under which its answer may be cached or merged. The key includes the server's
// generation, which every write replaces, so that no answer is shared across a write.
import { hash, randomUUID } from "node:crypto";
import { canonical } from "../../../json/respell.js";
import { sharesAnswers } from "../../../policy/traffic.js";
import type { EphemeralStore } from "../../../store/ephemeral-store.js";
import { messageOf } from "../../../text/failure.js";
import type { Answer } from "../../../wire/answer.js";
import { isModern } from "../../../wire/era.js";
import { argumentsText, type DecidedCall, isReadOnly, isRepeatable } from "../../call.js";
import { inTurn } from "../../client/message-order.js";
import type { ConnectionDeps } from "../../deps.js";
import type { Next, Stage } from "../../stage.js";

/** This is longer than any answer is kept. If a generation is lost, a new one simply begins. */
const GENERATION_LIFETIME_MS = 50 * 24 * 3_600_000;

export function assignCacheKey({
  server,
  client,
  stores,
  warn,
}: Pick<ConnectionDeps, "server" | "client" | "stores" | "warn">): Stage<DecidedCall> {
  const key = `generation:${hash("sha256", server.identity)}`;

  async function newGeneration(ephemeral: EphemeralStore): Promise<string> {
    const generation = randomUUID();
    await ephemeral.set(key, generation, GENERATION_LIFETIME_MS);
    return generation;
  }

  async function read(call: DecidedCall, next: Next<DecidedCall>): Promise<Answer> {
    const ephemeral = await stores.ephemeral();
    const findOrBegin = async (): Promise<string> =>
      (await ephemeral.get(key)) ?? newGeneration(ephemeral);
    // Reads that all find no generation have to agree on the first one, so they take a lock.
    const generation =
      (await inTurn(call.sender.turn, () => ephemeral.get(key))) ??
      (await ephemeral.withLock([`lock:${key}`], findOrBegin));
    return next({ ...call, cacheKey: cacheKeyOf(call, generation, client.roots) });
  }

  async function write(call: DecidedCall, next: Next<DecidedCall>): Promise<Answer> {
    const ephemeral = await stores.ephemeral();
    await inTurn(call.sender.turn, () => newGeneration(ephemeral));
    try {
      return await next(call);
    } finally {
      // A read that overlapped the write may have seen the state before it or after it.
      await newGeneration(ephemeral).catch((error: unknown) => warn(messageOf(error)));
    }
  }

  return function cacheKeyStage(call, next) {
    if (!call.policy.sharesAnswers) {
      return next(call);
    }
    if (!isReadOnly(call)) {
      return write(call, next);
    }
    const isShared = sharesAnswers(call.decision.traffic) && isRepeatable(call);
    return isShared ? read(call, next) : next(call);
  };
}

function cacheKeyOf(call: DecidedCall, generation: string, roots: readonly string[]): string {
  const { outgoing, subject, sender } = call;
  const facts = [generation, sender.user, roots, isModern(outgoing), outgoing.method];
  return hash("sha256", JSON.stringify([facts, subject.name]) + canonical(argumentsText(outgoing)));
}
