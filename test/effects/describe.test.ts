import { describeEffect } from "../../src/effects/describe.js";

const HOME = { path: "~", isOutsideProject: true };
const PAYMENT = { verb: "send", traits: ["publish"], what: "transfer money" };

test.each([
  [{ verb: "destroy", path: "~" }, HOME, "deletes ~, your whole home folder"],
  [PAYMENT, {}, "moves money (transfer money)"],
  [{ ...PAYMENT, recipient: "bob" }, {}, "moves money to bob"],
  [{ ...PAYMENT, what: "a package" }, {}, "sends out a package"],
  [{ verb: "send", traits: ["message"], what: "issue" }, {}, "sends a message (issue)"],
  [{ verb: "send", traits: ["message"], recipient: "bob" }, {}, "sends a message to bob"],
])("%j is put into plain words", (effect, whereabouts, words) => {
  expect(describeEffect(effect, whereabouts)).toBe(words);
});
