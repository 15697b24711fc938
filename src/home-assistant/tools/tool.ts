// The interface of a Home Assistant tool, and the building blocks that the tools share.
import * as z from "zod";
import type { JsonObject } from "../../json/value.js";
import type { Resolution } from "../../policy/evaluate/targets.js";
import type { Policy } from "../../policy/policy.js";
import type { Session } from "../session.js";
import { ToolCallError, type View } from "../view.js";

/** What the tools that report on gatekeeper itself need to be told. */
export interface GateStatusSource {
  readonly policy: () => Policy;
  readonly breaker: () => string;
  readonly verifyLog: () => Promise<JsonObject>;
}

export interface Toolbox {
  readonly view: View;
  readonly gate: GateStatusSource;
  /** Returns the current session, and throws while Home Assistant is disconnected. */
  readonly session: () => Session;
}

interface ToolSpec<Shape extends z.ZodRawShape> {
  readonly name: string;
  readonly description: string;
  readonly input: Shape;
  readonly output: z.ZodRawShape;
  /**
   * A "local" tool is answered from the cached states, even while Home Assistant is disconnected.
   */
  readonly access: "local" | "read" | "write";
  readonly isExtended?: boolean;
  /** Says what the call touches. `run` is then given what the resolution assembles. */
  readonly resolve?: (args: z.output<z.ZodObject<Shape>>, view: View) => Resolution;
  /** Throws an `ToolCallError` for a call that should not get as far as being judged. */
  readonly check?: (args: z.output<z.ZodObject<Shape>>, view: View) => unknown;
}

type Run<Args> = (args: Args, toolbox: Toolbox) => JsonObject | Promise<JsonObject>;

export interface Tool extends Pick<ToolSpec<z.ZodRawShape>, "name" | "access" | "isExtended"> {
  readonly definition: () => JsonObject;
  readonly resolve: (args: JsonObject, view: View) => Resolution | undefined;
  readonly run: Run<JsonObject>;
}

export function tool<Shape extends z.ZodRawShape>(
  spec: ToolSpec<Shape> & { readonly run: Run<z.output<z.ZodObject<Shape>>> },
): Tool {
  const input = z.strictObject(spec.input);
  return { ...declareTool(spec), run: (args, toolbox) => spec.run(parsed(input, args), toolbox) };
}

/**
 * Builds a tool without its `run`, for a tool that is forwarded something other than its arguments.
 */
export function declareTool<Shape extends z.ZodRawShape>(spec: ToolSpec<Shape>): Omit<Tool, "run"> {
  const { name, description, access, isExtended } = spec;
  const input = z.strictObject(spec.input);
  const stale = z.string().optional().describe("Present when Home Assistant is out of reach.");
  const annotations = {
    readOnlyHint: access !== "write",
    destructiveHint: access === "write",
    openWorldHint: false,
  };
  return {
    name,
    access,
    isExtended,
    definition: () => ({
      name,
      description,
      annotations,
      inputSchema: schemaOf(input),
      outputSchema: schemaOf(z.object({ ...spec.output, stale })),
    }),
    resolve: (args, view) => {
      const given = parsed(input, args);
      spec.check?.(given, view);
      return spec.resolve?.(given, view);
    },
  };
}

export function parsed<T>(schema: z.ZodType<T>, args: JsonObject): T {
  const result = schema.safeParse(args);
  if (!result.success) {
    throw new ToolCallError("invalid_arguments", z.prettifyError(result.error));
  }
  return result.data;
}

function schemaOf(schema: z.ZodType): JsonObject {
  const { $schema, ...rest } = JSON.parse(JSON.stringify(z.toJSONSchema(schema, { io: "input" })));
  return rest;
}

export const entityId = z.string().describe("An entity's id, such as light.kitchen.");

export const brief = z.looseObject({ entity_id: z.string(), name: z.string(), state: z.string() });

export const PAGING = {
  limit: z.int().min(1).max(200).default(50),
  offset: z.int().min(0).max(1e9).default(0).describe("The next_offset of the page before."),
};

export const PAGED = { total: z.number(), next_offset: z.number().optional() };

export interface Paging {
  readonly limit: number;
  readonly offset: number;
}

/** Returns one page of a list under the key `name`. Only the items on that page are described. */
export function page<T>(
  name: string,
  items: readonly T[],
  { limit, offset }: Paging,
  describe: (item: T) => JsonObject | string,
): JsonObject {
  const end = offset + limit;
  const shown = items.slice(offset, end).map(describe);
  return { total: items.length, [name]: shown, next_offset: end < items.length ? end : undefined };
}

export const PERIOD = {
  start_time: z.string().optional().describe("An ISO 8601 time."),
  end_time: z.string().optional().describe("An ISO 8601 time."),
};

const DAY_MS = 24 * 3_600_000;
const MAX_PERIOD_DAYS = 31;

/**
 * Returns the period that the arguments name. It defaults to the last day, or to the next `days`
 * days if `days` is above zero.
 */
export function periodOf(
  given: { start_time?: string; end_time?: string },
  days = -1,
): Record<"start" | "end", string> {
  const timeIn = (text: string | undefined): number | undefined => {
    if (text !== undefined && !(/^\d{4}-\d\d-\d\d/.test(text) && Date.parse(text))) {
      throw new ToolCallError(
        "invalid_arguments",
        "A time has to be ISO 8601, such as 2026-01-31T08:00:00Z.",
      );
    }
    return text === undefined ? undefined : Date.parse(text);
  };
  const [from, to] = [timeIn(given.start_time), timeIn(given.end_time)];
  const start = from ?? (days > 0 ? Date.now() : (to ?? Date.now()) + days * DAY_MS);
  const end = to ?? (days > 0 ? start + days * DAY_MS : Date.now());
  if (end < start || end - start > MAX_PERIOD_DAYS * DAY_MS) {
    throw new ToolCallError(
      "invalid_arguments",
      `The period has to run forwards, for at most ${MAX_PERIOD_DAYS} days.`,
    );
  }
  return { start: new Date(start).toISOString(), end: new Date(end).toISOString() };
}
