// The user's own policy file, which `install` creates and has the entries follow.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ownPolicyFile } from "../policy/load/locate.js";
import { starterPolicy } from "../policy/load/starter.js";
import { createStateFolder } from "../store/home.js";
import type { Edit, Entry } from "./entry.js";
import { canFollow, policyChoiceOf } from "./entry-policy.js";
import { homeRuleFor } from "./home-servers.js";
import { dropLegacyPolicyEdits } from "./legacy-policy.js";
import { ownCommandOf } from "./wrapping.js";

export class UserPolicy {
  /** Where the file is created. */
  readonly file: string;
  /** The lines of YAML that the file gets for Home Assistant's servers. */
  readonly homeRules: readonly string[];
  readonly #stateFolder: string;

  /** `entries` are those of every config, since the file is written only once. */
  constructor(stateFolder: string, entries: readonly Entry[]) {
    this.file = join(stateFolder, "policy.yaml");
    this.#stateFolder = stateFolder;
    this.homeRules = [...new Set(entries.flatMap((entry) => homeRuleFor(entry) ?? []))];
  }

  /** Whether the file does not exist, although one of the entries would follow it. */
  isMissingFor(entries: readonly Entry[]): boolean {
    const wouldFollow = (entry: Entry): boolean => {
      const { home, named } = policyChoiceOf(entry);
      return ownCommandOf(entry) === "wrap" && !named && home === this.#stateFolder;
    };
    return ownPolicyFile(this.#stateFolder) === undefined && entries.some(wouldFollow);
  }

  /** Takes out a `--policy` that an earlier install chose, if the user's file can replace it. */
  followEdits(entry: Entry): Edit[] {
    const edits = dropLegacyPolicyEdits(entry);
    if (edits.length === 0) {
      return [];
    }
    const { home } = policyChoiceOf(entry);
    const existing = ownPolicyFile(home);
    const isReplaced = existing ? canFollow(entry, existing) : home === this.#stateFolder;
    return isReplaced ? edits : [];
  }

  /** Throws if the file has appeared meanwhile, and leaves that one as it is. */
  create(): void {
    createStateFolder(this.#stateFolder);
    writeFileSync(this.file, starterPolicy(this.homeRules), { flag: "wx", mode: 0o600 });
  }
}
