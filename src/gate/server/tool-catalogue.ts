// A server's tools as it lists them now. A client may call a tool without ever listing.

import { isDeepStrictEqual } from "node:util";
import { isObject, type Json, type JsonObject, listAt, valueAt } from "../../json/value.js";
import { cursorOf, listAll } from "../../upstream/pagination.js";
import type { Answer } from "../../wire/answer.js";
import { isModern, requestLike } from "../../wire/era.js";
import type { Request } from "../../wire/message.js";

export interface ToolList {
  readonly kind: "tools";
  readonly byName: ReadonlyMap<string, JsonObject>;
}

type Ask = (request: Request) => Promise<Answer>;

/** A server that forbids caching would otherwise be asked for its list before every call. */
const SHORTEST_TTL_MS = 1000;

export class ToolCatalog {
  #known: ToolList | undefined;
  #expires = 0;
  #fetching: Promise<ToolList | Answer> | undefined;
  /** Goes up whenever a list that is on its way may already be out of date. */
  #edition = 0;

  get current(): ToolList | undefined {
    return this.#expires > performance.now() ? this.#known : undefined;
  }

  /** However old it is. */
  get last(): ToolList | undefined {
    return this.#known;
  }

  drop(): void {
    this.#expires = 0;
    this.#fetching = undefined;
    this.#edition++;
  }

  /** Asks on the terms of `model`. Returns the answer that stood in the way, if one did. */
  fetch(model: Request, ask: Ask): Promise<ToolList | Answer> {
    if (!this.#fetching) {
      const fetching = this.#fetchPages(model, ask).finally(() => {
        this.#fetching = this.#fetching === fetching ? undefined : this.#fetching;
      });
      this.#fetching = fetching;
    }
    return this.#fetching;
  }

  /** Learns from a listing that the client asked for. */
  async overhear(request: Request, asking: Promise<Answer>): Promise<Answer> {
    const edition = this.#edition;
    const answer = await asking;
    const page = answer.kind === "response" ? answer.body.result : undefined;
    if (isObject(page) && request.params.cursor === undefined && cursorOf(page) === undefined) {
      this.#learn([page], request, edition);
    } else if (page !== undefined) {
      this.drop();
    }
    return answer;
  }

  async #fetchPages(model: Request, ask: Ask): Promise<ToolList | Answer> {
    const edition = this.#edition;
    const pages = await listAll((params) => ask(requestLike(model, "tools/list", params)));
    return pages.kind === "pages" ? this.#learn(pages.results, model, edition) : pages;
  }

  #learn(pages: readonly Json[], model: Request, edition: number): ToolList {
    const byName = new Map<string, JsonObject>();
    for (const tool of pages.flatMap((page) => listAt(page, "tools"))) {
      if (isObject(tool) && typeof tool.name === "string" && !byName.has(tool.name)) {
        // An unchanged definition keeps its identity, and with it its compiled schema.
        const earlier = this.#known?.byName.get(tool.name);
        byName.set(tool.name, earlier && isDeepStrictEqual(earlier, tool) ? earlier : tool);
      }
    }
    const list: ToolList = { kind: "tools", byName };
    if (edition === this.#edition) {
      this.#known = list;
      this.#expires = isModern(model) ? performance.now() + lifetimeOf(pages) : Infinity;
    }
    return list;
  }
}

/** A modern server announces a change only to a client that listens for one. */
function lifetimeOf(pages: readonly Json[]): number {
  const stated = pages.map((page) => Number(valueAt(page, "ttlMs")) || 0);
  return Math.max(SHORTEST_TTL_MS, Math.min(...stated));
}
