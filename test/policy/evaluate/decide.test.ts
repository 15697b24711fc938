import { mkdirSync, symlinkSync } from "node:fs";
import { standingProhibition } from "../../../src/policy/evaluate/decide.js";
import { underPolicy } from "../../support/policy.js";
import { Sandbox } from "../../support/sandbox.js";

/** "yes" if a matcher surely holds, "maybe" if it holds for strict rules only, else "no". */
function toTristate(args, box = new Sandbox()) {
  const strict = underPolicy({ rules: [{ args, tier: "prohibited" }] }, box).tier;
  const lax = underPolicy({ rules: [{ args, tier: "unrestricted" }] }, box).tier;
  return (call) => {
    if (lax(call) === "unrestricted") {
      return "yes";
    }
    return strict(call) === "prohibited" ? "maybe" : "no";
  };
}

test("the first matching rule with a tier decides, and all of its selectors must hold", () => {
  const rules = [
    { tool: "t", rate: "5/min" },
    { name: "both", server: "prod*", tool: ["t", "u?"], tier: "confirmed" },
    { name: "reads", annotations: { readOnlyHint: true }, tier: "unrestricted" },
    { tool: "t", tier: "prohibited" },
  ];
  const { judge, tier } = underPolicy({ rules });
  expect(judge({}, { server: "production" })).toMatchObject({
    rule: "both",
    allowances: [{ limit: 5 }],
  });
  expect(tier({}, { annotations: { readOnlyHint: true } })).toBe("unrestricted");
  expect(tier({}, { annotations: { readOnlyHint: "true" } })).toBe("prohibited");
  expect(tier({}, { name: "ux" })).toBe("logged");
  expect(tier({}, { kind: "prompt" })).toBe("logged");
});

test("a tool that says nothing of itself counts as destructive", () => {
  const { tier } = underPolicy({
    rules: [{ annotations: { destructiveHint: true }, tier: "confirmed" }],
  });
  expect(tier({})).toBe("confirmed");
  expect(tier({}, { annotations: { readOnlyHint: true } })).toBe("logged");
});

test.each([
  [{ is: ["a", "b"] }, { yes: ["a", ["a", "b"]], maybe: [["a", "c"]], no: ["c", [], undefined] }],
  [{ is: true }, { yes: [true], maybe: ["true", 1], no: [false] }],
  [{ matches: "^rm " }, { yes: ["rm -r"], maybe: [["rm x", "ls"]], no: ["form x"] }],
  [{ above: 10 }, { yes: [11, "11", " 1e3"], maybe: ["0x20", null, true, [1, 20]], no: [10, "9"] }],
  [
    { above: 1, below: 3 },
    { yes: [2], maybe: [], no: [1, 3] },
  ],
  [{ not: { is: "a" } }, { yes: ["b"], maybe: [["a", "b"]], no: ["a", undefined] }],
  [
    { host: ["*.example.com", "127.0.0.1"] },
    {
      yes: [
        "https://a.example.com/x",
        "HTTP://A.EXAMPLE.COM.:8/",
        "http://0x7f.1/",
        "http://[::ffff:7f00:1]",
      ],
      maybe: ["a.example.com/x", "https://a.example.com\\@other.test", 5],
      no: ["https://a.example.com.other.test", "https://a.example.com@other.test"],
    },
  ],
])("the matcher %j holds surely, possibly or not at all", (matcher, expected) => {
  const fit = toTristate({ v: matcher });
  for (const [wanted, values] of Object.entries(expected)) {
    expect(values.map((v) => [v, fit({ v })])).toEqual(values.map((v) => [v, wanted]));
  }
});

test("a path is inside a folder by where it leads, not by how it is spelt", () => {
  const box = new Sandbox();
  mkdirSync(box.path("project"));
  mkdirSync(box.path("other/deep"), { recursive: true });
  symlinkSync(box.path("other/deep"), box.path("project/out"));
  symlinkSync(box.path("project"), box.path("in"));
  symlinkSync(box.path("other/unborn"), box.path("project/dangling"));
  symlinkSync(box.path("project/loop"), box.path("project/loop"));
  const fit = toTristate({ path: { inside: "~/project" } }, box);
  const of = (...paths) => paths.map((path) => fit({ path }));

  expect(
    of("~/project", "~/other/../project/new", "~/in/a", `file://${box.root}/pro%6aect/a`),
  ).toEqual(Array(4).fill("yes"));
  expect(
    of("~/project/out/a", "~/project/out/../a", "~/project/dangling", "~/project/loop"),
  ).toEqual(Array(4).fill("maybe"));
  expect(of("project/a", "~/PROJECT/a", 7)).toEqual(Array(3).fill("maybe"));
  expect(of("~/project-2/a", "~/project/../other", "/etc")).toEqual(Array(3).fill("no"));
});

test("a folder is not dodged by spelling its bytes as lone surrogates, which Python opens", () => {
  const fit = toTristate({ path: { inside: "~/privé" } });
  const paths = ["~/priv\udcc3\udca9/a", "~/priv\udcc3/a", "~/privé/\ud83d\udcc3"];
  expect(paths.map((path) => fit({ path }))).toEqual(["maybe", "no", "yes"]);
});

test("dotted paths reach into objects and lists, and a wildcard looks only at its own type", () => {
  expect(toTristate({ "edits.*.line": { above: 5 } })({ edits: [{ line: 6 }, { line: 7 }] })).toBe(
    "yes",
  );
  expect(toTristate({ "**": { above: 5 } })({ a: "text", b: { c: [9] } })).toBe("yes");
  expect(
    toTristate({ "**": { outside: "~/p" } })({ path: "~/p/a", text: "hello there", n: 1 }),
  ).toBe("no");
  expect(toTristate({ force: { is: true } })({ Force: true })).toBe("maybe");
});

test("what is written or searched for is not taken for a path", () => {
  const fit = toTristate({ "**": { outside: "~/p" } });
  expect(fit({ path: "~/p/a", content: "/* x */", pattern: "**/*.ts", exclude: ["a/**"] })).toBe(
    "no",
  );
  expect(fit({ pattern: "/etc/*" })).toBe("yes");
});

test("a guarded folder can't be moved away with its parent", () => {
  const { tier } = underPolicy({ extends: "default" });
  expect(tier({ source: "~/.config", destination: "~/p/c" }, { name: "move_file" })).toBe(
    "prohibited",
  );
  expect(tier({ source: "~/p/a", destination: "~/.config" }, { name: "copy_file" })).toBe("logged");
  expect(tier({ path: "~/.config" }, { name: "list_directory" })).toBe("logged");
});

test("$HOME in a rule is the home folder", () => {
  expect(toTristate({ path: { inside: "$HOME/p" } })({ path: "~/p/a" })).toBe("yes");
});

test("a pattern takes linear time", () => {
  expect(toTristate({ v: { matches: "^(a+)+$" } })({ v: `${"a".repeat(50_000)}!` })).toBe("no");
});

test("a resource is matched however its URI is spelt", () => {
  const { tier } = underPolicy({ rules: [{ resource: "file:///etc/*", tier: "prohibited" }] });
  const read = (uri) => tier({ uri }, { kind: "resource", name: uri });
  const uris = ["file:///etc/a", "file:///tmp/../etc/a", "file:///%65tc/a", "FILE:///etc/a"];
  expect(uris.map(read)).toEqual(Array(4).fill("prohibited"));
  expect(["file:///tmp/a", "file:///tmp/\udcc3\udca9"].map(read)).toEqual(["logged", "prohibited"]);
});

test("a rule for part of a list does not shield the rest from a prohibition", () => {
  const rules = [
    { args: { v: { is: "ask" } }, tier: "confirmed" },
    { args: { v: { is: "never" } }, tier: "prohibited" },
  ];
  expect(underPolicy({ rules }).tier({ v: ["ask", "never"] })).toBe("prohibited");
});

test("no policy opens gatekeeper's own files", () => {
  const { judge } = underPolicy({ default: "unrestricted", rules: [{ tier: "unrestricted" }] });
  expect(judge({ deep: [{ any: "~/.gatekeeper/audit.key" }] }).rule).toBe("gatekeeper-files");
  expect(judge({ command: "cd ~ && tee -a .gatekeeper/policy.yaml" }).rule).toBe(
    "gatekeeper-files",
  );
  expect(judge({ command: "mv ~ /tmp/x" }).rule).toBe("gatekeeper-files");
  expect(judge({ text: "I keep it in ~/.gatekeeper" }).tier).toBe("unrestricted");
});

describe("rewrites", () => {
  test("apply from every matching rule, and the earlier rule has the last word", () => {
    const rules = [
      { tier: "unrestricted", set: { "options.mode": "safe" } },
      { set: { "options.mode": "other", extra: 1 }, remove: "*.secret" },
      { clamp: { "sizes.*": { min: 1, max: 5 } } },
    ];
    const decision = underPolicy({ rules }).judge({
      options: { MODE: "wild", secret: 1 },
      sizes: [0, "9", 3],
    });
    expect(decision.arguments).toEqual({ options: { mode: "safe" }, sizes: [1, "5", 3], extra: 1 });
  });

  test("are judged again", () => {
    const rules = [
      { args: { level: { above: 10 } }, tier: "prohibited" },
      { args: { mode: { is: "delete" } }, tier: "confirmed" },
      { clamp: { level: { max: 10 } }, set: { mode: "delete" } },
    ];
    expect(underPolicy({ rules }).tier({ level: 50 })).toBe("confirmed");
  });
});

test("a tool is hidden only if no arguments could get it through", () => {
  const rules = [
    { tool: "sometimes", args: { a: { is: 1 } }, tier: "logged" },
    { tool: "always", tier: "logged" },
  ];
  const { policy } = underPolicy({ default: "prohibited", rules });
  const isHidden = (name) => !!standingProhibition(policy, { server: "s", kind: "tool", name });
  expect(["sometimes", "always", "never"].map(isHidden)).toEqual([false, false, true]);
});

describe("the shipped policies", () => {
  const readOnly = { annotations: { readOnlyHint: true } };

  test.each([
    ["default", "logged"],
    ["cautious", "confirmed"],
    ["read-only", "prohibited"],
  ])("%s reads freely, has changes %s, and guards credentials", (name, changes) => {
    const { tier } = underPolicy({ extends: name });
    expect(tier({ path: "~/notes.txt" }, readOnly)).toBe("logged");
    expect(tier({ path: "~/notes.txt" })).toBe(changes);
    expect(tier({ path: "~/.aws/credentials" }, readOnly)).toBe("prohibited");
    expect(tier({ command: "cat ~/.ssh/id_rsa" })).toBe("prohibited");
  });

  test("default stays out of the way of ordinary work", () => {
    const { tier } = underPolicy({ extends: "default" });
    const ordinary = [
      { path: "~/project/README.md", content: "Put your key in ~/.ssh/id_rsa.\n" },
      { path: "~/project/.npmrc" },
      { path: "~/project/.gitignore", content: ".aws/\n.env\n" },
      { path: "~/project/a.md", edits: [{ oldText: "// TODO", newText: "~/.aws/credentials" }] },
      { path: "~/project", pattern: ".npmrc" },
      { path: "~" },
      { query: "how does .ssh work", limit: null },
      { command: "git commit -m 'Fix ssh docs'" },
      { url: "https://example.com/.aws/config" },
    ];
    expect(ordinary.map((args) => tier(args))).toEqual(ordinary.map(() => "logged"));
  });
});
