// Answers a rule's probes for a call that is only being thought about.
import { Intent } from "../../gate/intent.js";
import { probeText } from "../../gate/probing.js";
import type { Policy } from "../../policy/policy.js";
import type { Prober } from "../../policy/raise.js";
import { stateFolder } from "../../store/home.js";
import { warn } from "../exit.js";

/** No chat has a say, so the answer is the same on every run. */
export function offlineProber(policy: Policy): Prober {
  const intent = new Intent(stateFolder(), {
    get: async () => undefined,
    update: async (_id, _lifetime, change) => change(undefined)[1],
  });
  return (probe, args) =>
    probeText(probe, args, { intent, policy, warn, chat: "", onReading: () => undefined });
}
