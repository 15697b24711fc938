import { compileSecretPattern } from "../../src/text/secret-pattern.js";
import { maskSpans } from "../../src/text/spans.js";

const mask = (source, text) => maskSpans(text, [compileSecretPattern("own", source)]);

test.each([32_760, 32_767, 32_768, 32_769, 49_148, 65_530])(
  "a match at %i is found whole, wherever the windows end",
  (place) => {
    const gap = " ".repeat(place);
    expect(mask(String.raw`\bkey_\d+`, `${gap}key_123456789 ${gap}`).trim()).toBe("[masked own]");
  },
);

test("a match that is longer than a window is masked to its end", () => {
  expect(mask(String.raw`key_\d+`, `a key_${"1".repeat(1e5)} b key_2`)).toBe(
    "a [masked own] b [masked own]",
  );
});

test("the edges of a window are not the edges of the text", () => {
  expect(mask("^a|a$", "a".repeat(1e5)).split("[masked own]")).toHaveLength(3);
});

test("8 MB with many matches of one alternative and none of the other are got through", () => {
  const text = `${"lorem ipsum ".repeat(66)}key_123 `.repeat(1e4);
  const masked = mask(String.raw`other_\d+_end|key_\d+`, text);
  expect(masked.split("[masked own]")).toHaveLength(1e4 + 1);
});
