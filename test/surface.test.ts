// Whatever a release offered has to stay. `npm run surface` refreshes the list at each release.
import { readFileSync } from "node:fs";
import { listCommands } from "../scripts/surface/commands.js";
import { listExports } from "../scripts/surface/exports.js";
import { listPolicies, listPolicyKeys } from "../scripts/surface/policies.js";
import { listRoutes } from "../scripts/surface/routes.js";

const RELEASED = readFileSync("fixtures/released-surface.txt", "utf8").split(/\r?\n/);

test.each([
  ["command, argument and flag", "command", () => listCommands(".")],
  ["policy key and value", "key", () => listPolicyKeys(".")],
  ["shipped policy", "policy", () => listPolicies(".")],
  ["HTTP route", "route", () => listRoutes(".")],
  ["export and member", "export", () => listExports("src/index.ts")],
])("every released %s is still there", async (_, kind, list) => {
  const released = RELEASED.filter((entry) => entry.startsWith(`${kind} `));
  const current = new Set(await list());
  const gone = released.filter((entry) => !current.has(entry));
  expect(released).not.toEqual([]);
  expect(gone.map((entry) => `${entry} was released, and is gone`)).toEqual([]);
});
