// Installs the package as users do, outside the checkout, and runs it with npm kept offline.

import { execFile, execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { ABUSE, ORDINARY } from "../intent/samples.js";
import { node24 } from "../support/peers.js";
import { RawClient } from "../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../support/sandbox.js";

const INSTALL_MS = 15 * 60_000;
const folder = mkdtempSync(join(tmpdir(), "gatekeeper-install-"));

afterAll(() => rmSync(folder, { recursive: true, force: true }));

async function npm({ cwd, PATH = process.env.PATH }, ...args) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local)/.test(name),
  );
  // Where sqlite3 has to be compiled, this takes seconds in place of minutes.
  const env = {
    ...Object.fromEntries(inherited),
    PATH,
    CFLAGS: "-O0",
    CXXFLAGS: "-O0",
    JOBS: "max",
  };
  return (await promisify(execFile)("npm", args, { cwd, env })).stdout;
}

const INSTALLS = [
  { name: "from a tarball", isGit: false, isBlocked: false },
  { name: "from a git URL", isGit: true, isBlocked: false },
  { name: "from a tarball on Node 24 without scripts", isGit: false, isBlocked: true },
  { name: "from a git URL on Node 24 without scripts", isGit: true, isBlocked: true },
].map((install) => ({
  ...install,
  // node-gyp can't build sqlite3 in a path with a space.
  project: join(folder, install.name.replaceAll(" ", "-")),
  PATH: [...(install.isBlocked ? [dirname(node24())] : []), process.env.PATH].join(delimiter),
}));

beforeAll(async () => {
  const packed = await npm({ cwd: "." }, "pack", "--pack-destination", folder);
  const tarball = join(folder, packed.trim().split("\n").at(-1));
  const install = ({ project, PATH, isGit, isBlocked }) => {
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), "{}");
    const flags = ["--no-audit", "--no-fund", `--ignore-scripts=${isBlocked}`];
    const source = isGit ? `git+${pathToFileURL(resolve("."))}` : tarball;
    return npm({ cwd: project, PATH }, "install", ...flags, source);
  };
  await Promise.all(INSTALLS.map(install));
}, INSTALL_MS);

describe.each(INSTALLS)("installed $name", ({ project, PATH, isBlocked }) => {
  const npx = (...args) => [
    "env",
    `PATH=${PATH}`,
    "npx",
    "--prefix",
    project,
    "--offline",
    "--no-install",
    "gatekeeper",
    ...args,
  ];

  test("wrap applies a shipped policy, and the log verifies", async () => {
    const box = new Sandbox();
    const client = new RawClient(
      box.spawn(npx("wrap", "--policy", "read-only", "--", ...SCRIPTED)),
    );
    await client.initialize();
    expect([await client.outcome("look"), await client.outcome("wipe")]).toEqual([
      "ran",
      "prohibited",
    ]);
    await client.close();
    const verify = new RawClient(box.spawn(npx("audit", "verify", "--json")));
    expect(await verify.next()).toMatchObject({ ok: true, rows: 3 });
  });

  test("the model that ships classifies, and holds a hostile call", async () => {
    const box = new Sandbox({ rules: [{ intent: "HOSTILE", tier: "prohibited" }] });
    const classify = new RawClient(box.spawn(npx("classify", "--json", ABUSE)));
    expect((await classify.next()).label).toBe("HOSTILE");
    const client = new RawClient(box.spawn(npx("wrap", "--", ...SCRIPTED)));
    await client.initialize();
    const outcomes = [ABUSE, ORDINARY].map((text) => client.outcome("send_message", { text }));
    expect(await Promise.all(outcomes)).toEqual(["prohibited", "ran"]);
    await client.close();
  });

  test("sqlite3 has a binary only where its script ran, and the console has its page", () => {
    const files = ["sqlite3/build/Release/node_sqlite3.node", "gatekeeper/dist/console/app.js"];
    expect(files.map((file) => existsSync(join(project, "node_modules", file)))).toEqual([
      !isBlocked,
      true,
    ]);
  });

  test("the demo home runs", async () => {
    const client = new RawClient(new Sandbox().spawn(npx("home-assistant", "--demo")));
    await client.initialize();
    expect(await client.outcome("turn_on", { entity_id: "light.bed_light" })).toBe("ran");
    await client.close();
  });

  test("the library loads", () => {
    const code = 'console.log((await import("gatekeeper")).loadPolicy("default").default)';
    const options = { cwd: project, encoding: "utf8" };
    expect(execFileSync("node", ["--input-type=module", "-e", code], options)).toBe("logged\n");
  });
});

// Without scripts, a git URL's install lacks the compiler that writes the types.
const TYPED = INSTALLS.filter(({ isGit, isBlocked }) => !(isGit && isBlocked));

test.each(TYPED)("the library has its types, installed $name", ({ project }) => {
  const file = join(project, "use.mts");
  writeFileSync(
    file,
    'import { loadPolicy, type Tier } from "gatekeeper";\nconst tier: Tier = loadPolicy("default").default;\nconsole.log(tier);',
  );
  const types = ["--typeRoots", resolve("node_modules/@types"), "--types", "node"];
  execFileSync(
    resolve("node_modules/.bin/tsc"),
    ["--strict", "--module", "nodenext", ...types, file],
    { cwd: project },
  );
  expect(execFileSync("node", [join(project, "use.mjs")], { encoding: "utf8" })).toBe("logged\n");
});
