// Bundles src/ into dist/, or into the folder that is given. It may use only what an installed
// package has: bin/build.js runs it there.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type BuildOptions, build } from "esbuild";

const [outdir = "dist"] = process.argv.slice(2);

const NATIVE = ["sqlite3", "onnxruntime-node", "bufferutil", "utf-8-validate"];
/** These would be a third of the text that every wrapper reads and keeps. */
const SELDOM_USED = [
  "@modelcontextprotocol/client",
  "@opentelemetry/*",
  "ioredis",
  "pg",
  "libpg-query",
];
/**
 * These are seldom used too, but they are ES modules, which Node 20.17 can't `require`. Each becomes
 * a script of its own beside cli.js.
 */
const SELDOM_USED_MODULES = ["sqlite3-parser"];

const COMMON = {
  outdir,
  bundle: true,
  // Under node_modules esbuild reads no tsconfig.json, and the result must be the same there.
  tsconfigRaw: {},
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
} satisfies BuildOptions;

const FOR_NODE = {
  ...COMMON,
  platform: "node",
  target: "node20.17",
  mainFields: ["module", "main"],
  external: [...NATIVE, ...SELDOM_USED],
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 500,
} satisfies BuildOptions;

const AS_SCRIPT = {
  ...FOR_NODE,
  format: "cjs",
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "__filename" },
} satisfies BuildOptions;

rmSync(outdir, { recursive: true, force: true });
const built = await Promise.all([
  build({
    ...AS_SCRIPT,
    entryPoints: { start: "src/cli/start.ts" },
    outExtension: { ".js": ".cjs" },
  }),
  // One function, for start.cjs to call. A module in it is still run only when it is imported.
  build({
    ...AS_SCRIPT,
    entryPoints: { cli: "src/cli/main.ts" },
    banner: { js: '(function (require, __filename) { "use strict";' },
    footer: { js: "})" },
    alias: Object.fromEntries(SELDOM_USED_MODULES.map((name) => [name, `./${name}.cjs`])),
    external: [...AS_SCRIPT.external, ...SELDOM_USED_MODULES.map((name) => `./${name}.cjs`)],
  }),
  build({
    ...AS_SCRIPT,
    entryPoints: Object.fromEntries(SELDOM_USED_MODULES.map((name) => [name, name])),
    outExtension: { ".js": ".cjs" },
  }),
  build({
    ...FOR_NODE,
    entryPoints: ["src/index.ts"],
    chunkNames: "library/[name]-[hash]",
    format: "esm",
    splitting: true,
    // Bundled CommonJS packages ask for Node's own modules through `require`.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  }),
  build({
    ...COMMON,
    entryPoints: ["app.tsx", "style.css", "index.html", "icon.svg"].map(
      (name) => `src/console/page/${name}`,
    ),
    outdir: join(outdir, "console"),
    loader: { ".html": "copy", ".svg": "copy" },
    format: "esm",
    jsx: "automatic",
    jsxImportSource: "preact",
  }),
]);
writeFileSync(
  join(outdir, "THIRD-PARTY-NOTICES.txt"),
  notices(built.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);

function notices(inputs: readonly string[]): string {
  const folders = inputs
    .filter((input) => !input.startsWith("src/"))
    .flatMap(
      (input) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(resolve(input))?.[0] ?? [],
    );
  return [...new Set(folders)]
    .sort()
    .map(noticeOf)
    .join(`\n${"-".repeat(80)}\n\n`);
}

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
}
