// A copy of the package, laid out as npm installs it.
import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { Sandbox } from "../support/sandbox.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const FINE = { code: 0, stdout: `${version}\n`, stderr: "" };

function installed(...parts) {
  const box = new Sandbox();
  const root = box.path("node_modules/gatekeeper");
  for (const part of ["package.json", "bin", ...parts]) {
    cpSync(part, join(root, part), { recursive: true });
  }
  symlinkSync(resolve("node_modules"), join(root, "node_modules"));
  const run = () => box.runWith({ cli: join(root, "bin/gatekeeper.js") }, "--version");
  return { root, run };
}

describe("bytecode", () => {
  async function warmed() {
    const { root, run } = installed("dist/start.cjs", "dist/cli.js");
    await run();
    const folder = join(root, "dist/bytecode");
    return { root, run, file: join(folder, readdirSync(folder)[0]) };
  }

  test("is kept after the first run, used by the next, and replaced once it is damaged", async () => {
    const { run, file } = await warmed();
    const { ino } = statSync(file);
    expect(await run()).toMatchObject(FINE);
    expect(statSync(file).ino).toBe(ino);
    writeFileSync(file, readFileSync(file).fill(0xff, 1000));
    expect(await run()).toMatchObject(FINE);
    expect(statSync(file).ino).not.toBe(ino);
  });

  test("is not used for another program of the same length", async () => {
    const { root, run } = await warmed();
    const bundle = join(root, "dist/cli.js");
    const source = readFileSync(bundle, "utf8");
    writeFileSync(bundle, source.replace(`package.json").version`, `package.json").license`));
    expect((await run()).stdout).toBe("MIT\n");
  });

  test("is done without where it can't be kept", async () => {
    const { root, run } = installed("dist/start.cjs", "dist/cli.js");
    writeFileSync(join(root, "dist/bytecode"), "in the way");
    expect(await run()).toMatchObject(FINE);
  });
});

describe("a package that was installed unbuilt", () => {
  test("builds itself, also when it is started twice at once", async () => {
    const { root, run } = installed("scripts/build.ts", "src");
    expect(await Promise.all([run(), run()])).toMatchObject([FINE, FINE]);
    expect(readdirSync(root).filter((name) => name.startsWith("dist"))).toEqual(["dist"]);
    expect(existsSync(join(root, "dist/console/app.js"))).toBe(true);
  });

  test("says so if it can't, and leaves nothing half made", async () => {
    const { root, run } = installed();
    expect(await run()).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("cannot build itself"),
    });
    expect(readdirSync(root).filter((name) => name.startsWith("dist"))).toEqual([]);
  });
});
