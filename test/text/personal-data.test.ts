import { PERSONAL_DATA_FINDERS } from "../../src/text/personal-data.js";
import { maskSpans } from "../../src/text/spans.js";

const mask = (text) => maskSpans(text, Object.values(PERSONAL_DATA_FINDERS));

test.each([
  ["Write to ann.lee+news@mail.example.co.uk.", "Write to [masked email]."],
  ["Ann <o'neil@163.com>, 'bob@example.org'", "Ann <[masked email]>, '[masked email]'"],
  ["mailto:jörg@müller.de: hello", "mailto:[masked email]: hello"],
  ["https://example.com/?to=%20ann%40example.com", "https://example.com/?to=%20[masked email]"],
  [String.raw`"a\nann@example.com\n"`, String.raw`"a\n[masked email]\n"`],
  [String.raw`\u003cann@example.com\u003e`, String.raw`\u003c[masked email]\u003e`],
  ["Paid with 4111111111111111.", "Paid with [masked card]."],
  ["5555-5555-5555-4444,3782 822463 10005", "[masked card],[masked card]"],
  ["2024 4242 4242 4242 4242 123", "2024 [masked card] 123"],
  ["6205 5000 0000 0000 004", "[masked card]"],
  [
    String.raw`{"card":2223003122003222,"a":"\n6011111111111117"}`,
    String.raw`{"card":[masked card],"a":"\n[masked card]"}`,
  ],
])("%s becomes %s", (text, masked) => {
  expect(mask(text)).toBe(masked);
});

test.each([
  "pkg@1.2.3 @scope/pkg@1.2.3-rc.final pkg@latest actions/checkout@v4.1.x",
  "git@github.com:acme/site.git deploy@example.com:/srv ssh://root@example.com/",
  "postgres://me:password@db.example.com/shop",
  "logo@2x.png icon@dark.svg getty@tty1.service masked@masked.invalid",
  "4111111111111112 9111111111111110 41111111111111110000",
  "1700000000004 1700000000000004 20261221065840 2026-12-21 06:58:40",
  "0.4111111111111111 4111111111111111.5 ch_4111111111111111",
  "abcdabcd-4111-1111-1111-1111abcdabcd",
  '"order_id": 4111111111111111, userId=4111111111111111',
  "https://example.com/posts/4111111111111111",
])("%s is left alone", (text) => {
  expect(mask(text)).toBe(text);
});

test.each(["a", "a@", "@a.", "a.", "4", "4111 ", "4111-"])(
  "a megabyte of %j is got through",
  (piece) => {
    const text = `${piece.repeat(1e6 / piece.length)} @`;
    expect(mask(text) === text).toBe(true);
  },
);
