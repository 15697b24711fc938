// Caches a server's list of tools. The gate fetches it too, since a client may call without listing.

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

type Send = (request: Request) => Promise<Answer>;

/** A server that forbids caching would otherwise be asked for its list before every call. */
const MIN_TTL_MS = 1000;

export class ToolCatalogue {
  #known: ToolList | undefined;
  #expires = 0;
  #fetching: Promise<ToolList | Answer> | undefined;
  /** Goes up whenever a list that is on its way may already be out of date. */
  #version = 0;

  get current(): ToolList | undefined {
    return this.#expires > performance.now() ? this.#known : undefined;
  }

  /** The last list that was seen, however old it is. */
  get last(): ToolList | undefined {
    return this.#known;
  }

  drop(): void {
    this.#expires = 0;
    this.#fetching = undefined;
    this.#version++;
  }

  /** Fetches the list in the era of `template`. If that fails, it resolves to the failed answer. */
  fetch(template: Request, send: Send): Promise<ToolList | Answer> {
    if (!this.#fetching) {
      const fetching = this.#fetchPages(template, send).finally(() => {
        this.#fetching = this.#fetching === fetching ? undefined : this.#fetching;
      });
      this.#fetching = fetching;
    }
    return this.#fetching;
  }

  /** Learns from a listing that the client asked for. */
  async observeListing(request: Request, answering: Promise<Answer>): Promise<Answer> {
    const version = this.#version;
    const answer = await answering;
    const page = answer.kind === "response" ? answer.body.result : undefined;
    if (isObject(page) && request.params.cursor === undefined && cursorOf(page) === undefined) {
      this.#learn([page], request, version);
    } else if (page !== undefined) {
      this.drop();
    }
    return answer;
  }

  async #fetchPages(template: Request, send: Send): Promise<ToolList | Answer> {
    const version = this.#version;
    const pages = await listAll((params) => send(requestLike(template, "tools/list", params)));
    return pages.kind === "pages" ? this.#learn(pages.results, template, version) : pages;
  }

  #learn(pages: readonly Json[], template: Request, version: number): ToolList {
    const byName = new Map<string, JsonObject>();
    for (const tool of pages.flatMap((page) => listAt(page, "tools"))) {
      if (isObject(tool) && typeof tool.name === "string" && !byName.has(tool.name)) {
        // An unchanged definition keeps its identity, and with it its compiled schema.
        const earlier = this.#known?.byName.get(tool.name);
        byName.set(tool.name, earlier && isDeepStrictEqual(earlier, tool) ? earlier : tool);
      }
    }
    const list: ToolList = { kind: "tools", byName };
    if (version === this.#version) {
      this.#known = list;
      this.#expires = isModern(template) ? performance.now() + lifetimeOf(pages) : Infinity;
    }
    return list;
  }
}

/** A modern server announces a change only to a client that listens for one. */
function lifetimeOf(pages: readonly Json[]): number {
  const stated = pages.map((page) => Number(valueAt(page, "ttlMs")) || 0);
  return Math.max(MIN_TTL_MS, Math.min(...stated));
}
