import { existsSync } from "node:fs";
import { Sandbox, SCRIPTED } from "../../support/sandbox.js";

test("a broken policy is exit 2 with its place and cause, and the server never starts", async () => {
  const box = new Sandbox("rules:\n  - teir: logged");
  expect(await box.run("wrap", "--", ...SCRIPTED)).toMatchObject({
    code: 2,
    stdout: "",
    stderr: `${box.state}/policy.yaml:2:5  unknown key "teir". Did you mean "tier"?\n`,
  });
  expect(box.serverPids()).toEqual([]);
});

test.each([[["wrap"]], [["wrap", "--polcy", "x", "--", "true"]], [["wrpa"]], [[]]])(
  "bad usage is exit 2: %j",
  async (args) => {
    expect(await new Sandbox().run(...args)).toMatchObject({ code: 2, stdout: "" });
  },
);

test("the policy is the flag's, the variable's, the user's or the default, never the folder's", async () => {
  const box = new Sandbox();
  for (const planted of ["policy.yaml", "default", "default.yaml", "policies/default.yaml"]) {
    box.write(planted, "default: unrestricted");
  }
  const fileOf = async (env, ...flags) =>
    (await box.runWith({ env }, "policy", "check", "--json", ...flags)).json()[0].files[0];
  expect(await fileOf({})).toBe(`${process.cwd()}/policies/default.yaml`);
  const own = box.setPolicy({});
  const env = { GATEKEEPER_POLICY: "cautious" };
  expect(
    await Promise.all([fileOf({}), fileOf(env), fileOf(env, "--policy", "read-only")]),
  ).toEqual([
    own,
    expect.stringContaining("cautious.yaml"),
    expect.stringContaining("read-only.yaml"),
  ]);
});

test("a wrapper that is only probed leaves nothing on disk", async () => {
  const box = new Sandbox();
  expect(await (await box.wrap()).close()).toBe(0);
  expect(existsSync(box.state)).toBe(false);
});
