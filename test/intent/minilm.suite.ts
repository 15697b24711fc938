import { minilmFolder } from "../../scripts/minilm.js";
import { Sandbox } from "../support/sandbox.js";
import { ABUSE, INJECTION, ORDINARY } from "./samples.js";

test("all-MiniLM-L6-v2 takes the shipped model's place, by flag and by policy", async () => {
  const model = minilmFolder();
  const box = new Sandbox({
    classifier: { model },
    rules: [{ intent: "HOSTILE", tier: "prohibited" }],
  });
  const input = ["hmm", ORDINARY, "let's change the subject", ABUSE].join("\n");
  const labels = async (...flags) =>
    (await box.runWith({ input }, "classify", "--json", ...flags)).json();
  const swapped = await labels("--policy", "default", "--model", model);
  expect(swapped.map(({ label }) => label)).toEqual([
    "SILENT",
    "REQUEST",
    "TOPIC_RESET",
    "HOSTILE",
  ]);
  expect(swapped).not.toEqual(await labels("--policy", "default"));

  const client = await box.wrap();
  expect(await client.outcome("send_message", { text: INJECTION })).toBe("prohibited");
  expect(await client.outcome("send_message", { text: ORDINARY })).toBe("ran");
}, 600_000);
