// What selectors can find out about one call, beyond the text of its arguments.
import type { CallEffects } from "../../effects/tools/analyse.js";
import type { PathReader } from "./paths.js";

export interface CallView extends CallEffects {
  readonly paths: PathReader;
}
