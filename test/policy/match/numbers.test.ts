import { underPolicy } from "../../support/policy.js";

const LARGE = [
  ...["5,000.00", "5.000,00", "5 000", "5\u202f000,5", "5'000", "5_000", "5,00,000", "1.000.000"],
  ...["$5000", "US$ 5,000", "5000 €", "EUR 5000", "5000usd", "Rs. 5000", "5.000,- kr", "(500)"],
  ...["5k", "$1.5M", "2 million", "500%", "500 kg", "5000ms", "0x1388", "0b11111111", "inf"],
  ...["٥٠٠٠", "５０００", "५०००", "𝟝𝟘𝟘𝟘", "5\u200b000", "Infinity"],
];
const NO_NUMBERS = [
  ...["Pay 5,000 to Ada", "500 apples", "RFC 2616", "INV-5000", "#5000", "v200", "200.1.3", ""],
  ...["2026-03-07", "07.03.2026", "23:30", "192.168.100.200", "+49 170 555 123", "500f", "a/500"],
  ...["550e8400-e29b-41d4-a716-446655440000", `0x${"ab".repeat(20)}`, "5000.txt", true, null],
];
const SMALL = ["$5", "$1.50", "12 kg", "99,- €", "-$500", "0x10", "٥"];

const above100 = (path) =>
  underPolicy({ rules: [{ args: { [path]: { above: 100 } }, tier: "confirmed" }] }).tier;

test.each(["amount", "{amount,total}", "**.amount", "am*", "*", "**"])(
  "%s is in doubt about a large number in any spelling",
  (path) => {
    const tier = above100(path);
    expect(LARGE.filter((amount) => tier({ amount }) !== "confirmed")).toEqual([]);
    expect(tier({ amount: "100" })).toBe("logged");
  },
);

test("a wildcard passes over prose, ids and small quantities", () => {
  const tier = above100("**");
  expect([...NO_NUMBERS, ...SMALL].filter((note) => tier({ note }) !== "logged")).toEqual([]);
});

test("a key that is named among alternatives or in a list takes no value on trust", () => {
  expect(above100("{amount,total}")({ total: "five thousand" })).toBe("confirmed");
  expect(above100("items.*.price")({ items: [{ price: 1 }, { price: "lots" }] })).toBe("confirmed");
  const { tier } = underPolicy({
    rules: [{ args: { "{force,hard}": { is: true } }, tier: "confirmed" }],
  });
  expect([tier({ hard: "true" }), tier({ hard: false })]).toEqual(["confirmed", "logged"]);
});

test("a lax rule does not hold beside a number that is in doubt", () => {
  const { tier } = underPolicy({
    default: "confirmed",
    rules: [{ args: { "**": { below: 100 } }, tier: "logged" }],
  });
  expect(tier({ count: 1, note: "lunch" })).toBe("logged");
  expect(tier({ count: 1, amount: "5,000" })).toBe("confirmed");
});

test("a clamp under a wildcard refuses what may be out of bounds, and leaves other text", () => {
  const refusedBy = (path, values) => {
    const { judge } = underPolicy({ rules: [{ clamp: { [path]: { max: 100 } } }] });
    return values.filter((amount) => judge({ order: { amount } }).unclampable);
  };
  expect(refusedBy("**", [...LARGE, ...NO_NUMBERS, ...SMALL])).toEqual(LARGE);
  expect(refusedBy("order.{amount,total}", ["lots", ["5k"], null, 500])).toEqual(["lots", ["5k"]]);
});
