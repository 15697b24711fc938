// Joins the instructions of several servers into one text for the model.
import { findersFor } from "../../gate/filter/mask-payload.js";
import { guardsOfServer } from "../../gate/server/listed-tool.js";
import { INSTRUCTIONS } from "../../state/pins.js";
import { maskSpans } from "../../text/spans.js";
import { exposed } from "../../text/visible.js";
import type { BackendConfig } from "../backends/config.js";
import type { BackendRegistry } from "../backends/registry.js";

/** No server has started when a client shakes hands, so this uses what was pinned on an earlier run. */
export async function pinnedInstructions(
  registry: BackendRegistry,
  roles: readonly string[] | undefined,
): Promise<string | undefined> {
  const { gate, configs } = registry;

  async function sectionOf(config: BackendConfig): Promise<string[]> {
    const { name, prefix } = config;
    const stored = await gate.shared.pins.get(name).catch(() => undefined);
    const text = stored?.pinned[INSTRUCTIONS];
    if (typeof text !== "string" || text === "") {
      return [];
    }
    // This text comes from the store, so no connection's message filter has seen it.
    const guards = guardsOfServer(gate.policy, name, roles);
    const finders = findersFor(guards, gate.policy, registry.secretsOf(config));
    const shown = gate.dryRun ? text : maskSpans(text, finders);
    const heading = prefix === undefined ? "" : `## The tools that begin with ${prefix}__\n`;
    return [heading + exposed(shown)];
  }

  return (await Promise.all(configs.map(sectionOf))).flat().join("\n\n") || undefined;
}
