// every-key.json holds the settings and rules that release 0.1.0 made of every-key.yaml.
import { readFileSync } from "node:fs";
import { loadPolicy } from "../../../src/policy/load/load.js";

const FILE = "fixtures/format-2/every-key";

test("a policy with every released key loads as it did, and its rules keep their rate keys", () => {
  const { settings, rules } = JSON.parse(readFileSync(`${FILE}.json`, "utf8"));
  const policy = loadPolicy(`${FILE}.yaml`, { env: {} });
  expect(policy).toMatchObject(settings);
  expect(policy.rules.filter(({ position }) => position.file === policy.files[0])).toMatchObject(
    rules,
  );
});
