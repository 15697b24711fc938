import { cpSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Inbox } from "../../src/approval/inbox.js";
import { parseChat } from "../../src/intent/chat.js";
import { SHIPPED_MODEL } from "../../src/intent/head-store.js";
import { openModelFolder } from "../../src/intent/model-folder.js";
import { SqlCounters } from "../../src/store/counters.js";
import { KeyValueTable } from "../../src/store/key-value-table.js";
import { Sandbox } from "../support/sandbox.js";

const FOLDER = resolve("fixtures/format-1");
const ROWS = readFileSync(`${FOLDER}/rows.jsonl`, "utf8");
const whenWritten = () => Date.parse(JSON.parse(ROWS.trim().split("\n").at(-1)).time);

function restored() {
  const box = new Sandbox();
  cpSync(`${FOLDER}/state`, box.state, { recursive: true });
  return box;
}

test("a log of format 1 opens whole, verifies, and goes on", async () => {
  const box = restored();
  expect((await box.run("audit", "export")).stdout).toBe(ROWS);
  const client = await box.wrap({
    flags: ["--name", "scripted", "--policy", `${FOLDER}/policy.yaml`],
  });
  expect([await client.outcome("echo"), await client.outcome("wipe")]).toEqual([
    "ran",
    "prohibited",
  ]);
  await client.close();
  expect((await box.run("audit", "verify", "--json")).json()).toMatchObject([
    { ok: true, rows: 19, pruned: 2 },
  ]);
});

test("its approvals, pins, marks, chats and spent rates are all still there", async () => {
  const database = restored().database();
  const approvals = await new Inbox(database, whenWritten).list();
  expect(approvals.map(({ status, user }) => [status, user])).toEqual([
    ["approved", null],
    ["pending", null],
  ]);
  for (const space of ["pin", "mark", "chat"]) {
    expect(await new KeyValueTable(database, space, whenWritten).all()).toHaveLength(1);
  }
  const [{ bucket }] = await database.use((connection) =>
    connection.all("SELECT bucket FROM rate_uses"),
  );
  expect(
    (await new SqlCounters(database, whenWritten).take([{ bucket, limit: 2, windowMs: 1000 }]))
      .taken,
  ).toBe(false);
});

test("what was approved and spent then is found again by the same calls", async () => {
  const box = restored();
  const later = Date.now() + 60_000;
  await box
    .database()
    .use((connection) =>
      connection.exec(
        `UPDATE approvals SET expires = ${later}; UPDATE rate_uses SET expires = ${later}`,
      ),
    );
  const client = await box.wrap({
    flags: ["--name", "scripted", "--policy", `${FOLDER}/policy.yaml`],
  });
  expect(await client.outcome("say", { result: { content: [] } })).toBe("ran");
  expect(await client.outcome("store", { key: "a" })).toBe("rate_limited");
});

test("a chat keeps what it was taught under the model of that time", async () => {
  const box = restored();
  const [{ value }] = await new KeyValueTable(box.database(), "chat", whenWritten).all();
  const lessons = [{ label: "REQUEST", vector: Buffer.alloc(384, 1).toString("base64"), time: 1 }];
  const { id } = await openModelFolder(SHIPPED_MODEL);
  const chat = parseChat(JSON.stringify({ ...JSON.parse(value), lessons }), id);
  expect(chat).toMatchObject({ dwell: { name: "HOSTILE" }, lessons: [{ label: "REQUEST" }] });
});
