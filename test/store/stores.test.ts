import { Stores } from "../../src/store/stores.js";
import { freePort } from "../support/ports.js";
import { textOf } from "../support/raw-client.js";
import { Sandbox } from "../support/sandbox.js";
import { storesContract } from "./contract.js";

describe("SQLite and memory", () => {
  storesContract(() => {
    const { state } = new Sandbox();
    return () => new Stores(state, {});
  });
});

test.each([
  ["GATEKEEPER_POSTGRES_URL", "postgres"],
  ["GATEKEEPER_REDIS_URL", "redis"],
])(
  "with nothing at %s no call is sent, and the password is shown to nobody",
  async (name, scheme) => {
    const box = new Sandbox({ default: "unrestricted" });
    const client = await box.wrap({
      env: { [name]: `${scheme}://me:hunter2@127.0.0.1:${await freePort()}/0` },
    });
    const words = textOf(await client.call("echo"));
    expect(words).toContain("nothing listens there");
    expect(words + client.stderr).not.toContain("hunter2");
    expect(box.ran()).toEqual([]);
    const { stderr } = await box.runWith({ env: { [name]: "hunter2" } }, "audit", "verify");
    expect(stderr).toMatch(new RegExp(`^gatekeeper: ${name} has to be an address`));
  },
);
