import { analyse } from "../../support/tool-calls.js";

test.each([
  ["run_command", { command: "ls -l" }, ["ls -l"]],
  ["run_command", { CMD: "ls" }, ["ls"]],
  ["run", { command: "rm", args: ["-r", "a b", 7] }, [["rm", "-r", "a b", "7"]]],
  ["run", { args: ["a b"], command: "git add" }, ["git add 'a b'"]],
  ["run", { command: "ls", args: "-l; id" }, ["ls -l; id"]],
  ["run", { command: "echo", args: ["$(id)"], shell: true }, ["echo $(id)"]],
  ["run", { program: "rm", args: ["a"] }, [["rm", "a"]]],
  ["shell_execute", { command: ["bash", "-lc", "ls"] }, [["bash", "-lc", "ls"]]],
  ["shell_execute", { command: '["ls","-l"]' }, [["ls", "-l"]]],
  ["shell_execute", { command: ["cat", "a b", "|", "sh"] }, ["cat 'a b' | sh"]],
  ["shell_execute", { command: ["find", "-exec", "ls", ";"] }, [["find", "-exec", "ls", ";"]]],
  ["run", { commands: ["ls", "pwd"] }, ["ls", "pwd"]],
  ["run", { commands: ["cd ~", "ls"] }, ["cd ~\nls"]],
  ["run", { commands: [["ls", "-l"], ["pwd"]] }, [["ls", "-l"], ["pwd"]]],
  ["run", { steps: [{ command: "ls" }, { command: "pwd" }] }, ["ls", "pwd"]],
  ["run_code", { language: "bash", code: "ls" }, ["ls"]],
  ["run_powershell", { script: "dir" }, ["dir"]],
  ["run_gcloud_command", { args: ["projects", "list"] }, [["gcloud", "projects", "list"]]],
  ["kubectl", { command: "get pods" }, ["kubectl get pods"]],
  ["call_aws", { cli_command: "aws s3 ls" }, ["aws s3 ls"]],
  [
    "kubectl_generic",
    { command: "delete", resourceType: "ns", name: "x" },
    [["kubectl", "delete", "ns", "x"]],
  ],
  ["exec_in_pod", { name: "web", command: ["ls"] }, [["kubectl", "exec", "web", "--", "ls"]]],
  ["docker_exec", { container: "db", command: "ls" }, [["docker", "exec", "db", "sh", "-c", "ls"]]],
  ["create_job", { command: "ls" }, ["ls"]],
  ["ssh_exec", { host: "a.example", command: "ls" }, [["ssh", "a.example", "ls"]]],
])("%s with %j runs %j and nothing else", (name, args, commands) => {
  expect(analyse(name, args).effects.map(({ command }) => command)).toEqual(commands);
});

test.each([
  ["execute_python", { code: "print('rm -rf ~')" }],
  ["write_file", { path: "a.sh", content: "rm -rf ~" }],
  ["browser_type", { text: "rm -rf ~" }],
  ["explain_command", { command: "rm -rf ~" }],
])("%s with %j runs no command", (name, args) => {
  expect(analyse(name, args).effects.filter(({ command }) => command)).toEqual([]);
});

test("a command is given its folder, its variables, its input and its shell", () => {
  const args = { command: "ls", directory: "/r", env: { A: 1 }, stdin: "y", shell: "pwsh.exe" };
  const { effects, folder } = analyse("run", args);
  expect(folder).toBe("/r");
  expect(effects).toMatchObject([
    { context: { cwd: "/r", env: { A: "1" }, stdin: "y", dialect: "powershell", isTyped: false } },
  ]);
});

test("a schema that names no arguments hides none of a command's parts", () => {
  const inputSchema = { type: "object", properties: {} };
  const { effects } = analyse("run", { command: "rm", args: ["a"] }, { inputSchema });
  expect(effects).toMatchObject([{ command: ["rm", "a"] }]);
});

test("a step's own folder lies within the call's", () => {
  const { effects } = analyse("run", { cwd: "/r", steps: [{ command: "ls", cwd: "web" }] });
  expect(effects).toMatchObject([{ context: { cwd: "/r/web" } }]);
});

test.each([
  ["interact_with_process", { pid: 1, input: "ls" }],
  ["tmux_send_keys", { keys: "ls" }],
  ["write_to_terminal", { command: "ls" }],
])("the text of %s is typed into a process", (name, args) => {
  expect(analyse(name, args).effects).toMatchObject([
    { command: "ls", context: { isTyped: true } },
  ]);
});
