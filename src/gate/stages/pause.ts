// Refuses every call while a person has paused gatekeeper.
import { refuse } from "../../wire/answer.js";
import type { Stage } from "../call.js";
import type { Context } from "../deps.js";

const PAUSED = refuse(
  "paused",
  'The user has paused all calls. Stop, and wait until they run "gatekeeper resume".',
);

export function obeyPause({ stores: { pause } }: Context): Stage {
  return function pauseStage(call, next) {
    const goOn = (isOn: boolean): ReturnType<Stage> => (isOn ? PAUSED : next(call));
    const isOn = pause.isOn();
    return typeof isOn === "boolean" ? goOn(isOn) : isOn.then(goOn);
  };
}
