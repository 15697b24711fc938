// Fetches a list that comes in pages.
import { type Json, type JsonObject, valueAt } from "../json/value.js";
import { type Answer, refuse } from "../wire/answer.js";

export interface Pages {
  readonly kind: "pages";
  readonly results: readonly Json[];
}

const MAX_PAGES = 1000;

/** Resolves to every page, or else to the first answer that was not a page. */
export async function listAll(
  fetchPage: (params: JsonObject) => Promise<Answer>,
): Promise<Pages | Answer> {
  const pages = new Map<string | undefined, Json>();
  let cursor: string | undefined;
  // The first page has no cursor, so the loop ends on a missing cursor as well as on a repeated one.
  while (!pages.has(cursor)) {
    if (pages.size === MAX_PAGES) {
      return refuse("upstream_failed", `The server's list fills over ${MAX_PAGES} pages.`);
    }
    const answer = await fetchPage({ cursor });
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
