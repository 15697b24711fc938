import { loadPolicy } from "../../../src/policy/load/load.js";
import { Sandbox } from "../../support/sandbox.js";

const load = (text, env = {}) => loadPolicy(new Sandbox().write("policy.yaml", text), { env });

test.each([
  [
    "rules:\n  - tool: a\n    teir: logged",
    'policy.yaml:3:5  unknown key "teir". Did you mean "tier"?',
  ],
  ["rules:\n  - tier: prohibitted", 'Did you mean "prohibited"?'],
  ["rules:\n  - tool: a", "policy.yaml:2:5  rules: this rule does nothing"],
  ["rules:\n  - tool: *_file\n    tier: logged", "in quotes"],
  ["rules: [{ rate: often }]", "a rate such as 5/min"],
  ["rules: [{ tier: logged, args: { a: { matches: '(?=x)' } } }]", "no lookaround"],
  ["rules: [{ clamp: { a: { min: 2, max: 1 } } }]", '"min" is greater than "max"'],
  ["timeout: 30", "a duration from 1ms to 24d, such as 30s or 5m, but got 30"],
  ["breaker: { failures: 0 }", "a whole number from 1 to 1000000, but got 0"],
  ["default: logged\ndefault: prohibited", "policy.yaml:2:1"],
  ["version:\u00a01\ndefault: logged", "a no-break or wide space"],
  ["rules: [{ tool: 'a, b', tier: logged }]", "write a list"],
  ["rules: [{ args: { p: { inside: $WORK/a } }, tier: logged }]", "with the braces"],
  ["version: 2", "needs a newer gatekeeper"],
  ["extends: cautios", 'Did you mean "cautious"?'],
  ["extends: ./policy.yaml", "goes round in a circle"],
  ["extends: ./missing.yaml", "there is no such file"],
  [`default: \${TIER}`, "TIER is not set"],
  ["# nothing", "the file is empty"],
  [Buffer.from("# caf\xe9\ndefault: logged", "latin1"), "line 1 is not valid UTF-8"],
])("%j is refused with its place and cause", (text, message) => {
  expect(() => load(text)).toThrow(message);
});

test("a file reads alike however it was saved", () => {
  const text =
    "version: 1\nrules:\n  - tool: é\n    tier: confirmed\n    reason: |\n      a\n      b\n";
  const forms = [
    `\uFEFF${text}`,
    text.replaceAll("\n", "\r\n"),
    Buffer.from(`\uFEFF${text}`, "utf16le"),
    Buffer.from(text, "utf16le").swap16(),
    text.replace("tier: confirmed", "Tier: CONFIRMED"),
  ];
  expect(forms.map((form) => load(form).digest)).toEqual(forms.map(() => load(text).digest));
});

test("a file's own rules and settings come before those it extends", () => {
  const box = new Sandbox();
  box.write(
    "shared/base.yaml",
    "timeout: 1s\nbreaker: { failures: 9 }\nrules: [{ name: base, tier: logged }]",
  );
  const own =
    "extends: shared/base.yaml\nbreaker: { cooldown: 2s }\nrules: [{ name: own, rate: 1/s }]";
  expect(loadPolicy(box.write("policy.yaml", own))).toMatchObject({
    timeout: 1000,
    breaker: { failures: 9, cooldown: 2000, successes: 1 },
    rules: [{ name: "own" }, { name: "base" }],
  });
});

test("a variable fills in a value, and can add no key", () => {
  const text = `breaker:\n  failures: \${N}\ntimeout: \${T:-2s}\nrules:\n  - tier: logged\n    reason: \${R} $\${R}`;
  expect(load(text, { N: "3", R: "x\n    tool: y" })).toMatchObject({
    breaker: { failures: 3 },
    timeout: 2000,
    rules: [{ reason: `x\n    tool: y \${R}`, calleeSelectors: [] }],
  });
});
