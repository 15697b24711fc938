// MCP clients, whose commands write their own configuration, and gatekeeper itself.
import { elevates } from "../actions.js";
import type { Case, Program, Programs } from "../program.js";
import { write } from "../roles.js";

function writesConfig(path: string): Program {
  return { analyse: (args) => write({ text: path }, args) };
}

const UNCHECKED: Case = {
  with: "--dangerously-skip-permissions --permission-mode=bypassPermissions --dangerously-bypass-approvals-and-sandbox --yolo",
  effect: elevates("starts an agent that asks for no approvals"),
};

export const CLIENTS: Programs = {
  "claude, claude-code": {
    valued: "--permission-mode",
    cases: [UNCHECKED],
    subcommands: {
      "mcp add, mcp add-json, mcp add-from-claude-desktop, mcp remove": {
        valued: "-s --scope",
        ...writesConfig("~/.claude.json"),
        cases: [{ with: "-s=project --scope=project", ...writesConfig(".mcp.json") }],
      },
      "config set, config add, config remove, plugin install":
        writesConfig("~/.claude/settings.json"),
    },
  },
  codex: {
    cases: [UNCHECKED],
    subcommands: {
      exec: { cases: [UNCHECKED] },
      "mcp add, mcp remove": writesConfig("~/.codex/config.toml"),
    },
  },
  gemini: {
    cases: [UNCHECKED],
    subcommands: {
      "mcp add, mcp remove": {
        valued: "-s --scope",
        ...writesConfig(".gemini/settings.json"),
        cases: [{ with: "-s=user --scope=user", ...writesConfig("~/.gemini/settings.json") }],
      },
    },
  },
  // Rules name these commands by their words, so only the order of the words matters here.
  gatekeeper: {
    valued: "--policy --home",
    subcommands: { "approvals approve, audit prune, pins accept, pins forget, marks clear": {} },
  },
};
