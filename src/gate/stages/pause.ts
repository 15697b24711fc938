// Refuses every call while a person has paused gatekeeper. Each phase that can wait checks again.
import { type Answer, refuse } from "../../wire/answer.js";
import type { GateDeps } from "../deps.js";
import type { Stage } from "../stage.js";

const PAUSED = refuse(
  "paused",
  'The user has paused all calls. Stop, and wait until they run "gatekeeper resume".',
);

export function obeyPause<Call>({ stores }: Pick<GateDeps, "stores">): Stage<Call> {
  return function pauseStage(call, next) {
    const proceed = (isPaused: boolean): Answer | Promise<Answer> =>
      isPaused ? PAUSED : next(call);
    const isPaused = stores.pause.isOn();
    return typeof isPaused === "boolean" ? proceed(isPaused) : isPaused.then(proceed);
  };
}
