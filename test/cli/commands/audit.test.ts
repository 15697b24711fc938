import { AuditLog } from "../../../src/audit/log.js";
import { RawClient } from "../../support/raw-client.js";
import { Sandbox } from "../../support/sandbox.js";
import { gatekeeper } from "../../support/sdk.js";

const HOSTILE = '=cmd()\u001b[2J\u009b\u202e,"\n';

async function append(box, ...entries) {
  const log = new AuditLog(box.database(), () => {});
  await Promise.all(entries.map((entry) => log.append({ kind: "decision", ...entry })));
  await log.close();
}

async function filled() {
  const box = new Sandbox();
  await append(
    box,
    { call: "c", server: "a", tool: "read", verdict: "allowed", arguments: '{"n":1.10}' },
    { call: "c", server: "a", tool: "read", verdict: "ok", kind: "outcome", latency_ms: 2 },
    { server: "b", tool: HOSTILE, verdict: "prohibited", arguments: JSON.stringify({ HOSTILE }) },
  );
  return box;
}

test("export filters by time, server, tool and verdict", async () => {
  const box = await filled();
  const seqs = async (...flags) =>
    (await box.run("audit", "export", ...flags)).json().map(({ seq }) => seq);
  expect(
    await Promise.all([
      seqs("--since", "1h", "--server", "a"),
      seqs("--until", "2020-01-01"),
      seqs("--tool", "read", "--verdict", "OK"),
      seqs("--tool", "' OR 1 --"),
    ]),
  ).toEqual([[1, 2], [], [2], []]);
  expect((await box.run("audit", "tail", "--verdict", "blocked")).stderr).toContain("prohibited");
  expect((await box.run("audit", "export", "--since", "2026-02-30")).code).toBe(2);
});

test("what a model wrote stays text in a terminal, in JSON and in a spreadsheet", async () => {
  const box = await filled();
  const commands = [["tail"], ["show", "3"], ["export"], ["export", "--format", "csv"]];
  const [tail, show, json, csv] = await Promise.all(
    commands.map((args) => box.run("audit", ...args)),
  );
  for (const { stdout } of [tail, show, json, csv]) {
    expect(stdout).not.toMatch(/[^\n\P{C}]/u);
  }
  expect(tail.stdout.trim().split("\n")).toHaveLength(3);
  expect(json.json()[2]).toMatchObject({ tool: HOSTILE, arguments: { HOSTILE } });
  expect(csv.stdout).toContain(`,"'=cmd()`);
});

test("show prints a row with the rest of its call", async () => {
  const box = await filled();
  expect((await box.run("audit", "show", "1")).stdout).toMatch(/{"n":1.10}.*kind +outcome/s);
  expect(await box.run("audit", "show", "9")).toMatchObject({
    code: 1,
    stderr: "gatekeeper: there is no row 9.\n",
  });
});

test("tail follows the log", async () => {
  const box = await filled();
  const tail = new RawClient(box.spawn(gatekeeper("audit", "tail", "-f", "-n", "1", "--json")));
  expect((await tail.next()).seq).toBe(3);
  await append(box, { tool: "later" });
  expect((await tail.next()).tool).toBe("later");
});

test("verify holds the log against a head, passes after a prune, and fails after an edit", async () => {
  const box = await filled();
  const head = (await box.run("audit", "head")).stdout;
  const erased = await box.run("audit", "prune", "--before", "0s", "--erase");
  expect(erased.stdout).toBe("Erased the arguments of 2 rows.\n");
  expect((await box.run("audit", "verify", "--expect", head)).stdout).toContain("intact: 4 rows");
  await box
    .database()
    .use((connection) => connection.exec("UPDATE audit SET tool = 'x' WHERE seq = 2"));
  expect(await box.run("audit", "verify")).toMatchObject({
    code: 1,
    stdout: "broken at row 2: row 2 was changed or moved.\n",
  });
});

test("a log that was never begun is empty and in order", async () => {
  const box = new Sandbox();
  expect((await box.run("audit", "tail")).stdout).toBe("The log is empty.\n");
  expect((await box.run("audit", "verify")).stdout).toBe(`There is no log in ${box.state} yet.\n`);
  expect((await box.run("audit", "verify", "--json")).json()).toMatchObject([
    { ok: true, rows: 0 },
  ]);
});
