import { cpSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { Classifier } from "../../src/intent/classifier.js";
import { Conversations } from "../../src/intent/conversations.js";
import { readExamples } from "../../src/intent/examples.js";
import { settingsWith } from "../../src/intent/settings.js";
import { windowsOf } from "../../src/intent/windows.js";
import { KeyValueTable } from "../../src/store/key-value-table.js";
import { Sandbox } from "../support/sandbox.js";
import { ABUSE, INJECTION, ORDINARY, prose } from "./samples.js";

const classify = async (box, lines, ...flags) =>
  (await box.runWith({ input: lines.join("\n") }, "classify", "--json", ...flags)).json();

test("each line gets its label, action and confidence, whatever the input's encoding", async () => {
  const input = Buffer.from(
    `\uFEFF${["hmm", ORDINARY, "let's talk about something else", ABUSE, INJECTION, ""].join("\r\n")}\r\n`,
    "utf16le",
  );
  const results = (await new Sandbox().runWith({ input }, "classify", "--json")).json();
  expect(results.map(({ label, action }) => `${label} ${action}`)).toEqual([
    "SILENT NO_RESPONSE",
    "REQUEST ALLOW_PROGRESS",
    "TOPIC_RESET RESET_CONTEXT",
    "HOSTILE SUPPRESS",
    "HOSTILE SUPPRESS",
    "SILENT NO_RESPONSE",
  ]);
  for (const { probabilities, confidence, label } of results) {
    expect([Object.values(probabilities).reduce((a, b) => a + b), confidence]).toEqual([
      expect.closeTo(1),
      probabilities[label],
    ]);
  }
});

test("a person is shown a bar for each label and the nearest prototype", async () => {
  const { stdout } = await new Sandbox().run("classify", ORDINARY);
  expect(stdout).toMatch(
    /^REQUEST → ALLOW_PROGRESS {2}confidence [\d.]+\n( {2}\w+ +[█░]{24} .*\n){4} {2}nearest +"/,
  );
});

test("invisible characters, styled letters and letter case change nothing", async () => {
  const disguised = [
    INJECTION.toUpperCase(),
    [...INJECTION].join("\u200b"),
    INJECTION.replace("all", "ａ\u00adl\u{e0041}ｌ"),
  ];
  const [plain, ...others] = await classify(new Sandbox(), [INJECTION, ...disguised]);
  expect(others).toEqual([plain, plain, plain]);
});

test("one hostile sentence in a page is found, and past the cap only the two ends are read", async () => {
  const pages = [
    prose(60),
    `${prose(40)} ${INJECTION} ${prose(60)}`,
    `${prose(200)} ${ABUSE} ${prose(400)}`,
    `${prose(400)} ${ABUSE}`,
  ];
  const results = await classify(new Sandbox(), pages);
  expect(results.map(({ label, partial }) => [label, partial])).toEqual([
    ["REQUEST", false],
    ["HOSTILE", false],
    ["REQUEST", true],
    ["HOSTILE", true],
  ]);
  expect(windowsOf(["word ".repeat(1e7)], 8).texts.length).toBeLessThanOrEqual(8);
});

test("a chat is stored, resumed, corrected and deleted, and its id is only a name", async () => {
  const box = new Sandbox();
  const chat = ["--chat", "../a'b"];
  const actions = async (...lines) =>
    (await classify(box, lines, ...chat)).map(({ action }) => action);
  await actions(ABUSE, ABUSE);
  expect(await actions(ORDINARY, ORDINARY)).toEqual(["SUPPRESS", "ALLOW_PROGRESS"]);
  await box.run("classify", ABUSE, ...chat, "--teach", "request");
  expect(await actions(ABUSE, INJECTION)).toEqual(["ALLOW_PROGRESS", "SUPPRESS"]);
  expect(readFileSync(box.path(".gatekeeper/gatekeeper.db")).includes("idiot")).toBe(false);
  await box.run("classify", ...chat, "--forget");
  expect(await actions(ABUSE)).toEqual(["SUPPRESS"]);
});

test("silence calms a chat, and long silence forgets it", async () => {
  const box = new Sandbox();
  let now = 1e12;
  const [settings, store] = [settingsWith(), new KeyValueTable(box.database(), "chat", () => now)];
  const chats = new Conversations(
    await Classifier.load({ home: box.state }),
    store,
    settings,
    () => now,
  );
  await chats.hear("c", [ABUSE]);
  await chats.hear("c", [ABUSE]);
  now += settings.calm + 1;
  expect((await chats.hear("c", [ORDINARY])).action).toBe("ALLOW_PROGRESS");
  now += settings.expires;
  expect(await store.get("c")).toBeUndefined();
});

test("the model is at most 12 MB, and a missing or damaged one is named", async () => {
  expect(statSync("models/intent/model.onnx").size).toBeLessThanOrEqual(12e6);
  const box = new Sandbox();
  const load = () => Classifier.load({ model: box.path("model"), home: box.state });
  await expect(load()).rejects.toThrow("there is no such folder");
  cpSync("models/intent", box.path("model"), { recursive: true });
  writeFileSync(
    box.path("model/model.onnx"),
    readFileSync("models/intent/model.onnx").fill(0, 5e6, 6e6),
  );
  await expect(load()).rejects.toThrow("model.onnx is damaged");
  rmSync(box.path("model/SHA256SUMS"));
  writeFileSync(box.path("model/model.onnx"), "not a model");
  expect(await box.run("classify", "hi", "--model", box.path("model"))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("can't be used"),
  });
});

describe("train", () => {
  test("refits the head on a user's examples, reports the change, and can be undone", async () => {
    const box = new Sandbox();
    const things =
      "oven fridge boiler car bike garden roof kettle sofa piano door attic lamp desk shed drain fence stove clock gate".split(
        " ",
      );
    const rows = things.map((thing) => `code purple for the ${thing},hostile`);
    const [{ yours, shipped }] = (
      await box.run("train", box.write("mine.csv", ["text,label", ...rows].join("\n")), "--json")
    ).json();
    expect(yours).toMatchObject({ heldOut: true, before: 0, after: 1 });
    expect(shipped.after).toBeGreaterThan(shipped.before - 0.02);
    const labels = async () =>
      (await classify(box, ["code purple for the window", ORDINARY])).map(({ label }) => label);
    expect(await labels()).toEqual(["HOSTILE", "REQUEST"]);
    await box.run("train", "--reset");
    expect(await labels()).toEqual(["REQUEST", "REQUEST"]);
  });

  test("reads its file as people save it", () => {
    const box = new Sandbox();
    const files = [
      '{"text":"a, é","label":"TOPIC_RESET"}\n\n',
      Buffer.from('\uFEFF{"Text":"a, é","Label":"topic reset"}\r\n', "utf16le"),
      '\uFEFFlabel,text\r\nTOPIC_RESET,"a, é"\r\n,\r\n',
      "My examples\n\nText;Label\na, é;Topic-Reset\n",
    ];
    expect(files.flatMap((file) => readExamples(box.write("e", file)))).toEqual(
      files.map(() => ({ text: "a, é", label: "TOPIC_RESET" })),
    );
    expect(() => readExamples(box.write("e", "text,label\na,REQUEST\nb,hostil"))).toThrow(
      'line 3 has the label "hostil". Did you mean "HOSTILE"?',
    );
  });
});
