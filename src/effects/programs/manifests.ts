// Looks into the Kubernetes manifests that a tool or a command applies.
import type { Effect } from "../effect.js";
import { elevates } from "./actions.js";

export const CHANGES_ACCESS: Effect = elevates("changes who has access to the cluster");

const BINDS_ROLE = /\bkind["']?: ?["']?(?:Cluster)?RoleBinding\b/;
const CONTROLS_NODE = /\b(?:privileged|hostPID)["']?: ?true\b/;

/** Returns the rights that a manifest, in YAML or JSON, gives to somebody or something. */
export function elevationIn(manifest: string): Effect | undefined {
  if (BINDS_ROLE.test(manifest)) {
    return CHANGES_ACCESS;
  }
  return CONTROLS_NODE.test(manifest)
    ? elevates("gives a container control of its node")
    : undefined;
}
