// What a policy says about tools and programs that gatekeeper does not know, or guesses wrong.
import type { ProgramHint } from "../effects/languages.js";
import type { ToolHint } from "../effects/tools/hint.js";
import { compileGlobs } from "./match/glob.js";
import type { EffectHintsSpec } from "./schema/effects.js";

export interface EffectHints {
  /** Returns the first hint that names this tool. */
  readonly forTool: (server: string, tool: string) => ToolHint | undefined;
  readonly programs: readonly ProgramHint[];
}

/** The specs are in the order of their files, with the policy's own first. */
export function compileEffectHints(specs: readonly (EffectHintsSpec | undefined)[]): EffectHints {
  const tools = specs
    .flatMap((spec) => spec?.tools ?? [])
    .map(({ server, tool, ...hint }) => ({
      isServer: server && compileGlobs(server),
      isTool: compileGlobs(tool),
      hint,
    }));
  return {
    forTool: (server, tool) =>
      tools.find(({ isServer, isTool }) => isTool(tool) && (isServer?.(server) ?? true))?.hint,
    programs: specs.flatMap((spec) => spec?.programs ?? []),
  };
}
