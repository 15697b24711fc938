// The library's `decide`, which can't wait for a parser to load and so brings the shell's with it.
import { NO_ANALYSERS } from "../effects/analyser-loader.js";
import type { Analysers } from "../effects/languages.js";
import { analyseCommand } from "../effects/shell/analyse.js";
import { type Decision, decide as decideWith } from "./evaluate/decide.js";
import { type Filesystem, localFilesystem } from "./match/filesystem.js";
import type { Policy } from "./policy.js";
import type { Subject } from "./rule.js";

/** SQL is opaque unless `analysers` is the result of `loadAnalysers`. */
export function decide(
  policy: Policy,
  subject: Subject,
  filesystem: Filesystem = localFilesystem(),
  analysers: Analysers = { ...NO_ANALYSERS, command: analyseCommand },
): Decision {
  return decideWith(policy, subject, filesystem, analysers);
}
