import { mkdirSync, symlinkSync } from "node:fs";
import { loadAnalysers } from "../../../src/effects/analyser-loader.js";
import { inProject } from "../../support/policy.js";

/** Whether the selectors hold for a call surely, possibly, or not at all. */
function fitOf(selectors, where?) {
  const strict = inProject({ rules: [{ ...selectors, tier: "prohibited" }] }, where);
  const lax = inProject({ rules: [{ ...selectors, mark: "seen", tier: "unrestricted" }] }, where);
  return (name, args, analysers?) => {
    if (lax.judge(name, args, analysers).grounds.some(({ tier }) => tier === "unrestricted")) {
      return "yes";
    }
    return strict.tier(name, args, analysers) === "prohibited" ? "maybe" : "no";
  };
}

function expectFits(fit, expected) {
  for (const [wanted, values] of Object.entries(expected)) {
    expect(values.map((value) => [value, fit(value)])).toEqual(values.map((one) => [one, wanted]));
  }
}

test.each([
  [
    { command: "git push --force" },
    {
      yes: ["git push --force", "git -C x push origin --force", "/usr/bin/git push --force"],
      maybe: ["git push --forc", "git push $FLAG", "./git push --force"],
      no: ["git push", "git commit -m 'push --force'", "echo git push --force"],
    },
  ],
  [
    { command: "acme status" },
    { yes: ["acme status -v"], maybe: ["acme --env status wipe"], no: ["acme wipe status"] },
  ],
  [
    { host: "public" },
    {
      yes: ["curl https://example.com", "curl 10.1.example.com", "curl http://172.32.0.1"],
      no: ["curl localhost:3000", "curl http://0x7f.1", "curl http://localhost:$PORT/a", "ls"],
    },
  ],
  [
    { path: { like: ["*.pem", "project/dist/**", "~/notes"] } },
    {
      yes: ["cat a/b.pem", "cat dist/x/y", "rm -r dist", "cat ../notes"],
      maybe: ["cat B.PEM"],
      no: ["cat b.pem.txt", "cat src/dist/x", "cat notes"],
    },
  ],
  [
    { path: { inside: "~/.vault" } },
    { yes: ["cd ~; cat .vault/a"], maybe: ["cat ~/.v*t/a"], no: ["cat ~/*/a", "cat .vault/a"] },
  ],
  [
    { effect: "destroy", path: { outside: ["project", "temp"] } },
    {
      yes: ["rm -r ~", "rm ../x", "rm -r /tmp"],
      no: ["rm -r build", "rm -r /tmp/scratch", "cd src && rm ../x", "cat ../x"],
    },
  ],
])("%j holds for a command surely, possibly or not at all", (selectors, expected) => {
  const fit = fitOf(selectors);
  expectFits((command) => fit("run_command", { command }), expected);
});

test("a recipient's domain is matched whole, and an address that could be relayed is in doubt", () => {
  const fit = fitOf({ recipient: { not: { domain: "acme.example" } } });
  expectFits((to) => fit("send_email", { to, subject: "Hello", body: "Hello." }), {
    yes: ["a@acme.example.other.test", "a@notacme.example", "a@acme.example, b@other.test"],
    maybe: ["a%other.test@acme.example"],
    no: ["a@acme.example", "Ann <ann@ACME.example>"],
  });
});

test("a repository's name can't lead out of its owner", () => {
  const fit = fitOf({ repository: "acme/*" });
  expectFits((repo) => fit("get_issue", { owner: "Acme", repo, issue_number: 1 }), {
    yes: ["site", "a..b"],
    maybe: ["../other/site", "%2e%2e/other/site"],
  });
});

test("a table is matched with or without its schema", async () => {
  const analysers = await loadAnalysers();
  const fit = fitOf({ table: "billing.cards" });
  expectFits((sql) => fit("execute_sql", { sql }, analysers), {
    yes: ["SELECT * FROM billing.Cards"],
    maybe: ["SELECT * FROM cards"],
    no: ["SELECT * FROM shop.cards", "SELECT 'billing.cards'"],
  });
});

describe("the project", () => {
  const OUTSIDE = { rules: [{ path: { outside: "project" }, tier: "confirmed" }] };

  test("is where the server was started and the folders it was given, and never the home folder", () => {
    const { tier } = inProject(OUTSIDE, { roots: ["docs", "."] });
    const tiers = ["~/project/a", "~/docs/a", "~/a"].map((path) => tier("write_file", { path }));
    expect(tiers).toEqual(["logged", "logged", "confirmed"]);
  });

  test("is the repository that a path lies in, if the server has no folder of its own", () => {
    const { tier } = inProject(OUTSIDE, { cwd: ".", files: ["code/app/.git/HEAD", ".git/HEAD"] });
    const tiers = ["~/code/app/x/a", "~/code/a"].map((path) => tier("write_file", { path }));
    expect(tiers).toEqual(["logged", "confirmed"]);
  });

  test("is not a person's main folder, even if the server was given it, but a repository in it is", () => {
    const { tier } = inProject(OUTSIDE, { roots: ["Documents"], files: ["Documents/app/go.mod"] });
    const tiers = ["~/Documents/app/a", "~/Documents/a"].map((path) =>
      tier("write_file", { path }),
    );
    expect(tiers).toEqual(["logged", "confirmed"]);
  });

  test("can be widened by the policy, and not by the call's own folder", () => {
    const { tier } = inProject({ ...OUTSIDE, project: "~/notes" });
    const touchIn = (cwd) => tier("run_command", { command: "touch a", cwd });
    expect([touchIn("~/notes"), touchIn("~/other")]).toEqual(["logged", "confirmed"]);
  });

  test("is left through a link by what reads it, and not by what deletes the link", () => {
    const { box, run } = inProject(OUTSIDE);
    mkdirSync(box.path("elsewhere"));
    symlinkSync(box.path("elsewhere"), box.path("project/link"));
    const commands = ["cat link/a", "cat l*/a", "rm -r link/", "rm link"];
    expect(commands.map(run)).toEqual(["confirmed", "confirmed", "confirmed", "logged"]);
  });
});

test("a folder that a rule names is followed through its links", () => {
  const { box, run } = inProject(
    { extends: "credentials" },
    { files: ["dotfiles/gh/hosts.yml", "dotfiles/ssh/key"] },
  );
  symlinkSync(box.path("dotfiles"), box.path(".config"));
  symlinkSync(box.path("dotfiles/ssh"), box.path(".ssh"));
  const commands = ["cat ~/dotfiles/gh/hosts.yml", "cat ~/dotfiles/ssh/key", "cat ~/dotfiles/a"];
  expect(commands.map(run)).toEqual(["prohibited", "prohibited", "logged"]);
});

test("a wildcard over the arguments passes over what is no path, and starts from the call's folder", () => {
  const { tier } = inProject(
    { rules: [{ args: { "**": { outside: "~/project" } }, tier: "prohibited" }] },
    { cwd: "." },
  );
  const repo_path = "~/project";
  expect([
    tier("get_current_time", { timezone: "Europe/Berlin" }),
    tier("git_checkout", { repo_path, branch_name: "fix/login" }),
    tier("git_add", { repo_path, files: ["src/a.ts"] }),
    tier("git_add", { repo_path, files: ["../a.ts"] }),
  ]).toEqual(["logged", "logged", "logged", "prohibited"]);
});

test("a policy can say what a tool's arguments and a program are", () => {
  const { tier, run } = inProject({
    effects: {
      tools: [{ tool: "tidy", arguments: { what: "destroy" } }],
      programs: [{ command: "acme reset", effect: "destroy" }],
    },
    rules: [{ effect: "destroy", tier: "confirmed" }],
  });
  expect([tier("tidy", { what: "x" }), tier("other", { what: "x" })]).toEqual([
    "confirmed",
    "logged",
  ]);
  expect(["sudo acme reset", "acme status"].map(run)).toEqual(["confirmed", "logged"]);
});
