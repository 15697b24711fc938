import fc from "fast-check";
import { childrenOf, duplicateKey, keysWrittenIn, nestsDeeperThan } from "../../src/json/scan.js";
import { keysIn } from "../../src/json/value.js";
import { eventsIn } from "../../src/upstream/transport/http/sse.js";
import { ambiguityIn } from "../../src/wire/ambiguity.js";
import { withId } from "../../src/wire/compose.js";
import { EnvelopeScanner } from "../../src/wire/envelope.js";
import { decodeHeader, encodeHeader } from "../../src/wire/headers.js";
import { LineSplitter } from "../../src/wire/lines.js";
import { parseBody, parseLine } from "../../src/wire/parse.js";
import { damaged, holds } from "../support/fuzz.js";

const LIMITS = { messageSize: 2 ** 20, nesting: 64 };
const tricky = fc.string({ unit: fc.constantFrom(...'"\\{}[]:,é😀 \nid') });
const value = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 4 },
    tricky,
    fc.integer(),
    fc.constant(null),
    fc.array(tie("json")),
    fc.dictionary(tricky, tie("json")),
  ),
})).json;
const id = fc.oneof(fc.nat(), tricky);
const request = fc
  .tuple(id, value)
  .map(([own, v]) => JSON.stringify({ jsonrpc: "2.0", params: { v }, method: "m", id: own }));
const depthOf = (json) =>
  json && typeof json === "object" ? 1 + Math.max(0, ...Object.values(json).map(depthOf)) : 0;

function chunked(text, cuts) {
  const bytes = Buffer.from(text);
  const places = [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b)];
  return places.map((start, at) => bytes.subarray(start, places[at + 1]));
}

test("lines come out the same however the bytes are cut", () =>
  holds(fc.array(request), fc.array(fc.nat()), (lines, cuts) => {
    const splitter = new LineSplitter();
    const found = chunked(lines.join("\n"), cuts).flatMap((chunk) =>
      splitter.push(chunk, Infinity),
    );
    expect(
      [...found, ...splitter.end(Infinity)].map(({ bytes }) => String(bytes).trimEnd()),
    ).toEqual(lines);
  }));

test("events come out the same however the bytes are cut", () =>
  holds(fc.array(request), fc.array(fc.nat()), async (lines, cuts) => {
    const found = [];
    for await (const { data } of eventsIn(
      chunked(lines.map((line) => `:\r\ndata: ${line}\r\n\r\n`).join(""), cuts),
      2 ** 20,
      {},
    )) {
      found.push(data);
    }
    expect(found).toEqual(lines);
  }));

test("skimming finds the id that parsing does", () =>
  holds(request, fc.array(fc.nat()), (line, cuts) => {
    const scanner = chunked(line, cuts).reduce(
      (one, chunk) => one.push(chunk),
      new EnvelopeScanner(),
    );
    expect(scanner.envelope()?.id.value).toEqual(JSON.parse(line).id);
  }));

test("scanning agrees with JSON.parse on children, depth and doubled keys", () =>
  holds(
    fc.dictionary(tricky, value, { minKeys: 1 }),
    fc.nat(2),
    fc.nat(6),
    (json, indent, limit) => {
      const text = JSON.stringify(json, null, indent);
      const children = childrenOf(text);
      expect(children.map((child) => [JSON.parse(child.keyText), JSON.parse(child.text)])).toEqual(
        Object.entries(json),
      );
      expect(nestsDeeperThan(limit, text)).toBe(depthOf(json) > limit);
      expect([duplicateKey(text), keysWrittenIn(text)]).toEqual([undefined, keysIn(json)]);
      const doubled = `[{${children[0].keyText}:0,${text.slice(1)}]`;
      expect(duplicateKey(doubled)).toBe(Object.keys(json)[0]);
      expect(keysWrittenIn(doubled)).toBeGreaterThan(keysIn(JSON.parse(doubled)));
    },
  ));

test("a damaged message is read as JSON.parse reads it, or refused, and stays on one line", () =>
  holds(request.chain(damaged), id, (text, value) => {
    const bytes = Buffer.from(text);
    for (const incoming of [
      parseLine({ kind: "whole", bytes }, LIMITS),
      parseBody(bytes, LIMITS),
    ]) {
      if (incoming?.kind === "request" && !ambiguityIn(incoming)) {
        expect(JSON.parse(incoming.id.text)).toEqual(incoming.body.id);
        const renamed = withId(incoming, { value, text: JSON.stringify(value) });
        expect(JSON.parse(renamed.text)).toEqual({ ...JSON.parse(incoming.text), id: value });
      }
    }
    expect(parseBody(bytes, LIMITS)?.text?.slice(0, -1) ?? "").not.toMatch(/[\r\n]/);
  }));

test("any text goes into a header as plain ASCII, and comes back", () =>
  holds(
    fc.oneof(fc.string({ unit: "grapheme" }), fc.stringMatching(/^ ?=\?base64\?.{0,4}\?=\n?$/)),
    (text) => {
      expect(encodeHeader(text)).toMatch(/^([!-~]([ -~]*[!-~])?)?$/);
      expect(decodeHeader(encodeHeader(text))).toBe(text);
    },
  ));
