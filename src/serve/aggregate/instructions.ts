// Joins the instructions of several servers into one text for the model.
import { INSTRUCTIONS } from "../../state/pins.js";
import type { SharedState } from "../../state/shared-state.js";
import { exposed } from "../../text/visible.js";
import type { BackendConfig } from "../backends/config.js";

/** No server has started when a client shakes hands, so this uses what was pinned on an earlier run. */
export async function pinnedInstructions(
  configs: readonly BackendConfig[],
  pins: SharedState["pins"],
): Promise<string | undefined> {
  const sections = await Promise.all(
    configs.map(async ({ name, prefix }) => {
      const stored = await pins.get(name).catch(() => undefined);
      const text = stored?.pinned[INSTRUCTIONS];
      const heading = prefix === undefined ? "" : `## The tools that begin with ${prefix}__\n`;
      return typeof text === "string" && text !== "" ? heading + exposed(text) : [];
    }),
  );
  return sections.flat().join("\n\n") || undefined;
}
