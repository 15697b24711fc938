// Calls are spelt in every devious way. What the SDKs' servers execute has to be what was judged.
import { join, resolve } from "node:path";
import fc from "fast-check";
import { pythonPeer } from "../support/peers.js";
import { pythonWith } from "../support/python.js";
import { Sandbox } from "../support/sandbox.js";
import { until } from "../support/until.js";
import { IS_SHORT, SEED } from "./trial.js";

const WITNESS = resolve("fixtures/python/witness.py");
const POLICY = {
  rules: [
    { tool: "wipe", tier: "prohibited" },
    { args: { mode: { is: "force" } }, tier: "prohibited" },
    { clamp: { level: { max: 10 } } },
  ],
};

const mostly = (usual, ...odd) =>
  fc.oneof({ arbitrary: usual, weight: 9 }, { arbitrary: fc.oneof(...odd), weight: 1 });
const escaped = (word) => `\\u00${word.charCodeAt(0).toString(16)}${word.slice(1)}`;
const spelt = (word) =>
  mostly(
    fc.constantFrom(word, escaped(word)),
    fc.constantFrom(
      word.toUpperCase(),
      `${word} `,
      `${word}\\u0000`,
      `\uFEFF${word}`,
      word.replace("k", "\u212A"),
      word.replace("s", "ſ"),
      `${word}\\ud800`,
    ),
  ).map((text) => `"${text}"`);
const gap = mostly(
  fc.constantFrom("", " ", "\t"),
  fc.constantFrom(" ", " ", " ", " ", " ", "\r", "\u00a0", "/**/"),
);
const member = (key, value) =>
  fc.tuple(spelt(key), gap, value).map(([name, space, text]) => `${name}:${space}${text}`);
const object = (...members) =>
  fc
    .tuple(
      fc.tuple(...members),
      mostly(fc.constant([]), ...members.map((one) => one.map((text) => [text]))),
      fc.boolean(),
    )
    .map(
      ([own, again, isReversed]) =>
        `{${(isReversed ? [...own, ...again].reverse() : [...own, ...again]).join(",")}}`,
    );

const word = fc.constantFrom("gentle", "gentle", "force").chain(spelt);
const list = fc.array(word, { maxLength: 2 }).map((words) => `[${words}]`);
const mode = fc.oneof(
  word,
  list,
  list.map((text) => JSON.stringify(` ${text}`)),
);
const level = mostly(
  fc.constantFrom("1", "10", "11", "1e2", "10.000000000000000001", "-0", "99999999999999999999"),
  fc.constantFrom('"11"', '"0x20"', '"1_1"', "1e999", "NaN", "011", "true", "[11]"),
);
const line = object(
  fc.constant('"jsonrpc":"2.0","id":#'),
  member("method", spelt("tools/call")),
  member(
    "params",
    object(
      member("name", fc.constantFrom("keep", "keep", "keep", "wipe").chain(spelt)),
      member(
        "arguments",
        object(fc.constant('"n":#'), member("mode", mode), member("level", level)),
      ),
    ),
  ),
);

test.each([
  ["TypeScript SDK", () => [process.execPath, resolve("fixtures/servers/witness.js")]],
  ["Python SDK v2", () => [pythonPeer("python"), WITNESS]],
  [
    "Python SDK v1",
    () => [join(pythonWith("fixtures/peers/requirements-sdk-1.txt"), "python"), WITNESS],
  ],
])(
  "a server on the %s executes only the call that was judged",
  async (sdk, server) => {
    const box = new Sandbox(POLICY);
    const client = await box.wrap({ server: server() });
    const lines = fc.sample(line, { seed: SEED, numRuns: IS_SHORT ? 1000 : 5000 });
    for (const [at, text] of lines.entries()) {
      client.write(`${text.replaceAll("#", String(1e6 + at))}\n`);
      await (at % 100 === 99 && client.request("ping"));
    }
    await client.request("ping");
    // Version 1 of the Python SDK only logs what it can't parse. That is answered once it has ended.
    const reactions = () => client.messages.filter(({ id }) => !(id < 1e6));
    await until(() => reactions().length >= lines.length);
    await client.close();
    const answers = reactions().filter(({ method }) => method === undefined);
    expect(answers).toHaveLength(lines.length);

    const judged = new Map(
      (await box.rows({ verdict: "allowed" })).map(({ tool, arguments: args }) => [
        args.n,
        { tool, ...args },
      ]),
    );
    const executed = answers.flatMap(({ result }) =>
      result && !result.isError ? JSON.parse(result.content[0].text) : [],
    );
    expect(executed.length).toBeGreaterThan(lines.length / 20);
    for (const call of executed) {
      const row = judged.get(call.n);
      const isParsed = typeof row.mode === "string" && typeof call.mode !== "string";
      expect(call).toEqual({
        tool: "keep",
        n: row.n,
        mode: isParsed ? JSON.parse(row.mode) : row.mode,
        level: expect.closeTo(Number(row.level)),
      });
      expect([row.tool, call.level <= 10, [call.mode].flat().includes("force")]).toEqual([
        "keep",
        true,
        false,
      ]);
    }
    process.stderr.write(`${sdk}: ${executed.length} of ${lines.length} calls ran.\n`);
  },
  300_000,
);
