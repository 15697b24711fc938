// The surroundings of a call that `policy explain`, `test` or `replay` only thinks about.
import { AnalyserLoader } from "../../../effects/analyser-loader.js";
import { ClassifierLoader } from "../../../gate/intent/classifier-loader.js";
import { probeText } from "../../../gate/intent/intent-probes.js";
import type { OfflineSetting } from "../../../gate/offline.js";
import { localFilesystem } from "../../../policy/match/filesystem.js";
import { toTristate } from "../../../policy/match/tristate.js";
import type { Policy } from "../../../policy/policy.js";
import { stateFolder } from "../../../store/home.js";
import { warn } from "../../output/exit.js";

/**
 * Returns the setting for a connection that has the given marks. No stored chat or mark has a say,
 * so the answer is the same on every run.
 */
export function offlineSettings(policy: Policy): (marks?: readonly string[]) => OfflineSetting {
  const filesystem = localFilesystem({ reserved: [stateFolder()] });
  const classifier = new ClassifierLoader(stateFolder(), {
    get: async () => undefined,
    update: async (_id, _lifetime, change) => change(undefined)[1],
  });
  const analysers = new AnalyserLoader(warn);
  const context = { classifier, policy, warn, chat: "", onReading: () => undefined };
  return (marks = []) => {
    const isSet = (mark: string): boolean =>
      marks.some((set) => set.toLowerCase() === mark.toLowerCase());
    return {
      policy,
      filesystem,
      analysers,
      prober: async (probe, args) =>
        probe.kind === "after"
          ? { fit: toTristate(probe.marks.every(isSet)) }
          : probeText(probe, args, context),
    };
  };
}
