import { ShownRedactions } from "../../src/state/shown-redactions.js";
import { KeyValueTable } from "../../src/store/key-value-table.js";
import { Sandbox } from "../support/sandbox.js";

async function shownToAnn() {
  const redactions = new ShownRedactions(new KeyValueTable(new Sandbox().database(), "redaction"));
  const payload = "Log in with [masked key] or else. It may say [masked other] too.";
  await redactions.record("ann", { kinds: ["key", "email", "card"], payload, args: { path: "a" } });
  return async (content, user = "ann") =>
    (await redactions.findWrittenBack(user, { path: "b", content })) !== undefined;
}

test("a mask that stands for a value is found, however the text around it was changed", async () => {
  const isFound = await shownToAnn();
  for (const content of [
    "[masked key]",
    "export RENAMED=[masked key] && run",
    'const token = "[masked key]";',
    '{"a": 1, "token": "[masked key]"}',
    String.raw`{\"token\":\"[masked key]\"}`,
    "a:\n  - token: [masked key] # rotated\n",
    "Ann,[masked email],Oslo",
    "postgres://me:[masked key]@db",
    "```\nSign in with `[masked key]`.\n```",
    { to: "masked@masked.invalid" },
    { card: 1111111111111111 },
  ]) {
    expect([content, await isFound(content)]).toEqual([content, true]);
  }
});

test("a mask that is talked about, or was never shown to this user, is not", async () => {
  const isFound = await shownToAnn();
  for (const content of [
    "A key is shown as [masked key].",
    "It looks like this: [masked key]",
    "[masked key] is what the model sees.",
    'Masks, such as "[masked key]", hide values ([masked email]).',
    "The model sees `TOKEN=[masked key]`.",
    "```\nTOKEN=[masked key]\n```",
    "It may say [masked other] too.",
  ]) {
    expect([content, await isFound(content)]).toEqual([content, false]);
  }
  expect(await isFound("[masked key]", "bob")).toBe(false);
});
