// The surroundings of a call that is only being thought about.
import { ClassifierLoader } from "../../../gate/intent/classifier-loader.js";
import { probeText } from "../../../gate/intent/intent-probes.js";
import type { Prober } from "../../../policy/evaluate/escalate.js";
import { type Filesystem, localFilesystem } from "../../../policy/match/filesystem.js";
import { fitOf } from "../../../policy/match/tristate.js";
import type { Policy } from "../../../policy/policy.js";
import { stateFolder } from "../../../store/home.js";
import { warn } from "../../output/exit.js";

export function offlineFilesystem(): Filesystem {
  return localFilesystem({ reserved: [stateFolder()] });
}

/** No stored chat or mark has a say, so the answer is the same on every run. */
export function offlineProber(policy: Policy): (marks?: readonly string[]) => Prober {
  const intent = new ClassifierLoader(stateFolder(), {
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
