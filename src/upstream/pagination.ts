// Fetches a list that comes in pages.
import { type Json, type JsonObject, valueAt } from "../json/value.js";
import { type Answer, refuse } from "../wire/answer.js";

export interface Pages {
  readonly kind: "pages";
  readonly results: readonly Json[];
}

const MOST_PAGES = 1000;

/** Returns the answer that stood in the way, if one did. */
export async function listAll(
  ask: (params: JsonObject) => Promise<Answer>,
): Promise<Pages | Answer> {
  const pages = new Map<string | undefined, Json>();
  let cursor: string | undefined;
  // The first page has no cursor, so the loop ends on a missing one as on a repeated one.
  while (!pages.has(cursor)) {
    if (pages.size === MOST_PAGES) {
      return refuse("upstream_failed", `The server's list fills over ${MOST_PAGES} pages.`);
    }
    const answer = await ask({ cursor });
    if (answer.kind !== "response" || answer.body.result === undefined) {
      return answer;
    }
    pages.set(cursor, answer.body.result);
    cursor = cursorOf(answer.body.result);
  }
  return { kind: "pages", results: [...pages.values()] };
}

export function cursorOf(page: Json): string | undefined {
  const cursor = valueAt(page, "nextCursor");
  return typeof cursor === "string" ? cursor : undefined;
}
