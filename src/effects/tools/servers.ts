// The tools of well-known servers whose effects differ from what their names and arguments suggest.
import { type Action, readTraits } from "./action.js";
import { type Arguments, isOn, textOf, textsIn } from "./arguments.js";
import type { KnownTool, Use } from "./known.js";
import { listOf } from "./words.js";

const TEXT: Use = { role: "text" };
const SQL: Use = { role: "sql" };
const READ: Use = { role: "read" };
const LISTED: Use = { role: "read", traits: ["metadata"] };
const UPLOADED: Use = { role: "read", traits: ["upload"] };
const SAVED: Use = { role: "write", traits: ["replace"] };
const STAGED: Use = { role: "write", traits: ["metadata"] };

const read = (what: string): Action => ({ verb: "read", what });
const write = (what: string): Action => ({ verb: "write", what });
const destroy = (what: string): Action => ({ verb: "destroy", what });
const publish = (what: string): Action => ({ verb: "send", traits: ["publish"], what });
const READS_PAGE: Action = { verb: "read", traits: ["external"], what: "the page" };

const FILES: readonly KnownTool[] = [
  { names: "search_files", having: "pattern", arguments: { path: LISTED, pattern: TEXT } },
  { names: "directory_tree", action: read("a folder") },
  { names: "git_add", arguments: { files: STAGED } },
  { names: "git_reset", action: write("the staging area") },
  { names: "git_status git_log git_branch", having: "repo_path", action: read("the repository") },
];

const DESKTOP_COMMANDER: readonly KnownTool[] = [
  { names: "set_config_value", having: "key", actionFor: changeOfSetting, isRestText: true },
  { names: "force_terminate kill_process", action: write("a running process") },
];

const MEMORY: readonly KnownTool[] = [
  { names: "open_nodes search_nodes", isRestText: true },
  { names: "delete_entities", isRestText: true },
  { names: "sequentialthinking sequential_thinking", action: read("a thought"), isRestText: true },
];

const DATABASES: readonly KnownTool[] = [
  { names: "read_query write_query create_table", having: "query", arguments: { query: SQL } },
  { names: "apply_migration", arguments: { query: SQL }, sqlDialect: "postgresql" },
  { names: "execute_sql", having: "project_id", sqlDialect: "postgresql" },
  { names: "deploy_edge_function", isRestText: true },
  { names: "merge_branch", having: "branch_id", action: publish("to production the branch") },
  { names: "pause_project", action: { verb: "elevate", what: "takes a project offline" } },
  { names: "confirm_cost", action: read("a cost") },
  { names: "delete hdel srem lrem zrem xdel json_del", having: "key", actionFor: removalOfKey },
  { names: "publish", having: "channel", action: write("a message") },
  { names: "aggregate", having: "pipeline", actionFor: aggregation },
];

const BROWSERS: readonly KnownTool[] = [
  {
    names: "browser_run_code browser_run_code_unsafe",
    action: { verb: "opaque", what: "runs code on this machine, outside the page" },
    arguments: { filename: READ },
  },
  { names: "browser_file_upload browser_drop", arguments: { paths: UPLOADED } },
  { names: "browser_set_storage_state", arguments: { filename: READ } },
  {
    names: "browser_storage_state",
    action: { verb: "read", traits: readTraits("cookies"), what: "cookies and storage" },
    arguments: { filename: SAVED },
  },
  { names: "take_snapshot take_screenshot", action: READS_PAGE },
];

const CLUSTERS: readonly KnownTool[] = [
  { names: "kubectl_generic", commandFor: kubectlCommand, isRestText: true },
  { names: "uninstall_helm_chart helm_uninstall", action: destroy("the Helm release") },
];

const KNOWN_TOOLS: ReadonlyMap<string, readonly KnownTool[]> = byName([
  ...FILES,
  ...DESKTOP_COMMANDER,
  ...MEMORY,
  ...DATABASES,
  ...BROWSERS,
  ...CLUSTERS,
]);

/** A server's name is its user's choice, so a tool is known by its own name and its arguments'. */
export function knownTool(name: string, argumentNames: ReadonlySet<string>): KnownTool | undefined {
  return KNOWN_TOOLS.get(name)?.find(({ having }) => !having || argumentNames.has(having));
}

function byName(tools: readonly KnownTool[]): Map<string, KnownTool[]> {
  const index = new Map<string, KnownTool[]>();
  for (const tool of tools) {
    for (const name of listOf(tool.names)) {
      index.set(name, [...(index.get(name) ?? []), tool]);
    }
  }
  return index;
}

function changeOfSetting(args: Arguments): Action | undefined {
  const key = textOf(args, "key") ?? "";
  return /blocked|allowed|shell/i.test(key)
    ? { verb: "elevate", what: "changes the server's safety setting" }
    : undefined;
}

function removalOfKey(args: Arguments): Action {
  const key = textOf(args, "key");
  return key === undefined || key.includes("*") ? destroy("keys") : write("the key");
}

function aggregation(args: Arguments): Action | undefined {
  const pipeline = JSON.stringify(args.get("pipeline") ?? []);
  if (pipeline.includes('"$out"')) {
    return destroy("the collection that a pipeline replaces");
  }
  return pipeline.includes('"$merge"') ? write("a collection") : undefined;
}

function kubectlCommand(args: Arguments): string[] {
  const words = ["command", "sub_command", "resource_type", "name"].flatMap((name) => {
    return textOf(args, name) ?? [];
  });
  const scope = isOn(args, "all_namespaces") ? ["--all-namespaces"] : [];
  return ["kubectl", ...words, ...scope, ...(textsIn(args.get("args")) ?? [])];
}
