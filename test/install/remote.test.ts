import { Config } from "../../src/install/config.js";
import { RawClient, textOf } from "../support/raw-client.js";
import { Sandbox } from "../support/sandbox.js";
import { remoteServer } from "../support/serving.js";

const CONFIGS = {
  "mcp.json": (url) => `{ "servers": {
    "far": {
      "type": "http", // kept
      "url": "${url}",
      "headers": { "X-Api-Key": "hunter2" }
    },
    "bare": { "url": "127.0.0.1:1/mcp" },
    "odd": { "url": "${url}", "oauth": {} } } }`,
  "config.toml": (url) => `[mcp_servers.far]
url = "${url}" # kept
http_headers = { "X-Api-Key" = "hunter2" }
bearer_token_env_var = "FAR_TOKEN"
[mcp_servers.odd]
url = "${url}"
[mcp_servers.odd.http_headers]
A = "b"
`,
};

test.each(Object.keys(CONFIGS))(
  "a remote entry in %s is wrapped on request, works, and comes back as it was",
  async (name) => {
    const box = new Sandbox();
    const { url } = await remoteServer(box, "both", { env: { HEADER_LOG: box.path("headers") } });
    const file = box.write(name, CONFIGS[name](url));
    expect((await box.run("install", "--config", file, "--yes")).stderr).toContain("Add --remote");
    const { stdout, stderr } = await box.run("install", "--config", file, "--yes", "--remote");
    expect(stdout).not.toContain("hunter2");
    expect(stderr).toMatch(/odd in .* by hand/);
    expect(stderr.includes("gatekeeper login")).toBe(!CONFIGS[name](url).includes("bearer_token"));
    expect(stdout).toContain("Wrapped far.");
    expect(box.read(name)).toContain("kept");
    const [{ value }] = new Config(file).entries();
    expect(value.args.join(" ")).not.toContain("hunter2");
    const client = new RawClient(
      box.spawn([value.command, ...value.args], { ...value.env, FAR_TOKEN: "t" }),
    );
    await client.initialize();
    expect(textOf(await client.call("test_simple_text"))).toContain("simple");
    expect(box.read("headers")).toContain('"x-api-key":"hunter2"');
    await box.run("uninstall", "--config", file, "--yes");
    expect(box.read(name)).toBe(CONFIGS[name](url));
  },
);
