import { readFileSync } from "node:fs";
import fc from "fast-check";
import { PolicyError } from "../../src/policy/error.js";
import { loadPolicy } from "../../src/policy/load/load.js";
import { decide } from "../../src/policy/standalone.js";
import { TIERS } from "../../src/policy/tier.js";
import { damaged, holds } from "../support/fuzz.js";
import { Sandbox } from "../support/sandbox.js";

const SOURCES = [
  readFileSync("fixtures/format-1/policy.yaml", "utf8").replace(
    /^(extends| {2}- include).*\n/gm,
    "",
  ),
  'servers: { a: { command: x, args: [1.10], env: { A: b }, pool: { max: 2 } }, b: { urls: ["http://a/"] } }\nauth: { jwt: { issuer: "https://a", audience: b } }\nhttp: { origins: ["https://a"] }\nalerts: { p95: 1s }\nrules: [{ role: a, serial: a.b, cache: 1s }]',
];

test("a damaged policy is refused with its place, or loads and decides any call", () => {
  const box = new Sandbox();
  const args = fc.dictionary(
    fc.constantFrom("path", "level", "url", "text", "__proto__"),
    fc.jsonValue({ maxDepth: 2 }),
  );
  return holds(
    fc.constantFrom(...SOURCES).chain(damaged),
    fc.constantFrom("store", "copy", "fetch", "chat"),
    args,
    (text, name, given) => {
      let policy;
      try {
        policy = loadPolicy(box.setPolicy(text), { env: {} });
      } catch (error) {
        expect(error).toBeInstanceOf(PolicyError);
        return;
      }
      expect(TIERS).toContain(
        decide(policy, { server: "s", kind: "tool", name, arguments: given }).tier,
      );
    },
  );
});

test("remembering which rules fit a tool changes no decision", () => {
  const names = fc.constantFrom("a", "A", "ab", "1 a", "");
  const rules = [
    { server: "a", role: "ab", tier: "prohibited" },
    { tool: "a*", annotations: { destructiveHint: false }, tier: "confirmed" },
    { prompt: "a", tier: "unrestricted" },
    { resource: "a", tier: "confirmed" },
  ];
  const policy = loadPolicy(new Sandbox().setPolicy({ rules }));
  const subject = fc.record({
    server: names,
    name: names,
    kind: fc.constantFrom("tool", "prompt", "resource"),
    roles: fc.array(names, { maxLength: 2 }),
    annotations: fc.dictionary(fc.constantFrom("readOnlyHint", "destructiveHint"), fc.boolean()),
    arguments: fc.constant({}),
  });
  return holds(fc.array(subject), (subjects) => {
    const rulings = (under) => subjects.map((one) => decide(under, one).rule);
    expect(rulings(policy)).toEqual(rulings({ ...policy, index: undefined }));
  });
});
