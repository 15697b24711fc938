// Builds a package that came without `dist`, as one from a git URL does when npm may run no scripts.
const { execFileSync } = require("node:child_process");
const { existsSync, mkdtempSync, readFileSync, renameSync, rmSync } = require("node:fs");
const { dirname, join } = require("node:path");

const ROOT = dirname(__dirname);
const DIST = join(ROOT, "dist");

/** Returns whether there is something to run now. */
exports.buildNow = function buildNow() {
  try {
    build();
  } catch (error) {
    // A client starts all of its servers at once, and another of them may have been quicker.
    if (!existsSync(DIST)) {
      const advice = `Run "gatekeeper --version" once as a user who may write to ${ROOT}.`;
      process.stderr.write(`gatekeeper: cannot build itself: ${error.message}\n  ${advice}\n`);
      process.exitCode = 1;
    }
  }
  return existsSync(DIST);
};

function build() {
  const drafts = mkdtempSync(`${DIST}-`);
  try {
    const source = readFileSync(join(ROOT, "scripts/build.ts"), "utf8");
    execFileSync(process.execPath, ["--input-type=module", "-", join(drafts, "dist")], {
      cwd: ROOT,
      input: require("esbuild").transformSync(source, { loader: "ts" }).code,
      // Standard output belongs to the protocol.
      stdio: ["pipe", process.stderr, process.stderr],
    });
    renameSync(join(drafts, "dist"), DIST);
  } finally {
    rmSync(drafts, { recursive: true, force: true });
  }
}
