import { analyse, briefly } from "../../support/tool-calls.js";

const REPO = { owner: "acme", repo: "app" };

test.each([
  ["read_file", { path: "~/a" }, "read ~/a"],
  ["read_file", { PATH: "a" }, "read a"],
  ["read_file", { target_file: "a" }, "read a"],
  ["read_multiple_files", { paths: ["a", "b"] }, "read a; read b"],
  ["read_multiple_files", { paths: '["a","b"]' }, "read a; read b"],
  ["compare_files", { file1: "a", fileB: "b" }, "read a; read b"],
  ["list_directory", { path: "~" }, "read+metadata ~"],
  ["directory_tree", { path: "~" }, "read+metadata ~"],
  ["search_files", { path: "~", pattern: "*.pem" }, "read+metadata ~"],
  ["Glob", { pattern: "~/.ssh/*" }, "read+metadata ~/.ssh/*"],
  ["grep", { path: "docs", pattern: "~/.ssh" }, "read+recursive+hidden docs"],
  ["start_search", { path: "~", pattern: "key" }, "read+metadata ~"],
  ["start_search", { path: "~", searchType: "content", includeHidden: false }, "read+recursive ~"],
  [
    "start_search",
    { path: "~", searchType: "content", includeHidden: true },
    "read+recursive+hidden ~",
  ],
  ["write_file", { path: "a", content: "/etc/passwd" }, "write+replace a"],
  ["write_file", { path: "a", mode: "append" }, "write a"],
  [
    "edit_file",
    { path: "a", edits: [{ oldText: "~/.ssh", newText: "https://a.example" }] },
    "write a",
  ],
  ["str_replace_editor", { command: "view", path: "a" }, "read a"],
  ["str_replace_editor", { command: "create", path: "a", file_text: "x" }, "write+replace a"],
  ["create_directory", { path: "a" }, "write+metadata a"],
  ["move_file", { source: "a", destination: "b" }, "write+move+recursive a; write+replace b"],
  ["rename", { from: "a", to: "b" }, "write+move+recursive a; write+replace b"],
  ["copy_file", { src: "a", dst: "b" }, "read+recursive+hidden a; write+replace b"],
  ["delete_file", { path: "a" }, "destroy a"],
  ["remove", { path: "a" }, "destroy+recursive a"],
  ["delete_project", { path: "a" }, "destroy; destroy+recursive a"],
  ["delete_worksheet", { filepath: "a.xlsx" }, "destroy; write a.xlsx"],
  ["create_chart", { filepath: "a.xlsx" }, "write a.xlsx"],
  ["remove_duplicates", { file_path: "a.xlsx" }, "write a.xlsx"],
  ["extract", { path: "a.zip", destination: "out" }, "read a.zip; write+replace out"],
  ["browser_cookie_set", { name: "a", path: "/" }, "write"],
  ["browser_route", { pattern: "/login/**" }, "write"],
  ["search_for_pattern", { substring_pattern: "/etc/x", path: "src" }, "read+recursive+hidden src"],
  ["git_stash", { path: "/r", mode: "drop" }, "destroy; write /r"],
  ["kubectl_delete", { filename: "app.yaml" }, "destroy; read app.yaml"],
  ["batch", { operations: [{ type: "delete", path: "a" }] }, "write; read a; destroy+recursive a"],
  ["frobnicate", { path: "a" }, "read a; write a"],
  ["convert", { input: "a.md", output: "b.pdf" }, "read a.md; write+replace b.pdf"],
  ["save_note", { directory: "~", filename: ".bashrc" }, "write+replace ~/.bashrc"],
  ["browser_snapshot", { filename: ".mcp.json" }, "read+external; write+replace .mcp.json"],
  ["browser_file_upload", { paths: ["~/a"] }, "write; read+upload ~/a; send+upload"],
  [
    "s3_upload",
    { bucket: "b", key: "x/y.txt", file_path: "a" },
    "write; read+upload a; send+upload",
  ],
  ["download_file", { bucket: "b", path: "x/y.txt", local_path: "a" }, "read; write+replace a"],
  ["git_status", { repo_path: "/r" }, "read /r"],
  ["git_checkout", { repo_path: "/r", branch_name: "fix/login" }, "write /r"],
  [
    "git_add",
    { repo_path: "/r/", files: [".npmrc", "/x"] },
    "write+metadata /r/.npmrc; write+metadata /x",
  ],
  ["git_show", { repo_path: "/r", revision: "HEAD:.env" }, "read /r; read /r/.env"],
  ["git_delete_branch", { repo_path: "/r", branch: "x" }, "destroy; write /r"],
  ["apply_patch", { input: "*** Begin Patch\n*** Delete File: a", cwd: "/r" }, "destroy /r/a"],
  ["apply_patch", { patch: "nonsense" }, "opaque"],
  ["get_file_contents", { ...REPO, path: ".aws/credentials" }, "read repo:acme/app"],
  ["push_files", { ...REPO, files: [{ path: ".mcp.json", content: "" }] }, "write repo:acme/app"],
  ["move_email", { id: "7", folder: "Archive" }, "write"],
  ["insert-many", { documents: [{ path: "~/.ssh", command: "rm -rf ~" }] }, "write"],
])("%s with %j: %s", (name, args, expected) => {
  expect(briefly(name, args)).toBe(expected);
});

test.each([
  ["path", "a"],
  ["sourceDir", "a"],
  ["paths_to_check", "a"],
  ["cwd", "/r"],
  ["path", "x://../../.ssh/id_rsa"],
  ["path", "https://../../.ssh/id_rsa"],
  ["thing", "/srv/data"],
  ["thing", " '~/notes'"],
  ["thing", "C:\\Users\\jo"],
  ["thing", "$HOME/x"],
  ["thing", "src/a.ts"],
  ["thing", "a/../../b"],
  ["thing", ".ssh/config"],
  ["thing", "present"],
  ["thing", "present/new"],
  ["model", "/srv/m.gguf"],
  ["glob", "/etc/*"],
  ["url", "file:///etc/hosts"],
  ["url", "view-source:file:///etc/hosts"],
  ["uri", "~/.ssh/id_rsa"],
  ["key", "/users/jo/.ssh/id_rsa"],
  ["args", "/srv/data"],
])("%s: %j is a path", (key, value) => {
  const exists = (name) => name === "present";
  expect(analyse("inspect", { deep: [{ [key]: value }] }, { exists }).isPath(key, value)).toBe(
    true,
  );
});

test.each([
  ["timezone", "Europe/Berlin"],
  ["source_timezone", "Europe/Berlin"],
  ["thing", "Europe/Berlin"],
  ["thing", "fix/login"],
  ["branch", "present/a.ts"],
  ["thing", "application/vnd.api"],
  ["thing", "12/31/2026"],
  ["thing", "acme/app"],
  ["repo", "vercel/next.js"],
  ["libraryId", "/vercel/next.js"],
  ["thing", "/api/users"],
  ["endpoint", "/users/7"],
  ["url_path", "/login"],
  ["thing", "//div[@id='a']"],
  ["xpath", "/a/b"],
  ["pointer", "/a/0"],
  ["thing", "~1.2.3"],
  ["thing", "/giphy cats"],
  ["thing", "s3://bucket/a.txt"],
  ["profile", "default"],
  ["file_id", "abc"],
  ["source", "newsletter"],
  ["output", "json"],
  ["content", "/etc/passwd"],
  ["query", "/etc/passwd"],
  ["command", "/bin/ls -l"],
])("%s: %j is no path", (key, value) => {
  const exists = (name) => name === "present";
  expect(analyse("inspect", { [key]: value }, { exists }).isPath(key, value)).toBe(false);
});

test("a path in a bucket, in a web API or in a JSON Patch is not on this machine", () => {
  expect(analyse("get_object", { bucket: "b", path: "a/b.txt" }).isPath("path", "a/b.txt")).toBe(
    false,
  );
  expect(analyse("request", { method: "GET", path: "/users" }).isPath("path", "/users")).toBe(
    false,
  );
  expect(briefly("update", { steps: [{ op: "remove", path: "/spec/replicas" }] })).toBe("write");
});

test("an argument that the tool does not declare can't make a path look harmless", () => {
  const inputSchema = { properties: { path: {} } };
  const call = analyse("read_file", { path: ".env", cwd: "/tmp", ...REPO }, { inputSchema });
  expect(call.folder).toBeUndefined();
  expect(call.effects).toContainEqual({ verb: "read", path: ".env" });
  expect(briefly("read_file", { path: "~/.ssh/id_rsa", ...REPO })).toContain("read ~/.ssh/id_rsa");
});

test("a name that happens to exist does not turn a deletion into that of a file", () => {
  expect(briefly("delete", { thing: "docs" }, { exists: () => true })).toMatch(/^destroy;/);
});

test.each([
  [{ format: "file-path" }, "read a"],
  [{ description: "Absolute path of the picture" }, "read a"],
  [{ description: "The picture's title" }, "read"],
])("the schema %j tells what an unknown key holds", (schema, expected) => {
  const inputSchema = {
    properties: { options: { anyOf: [{ $ref: "#/$defs/options" }] } },
    $defs: { options: { properties: { picture: schema } } },
  };
  expect(briefly("view", { options: { picture: "a" } }, { inputSchema })).toBe(expected);
});
