import { lint } from "../../src/workbench/lint.js";
import { lintCredentialGuard } from "../../src/workbench/lint-credentials.js";
import { covers } from "../../src/workbench/lint-order.js";
import { underPolicy } from "../support/policy.js";
import { Sandbox } from "../support/sandbox.js";

const findingsIn = (written) => lint(underPolicy(written).policy);
const inRule = (selector) => findingsIn(`rules:\n  - { ${selector}, tier: prohibited }`);
const onArgument = (matcher) => `args: { a: { ${matcher} } }`;

describe("a pattern that can't match what was meant", () => {
  test.each([
    [onArgument(String.raw`matches: "\brm\b"`), "dead", "backspace"],
    [onArgument(String.raw`inside: "C:\temp"`), "dead", "tab"],
    [onArgument(String.raw`not: { outside: "D:\new" }`), "dead", "single quotes"],
    [onArgument('is: "*.env"'), "dead", "compares exactly"],
    [onArgument('is: "^a$"'), "dead", "regular expression"],
    [onArgument('is: "git *"'), "warning", "wildcard"],
    [onArgument('is: "a|b"'), "warning", "write a list"],
    [onArgument('is: "main "'), "warning", "blank"],
    [onArgument("matches: '$HOME/.ssh'"), "dead", "means the end"],
    [onArgument("matches: '/secret/i'"), "warning", "slashes"],
    [onArgument(String.raw`matches: 'rm\\s+-rf'`), "warning", "doubled backslash"],
    [onArgument("matches: '/etc/*.conf'"), "warning", "wildcard"],
    [onArgument("matches: '[.]{pem,key}'"), "warning", "(one|two)"],
    [onArgument('inside: "~/{a,b}"'), "dead", "one folder"],
    [onArgument('inside: "file:///etc"'), "dead", "URL"],
    [onArgument('host: ".example.com"'), "dead", '"*."'],
    [onArgument('host: "me@example.com"'), "dead", "more than a host"],
    [onArgument('host: "example.com:*"'), "dead", "more than a host"],
    ['args: { "edits[0].path": { is: a } }', "dead", "edits.*.path"],
    ['args: { "path|file": { is: a } }', "dead", "not a regular expression"],
    ['tool: "a|b"', "dead", "write a list"],
    ['tool: "a,b"', "dead", "write a list"],
    ['tool: "^delete"', "dead", "anchor"],
    ['tool: "delete_.*"', "dead", 'Write "*"'],
    ['tool: "delete.*"', "warning", "with a dot"],
    [String.raw`tool: 'get_\w*'`, "dead", "class"],
    ['tool: "{a, b}"', "dead", "blank"],
    ['tool: "{a,{b,c}}"', "dead", "braces within"],
    ['tool: "!read_file"', "dead", "negate"],
    ["tool: “write_file”", "dead", "curly quotes"],
    ["tool: mcp__files__write_file", "warning", "client"],
    ['command: "curl | sh"', "dead", "more than one program"],
    ['command: { not: "^git" }', "dead", "anchor"],
    ["repository: acme", "dead", "owner/*"],
    ['repository: "https://github.com/acme/*"', "dead", "an address"],
    ["recipient: { not: acme.example }", "warning", '"domain"'],
    [String.raw`path: 'C:\Users\sam'`, "dead", "forward slashes"],
    ["effect: write, path: ~/Pictures", "warning", "nothing in it"],
    ['effect: write, path: "~/."', "warning", "nothing in it"],
    ["path: ~/notes/", "dead", '"/**"'],
    [String.raw`path: { not: { inside: "C:\temp" } }`, "dead", "tab"],
    [onArgument("outside: project"), "warning", "beside the policy file"],
    ["effect: execute, table: users", "dead", "has none"],
    ['effect: send, path: ".env"', "dead", "has none"],
    ['path: "*.pdf", recipient: "*@a.example"', "dead", "one effect at a time"],
    ["path: { inside: ~/a/b, outside: ~/a }", "dead", "both inside and outside"],
    ["trait: { all: hidden, not: hidden }", "dead", "with and without"],
    ["effect: write, trait: payload", "warning", "belongs to send"],
    ['server: "files "', "dead", "blank"],
    ['server: "fi\u200bles"', "dead", "invisible"],
  ])("%s is named with its cause", (selector, kind, cause) => {
    expect(inRule(selector)).toMatchObject([
      { kind, line: 2, message: expect.stringContaining(cause) },
    ]);
  });

  test.each([
    onArgument(
      String.raw`matches: ['\brm\b', '[$^]\w', '\$HOME', '(^|/)\.env$', 'a{2,3}', '^/tmp/']`,
    ),
    onArgument(String.raw`matches: ['C:\\Windows\\system32', "a\tb", '\s*\.\w', '.*\.conf']`),
    onArgument('is: ["*", "SELECT * FROM t", "a | b", 5, ""]'),
    onArgument('inside: ["~/My Files (old)", "/a,b", "$HOME/x"]'),
    onArgument('host: ["*.example.com", "::1", "172.{1[6-9],2[0-9]}.*"]'),
    'args: { pattern: { is: "*.env" }, "edits.*.path": { is: a }, "$ref": { is: a } }',
    String.raw`tool: ["{,*__}get_*", 'a\|b', 'fs\.*', "fs.read"]`,
    'effect: [execute, write], table: "public.*", command: ["psql", "find -exec {}", "g++"]',
    'effect: send, path: false, host: public, repository: "acme/*", trait: [upload, secret]',
    'recipient: { is: ["+*", "#general", "a+b@c.example"], domain: "@acme.example" }',
    'path: { like: ["~/.*", "{a,{b,c}}.txt"], outside: project }',
    'server: "My Notes (work)", entity: "light.*"',
    'resource: "file:///a/*?x=1,2"',
  ])("%s is left alone", (selector) => {
    expect(inRule(selector)).toEqual([]);
  });

  test("a file of the user's that the policy extends is checked too", () => {
    const box = new Sandbox();
    const file = box.write("base.yaml", 'rules: [{ tool: "a|b", tier: prohibited }]');
    expect(lint(underPolicy({ extends: file }, box).policy)).toMatchObject([
      { file, kind: "dead" },
    ]);
  });

  test("a secret is not repeated in the finding", () => {
    expect(inRule('args: { token: { is: "hush " } }')[0].message).not.toContain("hush");
  });
});

describe("the order of rules", () => {
  test("a key that the analysis does not know narrows its rule", () => {
    const [plain, novel] = [{ tool: ["a"] }, { tool: ["a"], novel: [1] }];
    expect([covers(novel, plain), covers(plain, novel), covers(novel, novel)]).toEqual([
      false,
      true,
      true,
    ]);
  });

  test("a rule with atLeast hides no other, and is hidden by one that decides", () => {
    const asks = { name: "asks", effect: "destroy", atLeast: "confirmed" };
    const allows = { name: "allows", effect: ["write", "destroy"], tier: "logged" };
    const once = { ...allows, tier: "confirmed", once: true };
    const shadowedIn = (...rules) => findingsIn({ rules }).map(({ rule }) => rule);
    expect([shadowedIn(asks, allows), shadowedIn(once, asks), shadowedIn(allows, asks)]).toEqual([
      [],
      [],
      ["asks"],
    ]);
  });

  test.each([
    [{ command: "git" }, { command: "git push" }, true],
    [{ command: "git" }, { command: "gitk" }, false],
    [{ command: { is: "git", not: "git push" } }, { command: "git push" }, false],
    [{ path: { inside: "~/a" } }, { path: { inside: "~/a/b" } }, true],
    [{ path: { inside: "~/a" } }, { path: { inside: "~/ab" } }, false],
    [{ repository: "acme/*" }, { repository: "acme/site" }, true],
  ])("a rule on %j hides one on %j: %s", (wide, narrow, isHidden) => {
    const rules = [
      { ...wide, tier: "logged" },
      { ...narrow, tier: "prohibited" },
    ];
    expect(findingsIn({ rules }).map(({ kind }) => kind)).toEqual(isHidden ? ["shadowed"] : []);
  });

  test("a policy that is included for one server brings its own prohibitions", () => {
    const rules = [{ include: "filesystem", server: "files" }, { include: "default" }];
    expect(findingsIn({ rules })).toEqual([]);
  });

  test("a rule below the include that decides its tool is pointed out", () => {
    const rules = [
      { include: "ha-mcp", server: "home" },
      { tool: "ha_call_service", tier: "prohibited" },
    ];
    expect(findingsIn({ rules })).toMatchObject([
      { kind: "warning", message: expect.stringContaining("does not apply to home") },
    ]);
  });
});

describe("the credential guard", () => {
  const warningsFor = (written) => lintCredentialGuard(underPolicy(written).policy);

  test.each([
    '{ tool: "read_*", tier: logged }',
    '{ server: "files-*", tool: "{get,put}_file", tier: unrestricted }',
    "{ tool: start_process, role: admin, tier: logged }",
    "{ annotations: { readOnlyHint: true }, tier: logged }",
    "{ effect: read, tier: logged }",
    "{ command: cat, tier: logged }",
    '{ args: { path: { inside: "~" } }, tier: confirmed }',
  ])("is dropped by %s above it, and kept if that comes below", async (rule) => {
    expect(await warningsFor(`extends: recommended\nrules:\n  - ${rule}`)).toMatchObject([
      {
        kind: "warning",
        line: 3,
        message: expect.stringContaining('"- include: credentials" above'),
      },
    ]);
    expect(await warningsFor(`rules:\n  - include: credentials\n  - ${rule}`)).toEqual([]);
  });

  test.each([
    "{ default: prohibited, rules: [{ tool: get_time, tier: logged }] }",
    "{ extends: default, rules: [{ args: { path: { inside: ~/project } }, tier: logged }] }",
  ])("is not missed in %s", async (written) => {
    expect(await warningsFor(written)).toEqual([]);
  });

  test("a policy that never had it gets one warning, and still passes the check", async () => {
    const box = new Sandbox("rules:\n  - { tool: read_file, tier: logged }");
    const { code, stdout } = await box.run("policy", "check");
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(
        /^\S+policy.yaml:2 {2}warning: this policy has no credential guard.*\nok /,
      ),
    ]);
  });
});
