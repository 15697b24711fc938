// Writes the pages of the manual that are generated from the source.
import { writeFileSync } from "node:fs";
import { buildProgram } from "../src/cli/program.js";
import { commandReference } from "./command-reference.js";

writeFileSync("docs/commands.md", commandReference(await buildProgram()));
