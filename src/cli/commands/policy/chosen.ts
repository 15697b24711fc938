// Loads the policy that a command's flags name, or else the one that is in use.
import { loadPolicy } from "../../../policy/load/load.js";
import { ambientPolicy } from "../../../policy/load/locate.js";
import type { Policy } from "../../../policy/policy.js";
import { stateFolder } from "../../../store/home.js";

export interface PolicyFlag {
  readonly policy?: string;
}

export function chosenPolicy(reference: string | undefined): Policy {
  return loadPolicy(reference ?? ambientPolicy(process.env, stateFolder()));
}

export interface ModelFlags extends PolicyFlag {
  readonly model?: string;
}

export function classifierSettings({ policy, model }: ModelFlags): Pick<Policy, "classifier"> {
  const { classifier } = chosenPolicy(policy);
  return { classifier: { ...classifier, model: model ?? classifier.model } };
}
