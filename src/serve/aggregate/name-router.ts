// The merged lists, and which server a name or a URI belongs to.
import { UriTemplate } from "@modelcontextprotocol/sdk/shared/uriTemplate.js";
import { isObject, type JsonObject, listAt, valueAt } from "../../json/value.js";
import { listAll } from "../../upstream/pagination.js";
import { type Answer, refuse } from "../../wire/answer.js";
import { withId } from "../../wire/compose.js";
import { completeWith, LIST_CHANGES, requestLike } from "../../wire/era.js";
import { ErrorCode, type Request } from "../../wire/message.js";
import type { Listed } from "../backends/config.js";
import type { Lanes } from "./client-connections.js";
import { isShortened, publicName, splitName } from "./public-names.js";

export const LISTS = {
  "tools/list": { key: "tools", id: "name", change: LIST_CHANGES.toolsListChanged },
  "prompts/list": { key: "prompts", id: "name", change: LIST_CHANGES.promptsListChanged },
  "resources/list": { key: "resources", id: "uri", change: LIST_CHANGES.resourcesListChanged },
  "resources/templates/list": {
    key: "resourceTemplates",
    id: "uriTemplate",
    change: LIST_CHANGES.resourcesListChanged,
  },
} as const;

export type ListMethod = keyof typeof LISTS;

export interface Owned {
  readonly listed: Listed;
  /** As its server has it. */
  readonly name: string;
}

/** A server that takes longer is left out of a list for now, and the client is told when it is in. */
const PATIENCE_MS = 10_000;
const LATE = refuse("timeout", "The server is slow to start.");

export class Directory {
  readonly #lanes: Lanes;
  readonly #announce: (method: string) => void;
  /** By list, and then by the name or URI that the client sees. */
  readonly #owners = new Map<ListMethod, Map<string, Owned>>();

  constructor(lanes: Lanes, announce: (method: string) => void) {
    this.#lanes = lanes;
    this.#announce = announce;
  }

  /** One page holds it all. Only if every server fails is that an error. */
  async list(method: ListMethod, request: Request): Promise<Answer> {
    const { key, id } = LISTS[method];
    const { roster } = this.#lanes;
    const lists = await Promise.all(
      roster.map((listed) => this.#fetchInTime(listed, method, request)),
    );
    const owners = new Map<string, Owned>();
    const items = roster.flatMap((listed, at) => {
      const list = lists[at];
      return (Array.isArray(list) ? list : []).flatMap((item) => {
        const name = String(item[id]);
        const shown = id === "name" ? publicName(listed.prefix, name) : name;
        // A server without a prefix must not pose as one that has one.
        if (owners.has(shown) || (id === "name" && this.#ownerByPrefix(shown)?.listed !== listed)) {
          return [];
        }
        owners.set(shown, { listed, name });
        return { ...item, [id]: shown, execution: undefined };
      });
    });
    this.#owners.set(method, owners);
    const [first] = lists;
    if (first && !Array.isArray(first) && !lists.some(Array.isArray)) {
      return first.kind === "response" ? withId(first, request.id) : first;
    }
    return completeWith(request, { [key]: items });
  }

  /** Of the tools and prompts that were last listed. */
  get names(): string[] {
    const lists = [this.#owners.get("tools/list"), this.#owners.get("prompts/list")];
    return lists.flatMap((owners) => [...(owners?.keys() ?? [])]);
  }

  forget(change: string): void {
    for (const method of this.#owners.keys()) {
      if (LISTS[method].change === change) {
        this.#owners.delete(method);
      }
    }
  }

  /** Whether the server has it is for the gate to say. */
  ownerOfName(
    method: ListMethod,
    shown: string,
    request: Request,
  ): Owned | undefined | Promise<Owned | undefined> {
    const owned = this.#ownerByPrefix(shown);
    if (owned?.listed.prefix === undefined || !isShortened(shown)) {
      return owned;
    }
    const look = (): Owned | undefined => this.#owners.get(method)?.get(shown);
    return look() ?? this.list(method, request).then(() => look() ?? owned);
  }

  /** URIs are not renamed, so that links in results stay good. */
  async ownerOfUri(uri: string, request: Request): Promise<Listed | undefined> {
    const [only, second] = this.#lanes.roster;
    if (!second) {
      return only;
    }
    const methods = ["resources/list", "resources/templates/list"] as const;
    const find = (): Owned | undefined => {
      const [plain, templates] = methods.map((method) => this.#owners.get(method));
      return (
        plain?.get(uri) ?? [...(templates?.values() ?? [])].find(({ name }) => fills(name, uri))
      );
    };
    if (!find()) {
      await Promise.all(methods.map((method) => this.list(method, request)));
    }
    // A tool may link to what is on no list.
    const all = methods.flatMap((method) => [...(this.#owners.get(method)?.values() ?? [])]);
    const alike = all.filter(({ name }) => name.split(":")[0] === uri.split(":")[0]);
    const [sole, rival] = new Set(alike.map(({ listed }) => listed));
    return find()?.listed ?? (rival ? undefined : sole);
  }

  #ownerByPrefix(shown: string): Owned | undefined {
    const { roster } = this.#lanes;
    const [prefix, rest = ""] = splitName(shown) ?? [];
    const prefixed = prefix && roster.find((listed) => listed.prefix === prefix);
    const listed = prefixed || roster.find((one) => one.prefix === undefined);
    return listed && { listed, name: prefixed ? rest : shown };
  }

  /** A lone server is waited for, as it would be without a gate. */
  #fetchInTime(listed: Listed, method: ListMethod, model: Request): Promise<JsonObject[] | Answer> {
    const fetching = this.#fetch(listed, method, model);
    if (this.#lanes.roster.length === 1) {
      return fetching;
    }
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        resolve(LATE);
        const announce = (list: unknown): unknown =>
          Array.isArray(list) && this.#announce(LISTS[method].change);
        fetching.then(announce, () => undefined);
      }, PATIENCE_MS);
      fetching.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }

  async #fetch(listed: Listed, method: ListMethod, model: Request): Promise<JsonObject[] | Answer> {
    const pages = await listAll((params) =>
      this.#lanes.ask(listed, requestLike(model, method, params)),
    );
    if (pages.kind === "pages") {
      return pages.results.flatMap((page) => listAt(page, LISTS[method].key)).filter(isObject);
    }
    const code = pages.kind === "response" && valueAt(pages.body, "error", "code");
    return code === ErrorCode.methodNotFound ? [] : pages;
  }
}

/** A completion names the template itself. */
function fills(template: string, uri: string): boolean {
  try {
    return template === uri || new UriTemplate(template).match(uri) !== null;
  } catch {
    return false;
  }
}
