// Seeded properties. FUZZ_RUNS and FAULTS_SEED make a longer or another run.
import fc from "fast-check";

export function holds(...property) {
  const check = property.pop();
  const parameters = {
    seed: Number(process.env.FAULTS_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 150),
  };
  return fc.assert(
    fc.asyncProperty(...property, async (...values) => void (await check(...values))),
    parameters,
  );
}

const PIECES = [
  ..."\"'\\{}[]:,#&*!|>-?~%@`=. \t\r\n\0",
  "null",
  "1e999",
  "__proto__",
  "${",
  "<<",
  "\ud800",
  "(?",
  "**",
];

/** The text with a few stretches cut out, doubled or replaced. */
export function damaged(text) {
  const edit = fc.tuple(fc.nat(text.length), fc.nat(8), fc.option(fc.constantFrom("", ...PIECES)));
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (rest, [at, length, piece]) =>
          rest.slice(0, at) +
          (piece ?? rest.slice(at, at + length).repeat(2)) +
          rest.slice(at + length),
        text,
      ),
    );
}
