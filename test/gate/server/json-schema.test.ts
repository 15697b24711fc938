import { compileSchema } from "../../../src/gate/server/json-schema.js";

const problems = (schema, args) => compileSchema(schema)(args, 100);
const DRAFT_07 = "http://json-schema.org/draft-07/schema#";

test("each dialect is read as itself", () => {
  const tuple07 = { properties: { pair: { items: [{ type: "string" }] } } };
  const tuple2020 = { properties: { pair: { prefixItems: [{ type: "string" }] } } };
  const args = { pair: [1] };
  expect(problems({ $schema: DRAFT_07, ...tuple07 }, args)).toEqual(['"pair.0" must be string']);
  expect(problems({ $schema: DRAFT_07, ...tuple2020 }, args)).toEqual([]);
  expect(problems(tuple2020, args)).toEqual(['"pair.0" must be string']);
  expect(problems(tuple07, args)).toEqual(['"pair.0" must be string']);
});

test("every problem is named so that a model can correct it", () => {
  const properties = { path: { type: "string" }, mode: { enum: ["a", "b"] }, n: { maximum: 3 } };
  const schema = { properties, required: ["path"], additionalProperties: false };
  expect(problems(schema, { pth: "x", mode: "c", n: 4 })).toEqual([
    '"path" is required',
    '"pth" is unknown (Did you mean "path"?)',
    '"mode" must be one of ["a","b"]',
    '"n" must be <= 3',
  ]);
});

test("the gate is no stricter than servers are", () => {
  const properties = { u: { format: "uri" }, p: { pattern: "^a\\-b$" }, n: { multipleOf: 0.1 } };
  expect(problems({ properties, "x-vendor": 1 }, { u: "no uri", p: "a-b", n: 0.3 })).toEqual([]);
});

test("a pattern that backtracks without end is cut short", () => {
  const schema = { properties: { a: { pattern: "^(a+)+$" } } };
  expect(problems(schema, { a: `${"a".repeat(60)}!` })[0]).toContain("take too long");
});

test("a schema can't switch the check off by calling itself asynchronous", () => {
  expect(problems({ $async: true, required: ["a"] }, {})).toEqual(['"a" is required']);
});

test("a remote reference is not fetched", () => {
  expect(() => compileSchema({ $ref: "https://schemas.invalid/a.json" })).toThrow("resolve");
});
