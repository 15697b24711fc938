// Bundles src/ into dist/. Loading hundreds of small files would cost more than all else at start.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const NATIVE = ["sqlite3", "onnxruntime-node", "bufferutil", "utf-8-validate"];

/** Bundled CommonJS packages ask for Node's own modules through `require`. */
const REQUIRE =
  'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);';

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { main: "src/cli/main.ts", index: "src/index.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.17",
  mainFields: ["module", "main"],
  external: NATIVE,
  banner: { js: REQUIRE },
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
});
const page = await build({
  entryPoints: ["app.tsx", "style.css", "index.html", "icon.svg"].map(
    (name) => `src/console/page/${name}`,
  ),
  outdir: "dist/console",
  loader: { ".html": "copy", ".svg": "copy" },
  bundle: true,
  format: "esm",
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
});
writeFileSync(
  "dist/THIRD-PARTY-NOTICES.txt",
  notices(Object.keys({ ...metafile.inputs, ...page.metafile.inputs })),
);

function notices(inputs: readonly string[]): string {
  const folders = inputs.flatMap(
    (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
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
