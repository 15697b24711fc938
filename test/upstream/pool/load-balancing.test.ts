import { choose } from "../../../src/upstream/pool/load-balancing.js";

function turns(strategy, count, ...candidates) {
  const all = candidates.map((one, at) => ({
    name: "abc"[at],
    weight: 1,
    busy: 0,
    credit: 0,
    ...one,
  }));
  return Array.from({ length: count }, () => choose(strategy, all).name).join("");
}

test("round robin takes turns, whatever the weights", () => {
  expect(turns("round-robin", 6, { weight: 5 }, {}, {})).toBe("abcabc");
});

test("weighted turns are spread out", () => {
  expect(turns("weighted", 6, { weight: 2 }, {})).toBe("abaaba");
});

test("the least busy take turns among themselves", () => {
  expect(turns("least-busy", 4, { busy: 1 }, {}, {})).toBe("bcbc");
});
