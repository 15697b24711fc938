// The policy file that `install` writes for a user who has none.
import { readFileSync, statSync } from "node:fs";

const STARTER = `# Your gatekeeper policy. An edit applies from the next call, with no restart.
# Run "gatekeeper policy check" after an edit.
version: 1

# The recommended rules decide whatever your own rules don't.
extends: recommended

rules:
  # Keep this line first, so that no rule of yours can open up ~/.ssh and the like.
  - include: credentials

  # Your rules go here, and the first one that matches decides. Its tier is "prohibited" to
  # refuse the call, "confirmed" to ask you, or "logged" to let it run even where the
  # recommended rules would ask. For example:
  # - { tool: write_file, tier: prohibited, reason: Nothing may be written. }
  # - { server: github, tool: "merge_*", tier: confirmed }
`;

const HOME_COMMENT = `
  # A Home Assistant server can open doors, so it has rules of its own. They decide all of its
  # calls: put a rule of yours for such a server above them.
`;

/** `homeRules` are rules for Home Assistant's servers, each as one line of YAML. */
export function starterPolicy(homeRules: readonly string[] = []): string {
  const lines = homeRules.map((rule) => `  ${rule}\n`);
  return lines.length === 0 ? STARTER : STARTER + HOME_COMMENT + lines.join("");
}

/** Such a file is known to be valid and to name no secret, without being parsed. */
export function isUneditedStarter(file: string): boolean {
  try {
    return statSync(file).size === STARTER.length && readFileSync(file, "utf8") === STARTER;
  } catch {
    return false;
  }
}
