// A simulated and a real Home Assistant, which tests use alike.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { House } from "../../src/home-assistant/demo/house.js";
import { serveHouse } from "../../src/home-assistant/demo/server.js";
import { Session } from "../../src/home-assistant/session.js";
import { onCleanup } from "./cleanup.js";
import { freePort } from "./ports.js";
import { pythonWith } from "./python.js";
import { RawClient } from "./raw-client.js";
import { Sandbox } from "./sandbox.js";
import { connect, gatekeeper } from "./sdk.js";
import { until } from "./until.js";

class TestHome {
  open() {
    return Session.open(this, () => ({ commandMs: 20_000, heartbeatMs: 60_000 }));
  }

  /** Goes round gatekeeper. */
  async send(type, fields = {}) {
    const session = await this.open();
    return session.send(type, fields).finally(() => session.close());
  }

  service(name, entity_id, service_data = {}) {
    const [domain, service] = name.split(".");
    return this.send("call_service", { domain, service, service_data, target: { entity_id } });
  }

  async entity(id) {
    return (await this.send("get_states")).find(({ entity_id }) => entity_id === id);
  }

  async state(id) {
    return (await this.entity(id)).state;
  }

  sandbox(policy = {}) {
    const box = new Sandbox({ extends: "home-assistant", approval: { wait: "0s" }, ...policy });
    Object.assign(box.env, { HA_URL: this.url, HA_TOKEN: this.token });
    return box;
  }

  /** An official client on `gatekeeper home-assistant`. It checks results against their schemas. */
  async connect(policy = {}, { sdk = "v1", handlers = {} } = {}) {
    const box = this.sandbox(policy);
    const client = await connect(sdk, box, gatekeeper("home-assistant"), handlers);
    await client.listTools();
    const ask = async (name, args = {}) => {
      const result = await client.use(name, args);
      const code = result._meta?.["gatekeeper/verdict"]?.code;
      return {
        ...result.structuredContent,
        code,
        text: result.content.map(({ text }) => text).join("\n"),
      };
    };
    return { box, client, ask };
  }

  async raw(policy = {}) {
    const box = this.sandbox(policy);
    const client = new RawClient(box.spawn(gatekeeper("home-assistant")));
    await client.initialize();
    return { box, client };
  }
}

export class SimulatedHome extends TestHome {
  calls = [];

  static async start(moreEntities = {}) {
    const home = new SimulatedHome();
    home.house = new House(moreEntities);
    home.house.on("event", (type, data) => type === "call_service" && home.calls.push(data));
    await home.resume();
    onCleanup(() => home.stop());
    return home;
  }

  async resume() {
    this.server = await serveHouse(this.house, {
      port: Number(this.url?.split(":")[2] ?? 0),
      token: this.token,
    });
    ({ url: this.url, token: this.token } = this.server);
  }

  stop() {
    return this.server.close();
  }
}

export class RealHome extends TestHome {
  #bin = pythonWith("fixtures/home-assistant/requirements.txt");
  #config = mkdtempSync(join(tmpdir(), "gatekeeper-home-assistant-"));
  #output = "";
  #process;

  async start() {
    cpSync("fixtures/home-assistant", this.#config, { recursive: true });
    this.port = await freePort();
    this.url = `http://127.0.0.1:${this.port}`;
    this.#launch();
    const client_id = `${this.url}/`;
    const post = async (path, body) =>
      (await fetch(this.url + path, { method: "POST", body })).json();
    const user = JSON.stringify({
      name: "Owner",
      username: "owner",
      password: "only a test",
      client_id,
      language: "en",
    });
    const { auth_code: code } = await this.#until(() => post("/api/onboarding/users", user));
    const grant = new URLSearchParams({ grant_type: "authorization_code", code, client_id });
    this.token = (await post("/auth/token", grant)).access_token;
    this.token = await this.send("auth/long_lived_access_token", {
      client_name: "tests",
      lifespan: 1,
    });
    await this.#untilRunning();
  }

  async resume() {
    this.#launch();
    await this.#untilRunning();
  }

  async stop() {
    if (this.#process?.exitCode === null) {
      this.#process.kill();
      await once(this.#process, "exit");
    }
  }

  async remove() {
    await this.stop();
    rmSync(this.#config, { recursive: true });
  }

  #launch() {
    const env = { ...process.env, PORT: String(this.port) };
    this.#process = spawn(join(this.#bin, "hass"), ["-c", this.#config, "--skip-pip"], { env });
    this.#process.stderr.on("data", (chunk) => {
      this.#output += chunk;
    });
  }

  #untilRunning() {
    return this.#until(async () => (await this.send("get_config")).state === "RUNNING");
  }

  #until(look) {
    const patiently = () => look().catch(() => new Promise((resolve) => setTimeout(resolve, 300)));
    return until(patiently, "Home Assistant", 180_000).catch(() => {
      throw new Error(`Home Assistant did not start:\n${this.#output}`);
    });
  }
}
