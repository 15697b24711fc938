// Stores the public surface of a release, which test/surface.test.ts then holds later builds to.
// Usage: npm run surface [-- folder], where the folder is a built checkout. The default is this one.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { listCommands } from "./commands.js";
import { listExports } from "./exports.js";
import { listPolicies, listPolicyKeys } from "./policies.js";
import { listRoutes } from "./routes.js";

const root = resolve(process.argv[2] ?? ".");
const entries = new Set([
  ...listCommands(root),
  ...listExports(join(root, "dist/types/index.d.ts")),
  ...listPolicies(root),
  ...listPolicyKeys(root),
  ...(await listRoutes(root)),
]);
writeFileSync("fixtures/released-surface.txt", `${[...entries].sort().join("\n")}\n`);
