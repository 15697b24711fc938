// The official conformance suite. It needs Node 24, which fixtures/peers installs.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parse } from "yaml";
import { node24, npmPeer } from "../support/peers.js";
import { Sandbox } from "../support/sandbox.js";
import { entry, FEATURES, remoteServer, serve } from "../support/serving.js";

const PATIENCE_MS = 600_000;
const suiteFile = (path) => npmPeer(`@modelcontextprotocol/conformance/${path}`);

/** For each scenario that the revision requires: the status of each of its checks. */
async function run(box, side, revision, ...args) {
  const folder = box.path(`results-${Math.random()}`);
  const suite = [
    node24(),
    "--require",
    resolve("fixtures/loopback.cjs"),
    suiteFile("dist/index.js"),
    side,
  ];
  const scenarios = parse(readFileSync(suiteFile(`requirements/${revision}.yaml`), "utf8"))[side];
  const runs =
    side === "server"
      ? [["--requirements", revision]]
      : scenarios.map((scenario) => ["--scenario", scenario, "--spec-version", revision]);
  const worker = async () => {
    for (let chosen = runs.shift(); chosen; chosen = runs.shift()) {
      const child = box.spawn([...suite, ...args, ...chosen, "-o", folder]);
      child.stdout.resume();
      child.stderr.resume();
      await once(child, "close");
    }
  };
  await Promise.all([worker(), worker()]);
  const files = readdirSync(folder, { recursive: true }).filter((file) =>
    file.endsWith("checks.json"),
  );
  return Object.fromEntries(
    scenarios.map((scenario) => {
      const file = files.find((name) => new RegExp(`^(server-)?${scenario}-\\d{4}-`).test(name));
      const checks = JSON.parse(readFileSync(join(folder, file), "utf8")).filter(
        ({ status }) => status !== "INFO",
      );
      return [
        scenario,
        checks.map(({ id, status, errorMessage }) =>
          [status, id, status === "SUCCESS" ? undefined : errorMessage].join(" ").trim(),
        ),
      ];
    }),
  );
}

const faultsIn = (results) =>
  Object.entries(results).flatMap(([scenario, checks]) =>
    (checks.length > 0 ? checks : ["FAILURE nothing was checked"])
      .filter((check) => /^(FAILURE|WARNING)/.test(check))
      .map((check) => `${scenario}: ${check}`),
  );

describe.each([
  ["2025-11-25", 30, 18, []],
  // That check sends null for a boolean. The gate refuses the call, as the tool's schema demands.
  ["2026-07-28", 37, 32, ["http-custom-headers: FAILURE sep-2243-client-omit-null"]],
])("%s", (revision, serverScenarios, clientScenarios, exceptions) => {
  test(
    "each server check comes out through serve as it does directly, over HTTP and from stdio",
    async () => {
      const box = new Sandbox();
      const { url } = await remoteServer(box, "both");
      const direct = await run(box, "server", revision, "--url", url);
      expect(Object.keys(direct)).toHaveLength(serverScenarios);
      expect(faultsIn(direct)).toEqual([]);
      for (const fixture of [{ url }, entry([...FEATURES, "stdio"])]) {
        const gated = new Sandbox({ extends: "default", servers: { fixture } });
        const through = await run(
          gated,
          "server",
          revision,
          "--url",
          `${(await serve(gated)).url}/mcp`,
        );
        expect(through).toEqual(direct);
      }
    },
    PATIENCE_MS,
  );

  test(
    "a client passes each scenario through wrap --url",
    async () => {
      const command = `${process.execPath} ${resolve("fixtures/conformance/client.js")}`;
      const results = await run(new Sandbox(), "client", revision, "--command", command);
      expect(Object.keys(results)).toHaveLength(clientScenarios);
      expect(faultsIn(results)).toEqual(exceptions.map((check) => expect.stringContaining(check)));
    },
    PATIENCE_MS,
  );
});
