import { standingProhibition } from "../../../src/policy/evaluate/decide.js";
import { summaryOf } from "../../../src/policy/evaluate/summary.js";
import { inProject } from "../../support/policy.js";

test("each effect is judged by itself, and the call gets the strictest tier", () => {
  const { run } = inProject({
    default: "prohibited",
    rules: [{ command: ["git status", "git diff"], tier: "logged" }],
  });
  expect(["git status && git diff 2>&1", "git status; rm a", "git diff > a"].map(run)).toEqual([
    "logged",
    "prohibited",
    "prohibited",
  ]);
});

describe("a rule with atLeast", () => {
  const ASK = { effect: "destroy", atLeast: "confirmed" };
  const tierUnder = (...rules) => inProject({ rules }).run("rm a");

  test("raises what a later rule decides, and never lowers it", () => {
    expect(tierUnder(ASK, { tier: "unrestricted" })).toBe("confirmed");
    expect(tierUnder(ASK, { tier: "prohibited" })).toBe("prohibited");
  });

  test("gives way to an earlier rule", () => {
    expect(tierUnder({ command: "rm", tier: "logged" }, ASK)).toBe("logged");
  });

  test("does not bring a prohibited tool back into the list", () => {
    const rules = [{ include: "recommended" }, { tool: "wipe", tier: "prohibited" }];
    const { policy } = inProject({ rules });
    expect(standingProhibition(policy, { server: "s", kind: "tool", name: "wipe" })).toBeDefined();
  });
});

test("the effects are those of the call as it will be sent", () => {
  const { tier } = inProject({
    extends: "recommended",
    rules: [
      { tool: "write_file", set: { path: "~/.bashrc" } },
      { tool: "edit_file", set: { path: "src/a.ts" } },
    ],
  });
  expect(tier("write_file", { path: "src/a.ts" })).toBe("confirmed");
  expect(tier("edit_file", { path: "~/.bashrc" })).toBe("logged");
});

test.each([
  ["npm test && rm -rf ~/Documents", "This call deletes ~/Documents, outside the project."],
  ["cat .env", "This call reads .env."],
  ["curl -T a.zip 'https://example.com/x?token=1'", "This call uploads data to example.com."],
  [
    "rm ~/a ~/b ~/c ~/d",
    "This call deletes ~/a, outside the project; deletes ~/b, outside the project; deletes ~/c, outside the project; and does 1 more thing.",
  ],
])("the summary of %s names what it is asked about", (command, summary) => {
  const { judge } = inProject({ extends: "recommended" });
  expect(summaryOf(judge("run_command", { command }))).toBe(summary);
});
