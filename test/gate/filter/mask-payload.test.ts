import { DEFAULT_GUARDS, resolveGuards } from "../../../src/policy/guards.js";
import { underPolicy } from "../../support/policy.js";
import { textOf } from "../../support/raw-client.js";
import { FILESYSTEM, Sandbox } from "../../support/sandbox.js";

const KEY = "acme_0123456789";
const secretPatterns = { "acme-key": String.raw`acme_\d{10}` };

describe("a policy's own pattern", () => {
  test("is inherited, masked in a real result and blocked in arguments", async () => {
    const box = new Sandbox({
      secrets: "block",
      extends: "./base.yaml",
      rules: [{ include: "./part.yaml", server: "other" }],
    });
    box.write(".gatekeeper/base.yaml", JSON.stringify({ secretPatterns }));
    box.write(".gatekeeper/part.yaml", JSON.stringify({ secretPatterns: { pin: '^"PIN"$' } }));
    const path = box.write("notes.txt", `a ${KEY} b`);
    const client = await box.wrap({ server: [...FILESYSTEM, box.root] });
    expect(textOf(await client.call("read_text_file", { path }))).toBe("a [masked acme-key] b");
    for (const content of [KEY, '"PIN"']) {
      expect(await client.outcome("write_file", { path, content })).toBe("secret_blocked");
    }
  });

  test("reaches neither the audit log, the inbox nor the log, even with the guard off", async () => {
    const box = new Sandbox({
      secretPatterns: { ...secretPatterns, account: String.raw`^77\d{8}$` },
      approval: { wait: "0s" },
      rules: [{ tool: "wipe", tier: "confirmed" }],
    });
    const client = await box.wrap({ flags: ["--log-file", box.path("log")] });
    const args = { text: KEY, [KEY]: 7701234567 };
    expect(textOf(await client.call("echo", args))).toContain(KEY);
    expect(await client.outcome("wipe", args)).toBe("approval_pending");
    await client.call(KEY);
    await client.request("resources/read", { uri: `notes:${KEY}` });
    await client.close();
    const inbox = (await box.run("approvals", "list", "--json")).stdout;
    for (const kept of [JSON.stringify(await box.rows()), inbox, box.read("log")]) {
      expect(kept).toContain("[masked acme-key]");
      expect(kept).not.toMatch(/acme_\d|7701234567/);
    }
  });

  test.each([
    [{ key: "a*" }, "matches the empty string"],
    [{ key: String.raw`\b` }, "matches the empty string"],
    [{ key: "(?=a)" }, "no lookaround"],
    [{ "my]key": "a" }, "a name has"],
  ])("%j is an error", (patterns, message) => {
    expect(() => underPolicy({ secretPatterns: patterns })).toThrow(message);
  });
});

describe("addresses and cards", () => {
  test("are masked in a real result as the policy or the tool's rule says", async () => {
    const box = new Sandbox({
      mask: ["email", "card"],
      rules: [
        { tool: "read_file", mask: "card" },
        { tool: "read_multiple_files", mask: "off" },
      ],
    });
    const text = "ann@example.com 4111 1111 1111 1111";
    const path = box.write("customers.txt", text);
    const client = await box.wrap({ server: [...FILESYSTEM, box.root] });
    expect((await client.call("read_text_file", { path })).result).toEqual({
      content: [{ type: "text", text: "[masked email] [masked card]" }],
      structuredContent: { content: "[masked email] [masked card]" },
    });
    expect(textOf(await client.call("read_file", { path }))).toBe("ann@example.com [masked card]");
    expect(textOf(await client.call("read_multiple_files", { paths: [path] }))).toContain(text);
  });

  test("keep the types that an output schema asks for", async () => {
    const client = await new Sandbox({ mask: ["email", "card"] }).wrap();
    const card = 4242424242424242;
    const structuredContent = {
      card,
      orderIds: [card],
      to: "ann@example.com",
      seen: { "ann@example.com": 1, "bob@example.com": 2 },
    };
    const say = async () =>
      (await client.call("say", { result: { content: [], structuredContent } })).result
        .structuredContent;
    const rest = { orderIds: [card], seen: { "[masked email]": 1, "[masked email] 2": 2 } };
    expect(await say()).toEqual({ ...rest, card: "[masked card]", to: "[masked email]" });

    const properties = { card: { type: "number" }, to: { type: "string", format: "email" } };
    const outputSchema = { type: "object", properties };
    await client.call("redefine", {
      tool: { name: "say", inputSchema: { type: "object" }, outputSchema },
    });
    expect(await say()).toEqual({ ...rest, card: 1111111111111111, to: "masked@masked.invalid" });
  });

  test("a rule that only might match adds masks and removes none", () => {
    const base = { ...DEFAULT_GUARDS, mask: ["email" as const] };
    const under = (mask, fit) => resolveGuards(base, [{ rule: { guards: { mask } }, fit }]).mask;
    expect([under(["card"], "maybe"), under([], "maybe"), under([], "yes")]).toEqual([
      ["email", "card"],
      ["email"],
      [],
    ]);
  });
});
