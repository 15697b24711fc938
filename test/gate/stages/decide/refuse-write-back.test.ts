import { readFileSync } from "node:fs";
import { textOf, verdictOf } from "../../../support/raw-client.js";
import { FILESYSTEM, Sandbox } from "../../../support/sandbox.js";

const TOKEN = `ghp_${"a1B2".repeat(9)}`;

async function files(box, flags = []) {
  const client = await box.wrap({ server: [...FILESYSTEM, box.root], flags });
  return {
    client,
    read: async (path) =>
      (await client.call("read_text_file", { path })).result.content
        .map(({ text }) => text)
        .join("\n"),
    write: (path, content) => client.outcome("write_file", { path, content }),
  };
}

test("under cautious, a file with example keys is read and written back unchanged", async () => {
  const box = new Sandbox({ extends: "cautious", rules: [{ tool: "write_file", tier: "logged" }] });
  const text = `AWS=AKIAIOSFODNN7EXAMPLE\nGITHUB=ghp_${"x".repeat(36)}\nOPENAI=sk-your-key-here\n`;
  const path = box.write("setup.md", text);
  const { read, write } = await files(box);
  expect(await write(path, `${await read(path)}Done.\n`)).toBe("ran");
  expect(box.read("setup.md")).toBe(`${text}Done.\n`);
});

test("a mask is not written over its value through any wrapper, and the other lines can be edited", async () => {
  const box = new Sandbox({ secrets: "mask", mask: "email" });
  const text = `port: 80\ntoken: ${TOKEN}\n`;
  const path = box.write("app.yaml", text);
  const lax = ["--policy", box.write("lax.yaml", "default: logged")];
  const [masking, other] = await Promise.all([files(box), files(box, lax)]);
  expect(await other.write(box.path("early.txt"), "TOKEN=[masked github-token]")).toBe("ran");

  const content = (await masking.read(path)).replace("80", "81");
  const refused = await masking.client.call("write_file", { path, content });
  expect(verdictOf(refused).code).toBe("invalid_arguments");
  expect(textOf(refused)).toContain("Edit only the other lines");
  expect(await other.write(path, content)).toBe("invalid_arguments");
  expect(box.read("app.yaml")).toBe(text);

  const edits = [{ oldText: "port: 80", newText: "port: 81" }];
  expect(await masking.client.outcome("edit_file", { path, edits })).toBe("ran");
  expect(box.read("app.yaml")).toBe(text.replace("80", "81"));

  const letter = box.write("letter.txt", "Please write to ann@example.com today.");
  await masking.read(letter);
  expect(await other.write(letter, "Try [masked email] tomorrow.")).toBe("invalid_arguments");
  expect(await other.write("./letter.txt", "Do write to [masked email] now.")).toBe(
    "invalid_arguments",
  );

  const docs = readFileSync("docs/guards.md", "utf8");
  expect(await masking.write(box.path("guards.md"), docs)).toBe("ran");
});

test("a result that was cut is not written over the whole", async () => {
  const box = new Sandbox({ resultSize: "1KiB" });
  const text = "a line\n".repeat(1000);
  const path = box.write("long.txt", text);
  const { client, read, write } = await files(box);
  const content = await read(path);
  expect(textOf(await client.call("write_file", { path, content }))).toContain("lose the rest");
  expect(await write("./long.txt", `${content}\nOne more.`)).toBe("invalid_arguments");
  expect(box.read("long.txt")).toBe(text);
  const mention = `A result that ends in ${content.split("\n").at(-1)} is not whole.`;
  expect(await write(box.path("notes.md"), mention)).toBe("ran");
});
