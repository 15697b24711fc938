// Reads the tool lists in fixtures/tool-lists.
import { readdirSync, readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import * as z from "zod";

const FOLDER = resolve("fixtures/tool-lists");

export const Tool = z.object({
  name: z.string(),
  description: z.string().optional(),
  annotations: z.record(z.string(), z.unknown()).optional(),
  inputSchema: z.record(z.string(), z.unknown()),
});

export const PackageSource = z.strictObject({
  registry: z.enum(["npm", "pypi"]),
  package: z.string(),
  version: z.string(),
  license: z.string(),
  /** Python requirements that replace the package's own, where those don't install or run. */
  overrides: z.array(z.string()).optional(),
  command: z.tuple([z.string()], z.string()),
  env: z.record(z.string(), z.string()).optional(),
  /** Files that the server needs in its working folder, by name. */
  files: z.record(z.string(), z.string()).optional(),
});
export type PackageSource = z.infer<typeof PackageSource>;

/** A list that was written down from a server's source, and not recorded from a running server. */
const TranscribedSource = z.strictObject({ transcribedFrom: z.string(), license: z.string() });

const ToolList = z.strictObject({
  source: z.union([PackageSource, TranscribedSource]),
  serverInfo: z.object({ name: z.string(), version: z.string() }).optional(),
  tools: z.array(Tool),
});
export type ToolList = z.infer<typeof ToolList>;

export function toolListFile(server: string): string {
  return resolve(FOLDER, `${server}.json`);
}

export function readToolList(server: string): ToolList {
  return ToolList.parse(JSON.parse(readFileSync(toolListFile(server), "utf8")));
}

/** Every list, by the name of its server. */
export function readToolLists(): Map<string, ToolList> {
  const servers = readdirSync(FOLDER)
    .filter((file) => file.endsWith(".json"))
    .map((file) => basename(file, ".json"));
  return new Map(servers.map((server) => [server, readToolList(server)]));
}
