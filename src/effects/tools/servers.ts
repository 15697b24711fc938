// The tools of well-known servers whose effects differ from what their names and arguments suggest.
import { valueAt } from "../../json/value.js";
import type { Effect } from "../effect.js";
import { CHANGES_ACCESS, elevationIn } from "../programs/manifests.js";
import type { Action } from "./action.js";
import { type Arguments, isOn, textOf, textsIn } from "./arguments.js";
import { BROWSERS } from "./browsers.js";
import {
  destroy,
  type KnownTool,
  LISTED,
  publish,
  READ,
  read,
  SAVED,
  SQL,
  STAGED,
  TEXT,
  write,
} from "./known.js";
import { within } from "./values.js";
import { listOf } from "./words.js";

const FILESYSTEM: readonly KnownTool[] = [
  { names: "search_files", having: "pattern", arguments: { path: LISTED } },
];

const GIT: readonly KnownTool[] = [
  { names: "git_add", arguments: { files: STAGED } },
  { names: "git_reset", action: write("the staging area") },
  { names: "git_branch", having: "branch_type", action: read("the branches") },
  { names: "git_clean", action: destroy("untracked files") },
  { names: "git_show", effectsFor: fileAtRevision },
];

const DESKTOP_COMMANDER: readonly KnownTool[] = [
  { names: "start_search", action: read("files") },
  { names: "set_config_value", having: "key", actionFor: changeOfSetting, isRestText: true },
  { names: "force_terminate kill_process", action: write("the running process") },
];

const MEMORY: readonly KnownTool[] = [
  { names: "open_nodes delete_entities delete_observations", isRestText: true },
  { names: "sequentialthinking sequential_thinking", action: read("a thought"), isRestText: true },
];

const SQL_SERVERS: readonly KnownTool[] = [
  { names: "read_query write_query create_table", having: "query", arguments: { query: SQL } },
];

const SUPABASE: readonly KnownTool[] = [
  { names: "apply_migration", arguments: { query: SQL }, sqlDialect: "postgresql" },
  { names: "execute_sql", having: "project_id", sqlDialect: "postgresql" },
  // Logs are queried in another dialect, on a store that can't be changed.
  { names: "query_logs", having: "project_id", isRestText: true },
  { names: "deploy_edge_function", isRestText: true },
  { names: "merge_branch", having: "branch_id", action: publish("the migrations of branch") },
  { names: "pause_project", action: { verb: "elevate", what: "takes offline the project" } },
];

const REDIS: readonly KnownTool[] = [
  { names: "delete json_del", having: "key", actionFor: removalOfKey },
  { names: "publish", having: "channel", action: write("a message") },
  { names: "hget hgetall hexists lrange llen smembers zrange xrange dbsize", action: read("key") },
];

const MONGODB: readonly KnownTool[] = [
  { names: "delete_many", having: "collection", action: destroy("documents") },
  { names: "aggregate", having: "pipeline", actionFor: aggregation },
];

const NOTION: readonly KnownTool[] = [
  { names: "api_post_search", action: read("pages") },
  { names: "api_patch_page api_update_a_block", actionFor: archiving },
  { names: "api_update_page_markdown notion_update_page", actionFor: replacing },
];

const GMAIL: readonly KnownTool[] = [
  { names: "modify_email batch_modify_emails", actionFor: labelling },
  {
    names: "create_filter",
    having: "criteria",
    actionFor: filtering,
    effectsFor: forwarding,
    isRestText: true,
  },
  {
    names: "download_attachment",
    having: "save_path",
    action: write("attachment"),
    arguments: { save_path: { role: "folder" }, filename: SAVED },
  },
];

const KUBERNETES: readonly KnownTool[] = [
  { names: "kubectl_generic", commandFor: kubectlCommand, isRestText: true },
  {
    names: "kubectl_apply kubectl_create kubectl_delete",
    actionFor: changeOfAccess,
    arguments: { filename: READ, from_file: READ, from_file_content: TEXT, command: TEXT },
  },
  { names: "resources_create_or_update", actionFor: changeOfAccess },
  { names: "kubectl_context", action: write("the current context"), actionFor: contextOperation },
  {
    names: "configuration_view",
    action: { verb: "read", traits: ["secret"], what: "the kubeconfig" },
  },
  { names: "kubectl_scale resources_scale", actionFor: scaling },
  { names: "node_management", actionFor: draining },
  { names: "uninstall_helm_chart helm_uninstall", action: destroy("the Helm release") },
];

const DOCKER: readonly KnownTool[] = [
  { names: "remove_image", having: "image", action: write("the image") },
  { names: "deploy_compose", action: write("the containers of"), isRestText: true },
];

const KNOWN_TOOLS: ReadonlyMap<string, readonly KnownTool[]> = byName([
  ...FILESYSTEM,
  ...GIT,
  ...DESKTOP_COMMANDER,
  ...MEMORY,
  ...SQL_SERVERS,
  ...SUPABASE,
  ...REDIS,
  ...MONGODB,
  ...NOTION,
  ...GMAIL,
  ...BROWSERS,
  ...KUBERNETES,
  ...DOCKER,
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

/** `git show HEAD:.env` prints that file. */
function fileAtRevision(args: Arguments): Effect[] {
  const path = /^[^:]*:([^/].*)$/s.exec(textOf(args, "revision", "object", "ref") ?? "")?.[1];
  return path === undefined
    ? []
    : [{ verb: "read", path: within(textOf(args, "repo_path"), path) }];
}

/** In Notion's API, `archived` is the older name of `in_trash`. */
function archiving(args: Arguments): Action | undefined {
  return isOn(args, "archived") ? destroy(args.has("page_id") ? "page" : "block") : undefined;
}

/** Without this flag, Notion refuses an edit that would delete a page's children. */
function replacing(args: Arguments): Action | undefined {
  const flags = [...args.values()].map((value) => valueAt(value, "allow_deleting_content"));
  return flags.includes(true) || isOn(args, "allow_deleting_content")
    ? destroy("the content and the children of page")
    : undefined;
}

function labelling(args: Arguments): Action | undefined {
  const labels = ["add_label_ids", "label_ids"].flatMap((name) => textsIn(args.get(name)) ?? []);
  return labels.includes("TRASH") ? destroy("mail") : undefined;
}

function filtering(args: Arguments): Action | undefined {
  const labels = textsIn(valueAt(args.get("action"), "addLabelIds")) ?? [];
  return labels.includes("TRASH") ? destroy("future mail that fits a filter") : undefined;
}

function forwarding(args: Arguments): Effect[] {
  const recipient = valueAt(args.get("action"), "forward");
  if (typeof recipient !== "string" || recipient === "") {
    return [];
  }
  return [
    { verb: "elevate", what: "forwards future mail" },
    { verb: "send", traits: ["message"], recipient },
  ];
}

function scaling(args: Arguments): Action | undefined {
  const isStopped = textOf(args, "replicas", "scale") === "0";
  return isStopped ? { verb: "elevate", what: "stops every replica of" } : undefined;
}

function changeOfAccess(args: Arguments): Action | undefined {
  return /rolebinding/i.test(textOf(args, "resource_type") ?? "")
    ? CHANGES_ACCESS
    : elevationIn(textOf(args, "manifest", "resource") ?? "");
}

function contextOperation(args: Arguments): Action | undefined {
  return textOf(args, "operation") === "set" ? undefined : read("the contexts");
}

function draining(args: Arguments): Action | undefined {
  return textOf(args, "operation") === "drain" ? destroy("the pods on node") : undefined;
}
