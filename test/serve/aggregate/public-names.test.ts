import fc from "fast-check";
import { prefixFor, publicName, splitName } from "../../../src/serve/aggregate/public-names.js";

const anyName = fc.oneof(
  fc.string({ unit: "grapheme", maxLength: 90, size: "max" }),
  fc.stringMatching(/^[a_.-]{1,6}$/),
);

test("a merged name is one that any client takes, leads back to its server, and is no other tool's", () => {
  const property = fc.property(anyName, anyName, anyName, (server, one, other) => {
    const prefix = prefixFor(server);
    const name = publicName(prefix, one);
    expect(name).toMatch(/^[\w-]{1,64}$/);
    expect(splitName(name)[0]).toBe(prefix);
    expect(name === publicName(prefix, other)).toBe(one === other);
    expect(publicName(prefix, splitName(name)[1]) === name).toBe(splitName(name)[1] === one);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a name that fits is kept as it is", () => {
  expect(publicName(prefixFor("my files"), "read_file")).toBe("my-files__read_file");
});
