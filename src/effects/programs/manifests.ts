// Looks into the Kubernetes manifests that a tool or a command applies.

/** Whether a manifest, in YAML or JSON, gives a role to somebody. */
export function bindsRole(manifest: string): boolean {
  return /\bkind["']?: ?["']?(?:Cluster)?RoleBinding\b/.test(manifest);
}
