import { Marks } from "../../src/state/marks.js";
import { KeyValueTable } from "../../src/store/key-value-table.js";
import { Sandbox } from "../support/sandbox.js";

const HOUR = 3_600_000;
const MARK = { mark: "untrusted", scope: "one", server: "web", tool: "fetch" };

const openMarks = () => new Marks(new KeyValueTable(new Sandbox().database(), "mark"));

test("a mark counts only in the scope that it was set for", async () => {
  const marks = openMarks();
  await marks.set(MARK, HOUR);
  expect(await marks.hasAll(["untrusted"], ["other", "one"])).toBe(true);
  expect(await marks.hasAll(["untrusted"], ["other"])).toBe(false);
  expect(await marks.hasAll(["untrusted", "private"], ["one"])).toBe(false);
});

test("setting a mark again with a shorter life does not cut it short", async () => {
  const marks = openMarks();
  await marks.set(MARK, HOUR);
  await marks.set(MARK, 1);
  const [{ expires }] = await marks.all();
  expect(Date.parse(expires) - Date.now()).toBeGreaterThan(HOUR / 2);
});
