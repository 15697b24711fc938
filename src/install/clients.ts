// Where MCP clients keep their configuration.
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

export interface ConfigFile {
  readonly client: string;
  readonly file: string;
  /** True for a config in the working directory, which someone else may have written. */
  readonly isInProject: boolean;
}

export function findConfigs(env: NodeJS.ProcessEnv = process.env): ConfigFile[] {
  const found = new Map<string, ConfigFile>();
  const add = (table: Readonly<Record<string, readonly string[]>>, isInProject: boolean): void => {
    for (const [client, files] of Object.entries(table)) {
      for (const file of files.filter(existsSync).filter((one) => !found.has(realpathSync(one)))) {
        found.set(realpathSync(file), { client, file, isInProject });
      }
    }
  };
  const here = (path: string): string[] => [join(process.cwd(), path)];
  add(userConfigs(env), false);
  add(
    {
      "Claude Code": here(".mcp.json"),
      Cursor: here(".cursor/mcp.json"),
      "VS Code": here(".vscode/mcp.json"),
      Codex: here(".codex/config.toml"),
      "Gemini CLI": here(".gemini/settings.json"),
      Zed: here(".zed/settings.json"),
    },
    true,
  );
  return [...found.values()];
}

function userConfigs(env: NodeJS.ProcessEnv): Record<string, string[]> {
  const home = homedir();
  const dotConfig = env.XDG_CONFIG_HOME || join(home, ".config");
  // The folders of every operating system are tried, because one that does not exist costs nothing.
  const appData = [
    dotConfig,
    join(home, "Library/Application Support"),
    env.APPDATA ?? join(home, "AppData/Roaming"),
  ];
  const inAppData = (path: string): string[] => appData.map((folder) => join(folder, path));
  const desktop = "Claude/claude_desktop_config.json";
  const packages = join(env.LOCALAPPDATA ?? join(home, "AppData/Local"), "Packages");
  const fromStore = (existsSync(packages) ? readdirSync(packages) : []).filter((name) =>
    name.startsWith("Claude_"),
  );
  return {
    "Claude Desktop": [
      ...inAppData(desktop),
      join(dotConfig, desktop.toLowerCase()),
      ...fromStore.map((name) => join(packages, name, "LocalCache/Roaming", desktop)),
    ],
    "Claude Code": [join(env.CLAUDE_CONFIG_DIR || home, ".claude.json")],
    Cursor: [join(home, ".cursor/mcp.json")],
    "VS Code": [...inAppData("Code/User/mcp.json"), join(home, ".copilot/mcp-config.json")],
    Windsurf: [
      join(home, ".codeium/windsurf/mcp_config.json"),
      join(dotConfig, "devin/mcp_config.json"),
    ],
    Codex: [join(env.CODEX_HOME || join(home, ".codex"), "config.toml")],
    "Gemini CLI": [join(home, ".gemini/settings.json")],
    Zed: [join(dotConfig, "zed/settings.json"), ...inAppData("Zed/settings.json")],
  };
}
