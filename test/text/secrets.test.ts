import { maskSecrets, secretFinders, secretsInEnvironment } from "../../src/text/secrets.js";
import { maskSpans } from "../../src/text/spans.js";
import { exposed } from "../../src/text/visible.js";

const NONE = new Map();
const filler = (length) => "a1B2".repeat(length).slice(0, length);
const pem = (edge) => `-----${edge} RSA PRIVATE KEY-----`;
const KEY = [pem("BEGIN"), filler(64), filler(40), pem("END")].join("\n");

test.each([
  ["github-token", `ghp_${filler(36)}`],
  ["aws-access-key", `AKIA${"A1".repeat(8)}`],
  ["anthropic-key", `sk-ant-${filler(40)}`],
  ["openai-key", `sk-proj-${filler(40)}`],
  ["slack-token", `xoxb-${filler(20)}`],
  ["jwt", `eyJ${filler(20)}.eyJ${filler(20)}.${filler(20)}`],
  ["private-key", KEY],
])("only the span of a %s is masked, also inside JSON text", (name, secret) => {
  expect(maskSecrets(`before ${secret} after`, NONE)).toBe(`before [masked ${name}] after`);
  expect(JSON.parse(maskSecrets(JSON.stringify(`a\n${secret}\nb`), NONE))).toBe(
    `a\n[masked ${name}]\nb`,
  );
});

test("what only resembles a secret is left alone", () => {
  const text = `task-${filler(40)} sk-learn-is-a-library-for-machine-learning ${pem("BEGIN")} begins a key. ${filler(64)}`;
  expect(maskSecrets(text, NONE)).toBe(text);
});

const base64 = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");
const jwt = (payload) => `${base64({ alg: "HS256" })}.${base64(payload)}.${filler(43)}`;
const maskInTransit = (text) => maskSpans(text, secretFinders(NONE, []));

test.each([
  "AKIAIOSFODNN7EXAMPLE",
  `ghp_${"x".repeat(36)}`,
  "ghp_YourPersonalAccessTokenHere",
  "sk-ant-api03-your-api-key-goes-here",
  "sk-proj-REPLACE_WITH_YOUR_OWN_KEY",
  "xoxb-your-bot-token",
  `https://hooks.slack.com/services/T00000000/B00000000/${"X".repeat(24)}`,
  jwt({ sub: "1234567890", name: "John Doe", iat: 1516239022 }),
  [pem("BEGIN"), "Paste your private key here, YOUR_KEY_HERE", pem("END")].join("\n"),
])("the example %s passes, and is still masked in a log", (example) => {
  expect(maskInTransit(example)).toBe(example);
  expect(maskSecrets(example, NONE)).toMatch(/^\[masked [\w-]+\]$/);
});

test.each([
  `ghp_${"a".repeat(36)}`,
  `ghp_${filler(36)}EXAMPLE`,
  `sk-ant-${filler(40)}-xxxxxxxx`,
  jwt({ sub: "1234567890", name: "Ann Lee" }),
  [pem("BEGIN"), filler(64), "for example"].join("\n"),
])("%s is no example", (secret) => {
  expect(maskInTransit(secret)).toMatch(/^\[masked [\w-]+\]$/);
});

test.each(["eyJ", "sk-", `${pem("BEGIN")}.`, "ghp_-"])(
  "a megabyte of %j is got through",
  (piece) => {
    expect(maskSecrets(piece.repeat(1e6 / piece.length), NONE).length).toBeGreaterThan(0);
  },
);

test("a server's secret variables are known by their names, and by a password in a URL", () => {
  const env = {
    API_KEY: 'with "quotes"',
    DB: "postgres://me:long-password@db",
    KEY_FILE: "/etc/some.key",
    TOKEN: "short",
    MONKEY: "not a secret",
    PWD: "/home/someone",
    MYSQL_PWD: "a-password",
  };
  const known = secretsInEnvironment(env);
  expect([...known.keys()].sort()).toEqual(["API_KEY", "DB", "MYSQL_PWD"]);
  expect(maskSecrets(JSON.stringify([env.API_KEY, env.DB]), known)).toBe(
    '["[masked API_KEY]","postgres://me:[masked DB]@db"]',
  );
});

test("hidden characters are exposed, and emoji and line ends are not", () => {
  expect(exposed("a\n\tb 👩‍💻 ⚠️\nc")).toBe("a\n\tb 👩‍💻 ⚠️\nc");
  expect(exposed("a\u200bb\u001b[8m\u{e0041}")).toBe("a\\u200bb\\u001b[8m\\udb40\\udc41");
});
