// The surroundings of a call that is only being thought about.
import { Intent } from "../../gate/intent.js";
import { probeText } from "../../gate/probing.js";
import { fitOf } from "../../policy/fit.js";
import { localPlaces, type Places } from "../../policy/places.js";
import type { Policy } from "../../policy/policy.js";
import type { Prober } from "../../policy/raise.js";
import { stateFolder } from "../../store/home.js";
import { warn } from "../exit.js";

export function offlinePlaces(): Places {
  return localPlaces({ reserved: [stateFolder()] });
}

/** No stored chat or mark has a say, so the answer is the same on every run. */
export function offlineProber(policy: Policy): (marks?: readonly string[]) => Prober {
  const intent = new Intent(stateFolder(), {
    get: async () => undefined,
    update: async (_id, _lifetime, change) => change(undefined)[1],
  });
  const probing = { intent, policy, warn, chat: "", onReading: () => undefined };
  return (marks = []) =>
    async (probe, args) =>
      probe.kind === "after"
        ? {
            fit: fitOf(
              probe.marks.every((mark) => marks.some((set) => set.toLowerCase() === mark)),
            ),
          }
        : probeText(probe, args, probing);
}
