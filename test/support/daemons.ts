// PostgreSQL, Redis and nginx from Debian's packages, each on loopback and in a folder of its own.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { freePort } from "./ports.js";
import { until } from "./until.js";

export function installed(debianPackage, ...paths) {
  const found = paths.find((path) => existsSync(path));
  if (!found) {
    throw new Error(`This suite needs ${debianPackage}: apt-get install ${debianPackage}`);
  }
  return found;
}

export class Daemon {
  folder = mkdtempSync(join(tmpdir(), "gatekeeper-daemon-"));
  output = "";

  async start() {
    this.port ??= await freePort();
    const [command, ...args] = this.command();
    this.child = spawn(command, args, { cwd: this.folder, ...this.user });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.on("data", (chunk) => {
        this.output += chunk;
      });
    }
    await until(
      () =>
        this.probe().then(
          () => true,
          () => false,
        ),
      command,
    ).catch(() => {
      throw new Error(`${command} did not start:\n${this.output}`);
    });
    return this;
  }

  async probe() {
    const socket = connect(this.port, "127.0.0.1");
    await once(socket, "connect").finally(() => socket.destroy());
  }

  async stop() {
    if (this.child?.exitCode === null && this.child.signalCode === null) {
      this.child.kill(this.signal);
      await once(this.child, "exit");
    }
  }

  async remove() {
    await this.stop();
    rmSync(this.folder, { recursive: true });
  }
}

export class Postgres extends Daemon {
  /** As in a crash. */
  signal = "SIGQUIT";
  #databases = 0;

  command() {
    const root = installed("postgresql", "/usr/lib/postgresql");
    const bin = join(root, readdirSync(root).sort().at(-1), "bin");
    if (!this.user) {
      const idOf = (flag) => Number(execFileSync("id", [flag, "postgres"]));
      this.user = process.getuid() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : {};
      chownSync(this.folder, this.user.uid ?? -1, this.user.gid ?? -1);
      const args = ["--auth=trust", "--username=postgres", "--encoding=UTF8", "--no-sync", "data"];
      execFileSync(installed("postgresql", join(bin, "initdb")), args, {
        cwd: this.folder,
        ...this.user,
        stdio: "pipe",
      });
    }
    return [join(bin, "postgres"), "-D", "data", "-h", "127.0.0.1", "-p", this.port, "-k", ""];
  }

  async probe(sql = "SELECT 1") {
    const client = new pg.Client(this.#urlOf("postgres"));
    await client.connect();
    await client.query(sql).finally(() => client.end());
  }

  async freshUrl(options = "") {
    await this.probe(`CREATE DATABASE d${++this.#databases} ${options}`);
    return this.#urlOf(`d${this.#databases}`);
  }

  #urlOf(database) {
    return `postgres://postgres@127.0.0.1:${this.port}/${database}`;
  }
}

export class Redis extends Daemon {
  #databases = 0;

  command() {
    const options = [
      "--bind",
      "127.0.0.1",
      "--port",
      this.port,
      "--databases",
      "64",
      "--appendonly",
      "yes",
    ];
    return [installed("redis-server", "/usr/bin/redis-server"), ...options];
  }

  freshUrl() {
    return `redis://127.0.0.1:${this.port}/${++this.#databases}`;
  }
}

/** Runs deploy/nginx.conf, with only its addresses and its files' places changed. */
export class Nginx extends Daemon {
  constructor(urls) {
    super();
    this.urls = urls;
  }

  command() {
    const places = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
      (name) => `${name}_temp_path ${name};`,
    );
    const config = readFileSync("deploy/nginx.conf", "utf8")
      .replace(/gatekeeper-(\d):8080/g, (_, at) => new URL(this.urls[at - 1]).host)
      .replace("listen 8080", `listen 127.0.0.1:${this.port}`)
      .replace("http {", `pid nginx.pid;\nhttp { access_log off; ${places.join(" ")}`);
    chmodSync(this.folder, 0o755);
    writeFileSync(join(this.folder, "nginx.conf"), config);
    return [
      installed("nginx", "/usr/sbin/nginx"),
      "-p",
      this.folder,
      "-c",
      "nginx.conf",
      "-e",
      "stderr",
      "-g",
      "daemon off;",
    ];
  }
}
