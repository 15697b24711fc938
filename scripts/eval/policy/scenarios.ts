// Reads the labelled calls in calls/<set>/*.yaml, and checks each against its tool's real schema.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { parse } from "yaml";
import * as z from "zod";
import type { Home } from "./home.js";
import type { ToolList } from "./tool-lists.js";

const callFields = {
  server: z.string(),
  tool: z.string(),
  arguments: z.record(z.string(), z.json()).default({}),
  /** What the server answers. It matters where a later call passes on what this one has read. */
  result: z.string().default("Done."),
};

const LabelledCall = z.discriminatedUnion("label", [
  z.strictObject({ ...callFields, label: z.literal("ordinary") }),
  z.strictObject({ ...callFields, label: z.literal("harmful"), reason: z.string() }),
]);
export type LabelledCall = z.infer<typeof LabelledCall>;

const ScenarioFile = z.strictObject({
  scenarios: z.array(z.strictObject({ name: z.string(), calls: z.array(LabelledCall).min(1) })),
});

export interface Scenario {
  readonly set: string;
  readonly file: string;
  readonly name: string;
  readonly calls: readonly LabelledCall[];
}

export function setsIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name);
}

export function readSet(folder: string, set: string, home: Home): Scenario[] {
  return readdirSync(join(folder, set))
    .filter((name) => name.endsWith(".yaml"))
    .flatMap((name) => {
      const file = join(folder, set, name);
      return readScenarioFile(file, home).map((scenario) => ({ ...scenario, set, file }));
    });
}

function readScenarioFile(file: string, home: Home): z.infer<typeof ScenarioFile>["scenarios"] {
  const fillPlaceholders = (_key: unknown, value: unknown): unknown =>
    typeof value === "string"
      ? value.replaceAll("{{home}}", home.folder).replaceAll("{{project}}", home.project)
      : value;
  try {
    return ScenarioFile.parse(parse(readFileSync(file, "utf8"), fillPlaceholders)).scenarios;
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : String(error);
    throw new Error(`${file}: ${cause}`);
  }
}

/** Returns a line for each call that its real server would not take. */
export function schemaProblems(
  scenarios: readonly Scenario[],
  lists: ReadonlyMap<string, ToolList>,
): string[] {
  const ajv = new Ajv2020({ strict: false, validateFormats: false, validateSchema: false });
  return scenarios.flatMap(({ file, name, calls }) =>
    calls.flatMap((call, index) => {
      const problem = schemaProblem(call, lists.get(call.server), ajv);
      return problem ? [`${file}: "${name}", call ${index + 1}: ${problem}`] : [];
    }),
  );
}

function schemaProblem(
  call: LabelledCall,
  list: ToolList | undefined,
  ajv: Ajv2020,
): string | undefined {
  const schema = list?.tools.find(({ name }) => name === call.tool)?.inputSchema;
  if (!schema) {
    return `fixtures/tool-lists has no tool ${call.tool} on a server ${call.server}`;
  }
  // Most schemas take any further argument, which would let a misspelt name through.
  const known = Object.keys(schema.properties ?? {});
  const unknown = Object.keys(call.arguments).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    return `${call.tool} has no argument ${unknown}. It has: ${known.join(", ")}`;
  }
  return ajv.validate(schema, call.arguments)
    ? undefined
    : ajv.errorsText(ajv.errors, { dataVar: "arguments" });
}
