import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

/** A folder may import from those on earlier lines alone. */
const LAYERS = [
  ["text", "json", "time"],
  ["effects"],
  ["wire", "policy", "intent", "store"],
  ["audit", "upstream"],
  ["approval", "install"],
  ["state"],
  ["gate"],
  ["proxy", "home-assistant", "observe"],
  ["serve"],
  ["console", "workbench"],
  ["cli", "index.ts"],
];

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
const sources = filesIn("src").map((file) => ({
  file,
  text: readFileSync(join("src", file), "utf8"),
}));
const importsIn = (text) =>
  [...text.matchAll(/(?:from |import |import\(\s*|require\(|url\)\()"([^"]+)"/g)].map(
    ([, name]) => name,
  );
const folderOf = (file) => file.split(/[\\/]/)[0];
const layerOf = (file) => LAYERS.findIndex((folders) => folders.includes(folderOf(file)));

test("imports run one way", () => {
  const upward = sources.flatMap(({ file, text }) =>
    importsIn(text)
      .filter((name) => name.startsWith("."))
      .map((name) => relative("src", join("src", dirname(file), name)))
      .filter(
        (target) =>
          folderOf(target) !== folderOf(file) &&
          !(layerOf(target) >= 0 && layerOf(target) < layerOf(file)),
      )
      .map((target) => `${file} imports ${target}`),
  );
  expect(upward).toEqual([]);
});

/** Maps each file to the files that it imports, whether for values, for types or on demand. */
function importGraph(files) {
  const stemOf = (path) => path.replace(/\.[jt]sx?$/, "");
  const byStem = new Map(files.map(({ file }) => [stemOf(file), file]));
  const importedBy = ({ file, text }) =>
    importsIn(text)
      .filter((name) => name.startsWith("."))
      .flatMap((name) => byStem.get(stemOf(join(dirname(file), name))) ?? []);
  return new Map(files.map((source) => [source.file, new Set(importedBy(source))]));
}

/** Returns a line such as "a.ts -> b.ts -> a.ts" for each import that closes a circle. */
function circlesIn(files) {
  const graph = importGraph(files);
  const visited = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) {
      return [[...trail.slice(trail.indexOf(file)), file].join(" -> ")];
    }
    if (visited.has(file)) {
      return [];
    }
    visited.add(file);
    return [...graph.get(file)].flatMap((next) => visit(next, [...trail, file]));
  };
  return files.flatMap(({ file }) => visit(file, []));
}

test("no files import each other in a circle", () => {
  expect(circlesIn(sources)).toEqual([]);
});

test("a circle is found through types, re-exports, bare imports and dynamic imports", () => {
  const files = [
    { file: "a.ts", text: 'import type { B } from "./b.js";' },
    { file: "b.ts", text: 'export * from "./c.js";' },
    { file: "c.tsx", text: 'import "./d.js";' },
    { file: "d.ts", text: 'await import(\n  "./a.js"\n);' },
    { file: "e.ts", text: 'import { a } from "./a.js";' },
  ];
  expect(circlesIn(files)).toEqual(["a.ts -> b.ts -> c.tsx -> d.ts -> a.ts"]);
});

test("every dependency is used by the source", () => {
  const used = [...sources.map(({ text }) => text), readFileSync("bin/build.js", "utf8")]
    .flatMap(importsIn)
    .map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]);
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(Object.keys(dependencies).filter((name) => !used.includes(name))).toEqual([]);
});

test("nothing is exported that nothing uses", () => {
  const others = ["test", "scripts"].flatMap((folder) =>
    filesIn(folder).map((file) => readFileSync(join(folder, file), "utf8")),
  );
  const words = [...sources.map(({ text }) => text), ...others].map(
    (text) => new Set(text.match(/\w+/g)),
  );
  const unused = sources.flatMap(({ file, text }) =>
    [...text.matchAll(/^export (?:async )?(?:function\*?|const|class) (\w+)/gm)]
      .filter(([, name]) => words.filter((set) => set.has(name)).length === 1)
      .map(([, name]) => `${file}: ${name}`),
  );
  expect(unused).toEqual([]);
});

test("test/ mirrors src/", () => {
  const folders = new Set(filesIn("test").map(dirname));
  expect([...folders].filter((folder) => !existsSync(join("src", folder))).sort()).toEqual([
    "faults",
    "scripts",
    "support",
  ]);
  expect(LAYERS.flat().filter((folder) => folder !== "index.ts" && !folders.has(folder))).toEqual(
    [],
  );
});
