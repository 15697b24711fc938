import { adjustmentFor, parseChat, serialiseChat, teach } from "../../src/intent/chat.js";
import { afterReply, IDLE, transition } from "../../src/intent/chat-state.js";
import { toUnit } from "../../src/intent/vector.js";

const LABELS = { S: "SILENT", R: "REQUEST", T: "TOPIC_RESET", H: "HOSTILE" };

/** Takes and returns labels by their first letters. */
function treated(said, from = IDLE) {
  let dwell = from;
  return said.replace(/./g, (letter) => {
    const next = transition(dwell, LABELS[letter], { cooldown: 2 });
    dwell = next.dwell;
    return next.label[0];
  });
}

test.each([
  ["one outburst costs nothing further", "HRR", "HRR"],
  ["each repeat costs one message more", "HHRR", "HHHR"],
  ["the cooldown is bounded", "HHHHHRRR", "HHHHHHHR"],
  ["a change of subject is heard even then", "HHHTR", "HHHTR"],
  ["a filler after a request may be an answer, and the next is not", "SRSSS", "SRRSS"],
  ["a filler after a reset is a filler", "TSR", "TSR"],
])("%s", (_, said, expected) => {
  expect(treated(said)).toBe(expected);
});

test("once the reply is known, a filler passes only if the reply asked something", () => {
  const talking = { name: "INTENT", awaitsAnswer: true };
  expect([true, false].map((asks) => treated("S", afterReply(talking, asks)))).toEqual(["R", "S"]);
});

test("what a chat is taught is bounded, fades, and is dropped under another model", () => {
  let chat = parseChat(undefined, "m");
  for (let n = 0; n < 100; n++) {
    chat = teach(
      chat,
      toUnit(Array.from({ length: 100 }, (_, at) => Number(at === n))),
      "REQUEST",
      0,
    );
  }
  const stored = serialiseChat(chat);
  const now = adjustmentFor(parseChat(stored, "m"), 0);
  expect([now.prototypes.length, now.bias.REQUEST, now.bias.HOSTILE]).toEqual([32, 0.5, 0]);
  expect(adjustmentFor(chat, 70 * 24 * 3_600_000).bias.REQUEST).toBeLessThan(0.01);
  expect(parseChat(stored, "other").lessons).toEqual([]);
});
