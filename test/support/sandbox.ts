// A temporary home in which the real CLI runs.
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, parse, resolve } from "node:path";
import { pagesAfter, rowToJson } from "../../src/audit/read.js";
import { Database } from "../../src/store/database.js";
import { onCleanup } from "./cleanup.js";
import { RawClient } from "./raw-client.js";

export const CLI = resolve("bin/gatekeeper.js");

const official = (name) => resolve(`node_modules/@modelcontextprotocol/${name}/dist/index.js`);
export const SCRIPTED = [process.execPath, resolve("fixtures/servers/scripted.js")];
export const NOTES = [process.execPath, resolve("fixtures/servers/notes.js")];
export const FILESYSTEM = [process.execPath, official("server-filesystem")];
export const EVERYTHING = [process.execPath, official("server-everything"), "stdio"];

/**
 * Returns the variables that make `root` the home folder on every system. HOME is not enough: on
 * Windows, Node reads USERPROFILE and hands a child the real one unless it is set. A test of
 * `install` would then edit the developer's own client configs.
 */
function homeVariables(root) {
  const drive = parse(root).root.slice(0, -1);
  return {
    HOME: root,
    USERPROFILE: root,
    HOMEDRIVE: drive,
    HOMEPATH: root.slice(drive.length),
    APPDATA: join(root, "AppData", "Roaming"),
    LOCALAPPDATA: join(root, "AppData", "Local"),
    XDG_CONFIG_HOME: join(root, ".config"),
  };
}

export class Sandbox {
  root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "gatekeeper-test-")));
  state = join(this.root, ".gatekeeper");
  serverLog = join(this.root, "server.log");
  env = { PATH: process.env.PATH, ...homeVariables(this.root), SERVER_LOG: this.serverLog };

  /** `policy` is YAML or an object, and becomes the user's own policy. */
  constructor(policy?) {
    onCleanup(() => fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 3 }));
    if (policy !== undefined) {
      this.setPolicy(policy);
    }
  }

  path(...parts) {
    return join(this.root, ...parts);
  }

  /** Replaces the file in one step, as an editor does. */
  write(name, content) {
    const file = this.path(name);
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(`${file}.new`, content);
    fs.renameSync(`${file}.new`, file);
    return file;
  }

  read(name) {
    return fs.existsSync(this.path(name)) ? fs.readFileSync(this.path(name), "utf8") : "";
  }

  setPolicy(policy) {
    const text = typeof policy === "string" ? policy : JSON.stringify(policy);
    return this.write(".gatekeeper/policy.yaml", text);
  }

  spawn([command, ...args], env = {}) {
    const child = spawn(command, args, { cwd: this.root, env: { ...this.env, ...env } });
    const exited = once(child, "exit");
    child.stdin.on("error", () => {});
    onCleanup(() => {
      child.kill();
      child.stdout.resume();
      return exited;
    });
    return child;
  }

  run(...args) {
    return this.runWith({}, ...args);
  }

  async runWith({ env = {}, input = "", cli = CLI }, ...args) {
    const child = this.spawn([process.execPath, cli, ...args], env);
    child.stdin.end(input);
    const collect = async (stream) => Buffer.concat(await stream.toArray()).toString();
    const [stdout, stderr, [code]] = await Promise.all([
      collect(child.stdout),
      collect(child.stderr),
      once(child, "close"),
    ]);
    const lines = () => stdout.split("\n").filter(Boolean);
    return { code, stdout, stderr, json: () => lines().map((line) => JSON.parse(line)) };
  }

  /** A client on `gatekeeper wrap`, before any handshake. */
  start({ server = SCRIPTED, flags = [], env = {} } = {}) {
    const command = [process.execPath, CLI, "wrap", ...flags, "--", ...server];
    return new RawClient(this.spawn(command, env));
  }

  async wrap({ capabilities = {}, ...options } = {}) {
    const client = this.start(options);
    await client.initialize(capabilities);
    return client;
  }

  /** What the scripted server has received. */
  received(method?) {
    const lines = this.read("server.log").split("\n").slice(0, -1);
    return lines.map((line) => JSON.parse(line)).filter((m) => !method || m.method === method);
  }

  /** The names of the tools that the scripted server was asked to run. */
  ran() {
    return this.received("tools/call").map(({ params }) => params.name);
  }

  serverPids() {
    return this.read("server.log.pids").split("\n").filter(Boolean).map(Number);
  }

  database() {
    const database = new Database(this.state);
    onCleanup(() => database.close());
    return database;
  }

  async rows(filter = {}) {
    const database = new Database(this.state);
    const rows = [];
    for await (const page of pagesAfter(database, 0, filter)) {
      rows.push(...page.map((row) => JSON.parse(rowToJson(row))));
    }
    await database.close();
    return rows;
  }

  decisions() {
    return this.rows({ kind: "decision" });
  }
}
