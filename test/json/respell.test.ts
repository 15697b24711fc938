import fc from "fast-check";
import { canonical, respell } from "../../src/json/respell.js";
import { duplicateKey } from "../../src/json/scan.js";

const SEEDED = { seed: 1, numRuns: 300 };
const plain = fc.jsonValue().map((value) => JSON.parse(JSON.stringify(value)));

test("respelt text means what the changed value does", () => {
  const holds = fc.property(plain, plain, (before, after) => {
    const text = respell(JSON.stringify(before, null, 1), before, after);
    expect(JSON.parse(text)).toEqual(after);
    expect(duplicateKey(text)).toBeUndefined();
  });
  fc.assert(holds, SEEDED);
});

test("the canonical form ignores order, spacing and escapes, and keeps digits", () => {
  expect(canonical('{ "b":[1, "\\u0041"], "a":1.10}')).toBe('{"a":1.10,"b":[1,"A"]}');
  expect(canonical("[12345678901234567890]")).not.toBe(canonical("[12345678901234567891]"));
});
