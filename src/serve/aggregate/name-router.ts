// Merges the backends' lists, and finds the backend that a name or a URI belongs to.
import { UriTemplate } from "@modelcontextprotocol/sdk/shared/uriTemplate.js";
import { isObject, type JsonObject, listAt, valueAt } from "../../json/value.js";
import { listAll } from "../../upstream/pagination.js";
import { type Answer, refuse } from "../../wire/answer.js";
import { withId } from "../../wire/compose.js";
import { completeWith, LIST_CHANGES, requestLike } from "../../wire/era.js";
import { ErrorCode, type Request } from "../../wire/message.js";
import type { BackendConfig } from "../backends/config.js";
import { isShortened, publicName, splitName } from "./public-names.js";

/** For each list: where its result has the items, what identifies one, and what announces a change. */
const LISTS = {
  "tools/list": { key: "tools", id: "name", change: LIST_CHANGES.toolsListChanged },
  "prompts/list": { key: "prompts", id: "name", change: LIST_CHANGES.promptsListChanged },
  "resources/list": { key: "resources", id: "uri", change: LIST_CHANGES.resourcesListChanged },
  "resources/templates/list": {
    key: "resourceTemplates",
    id: "uriTemplate",
    change: LIST_CHANGES.resourcesListChanged,
  },
} as const;

type ListMethod = keyof typeof LISTS;

/** One backend's items, or the answer that it gave in their place. */
type Listing = JsonObject[] | Answer;

interface Target {
  readonly backend: BackendConfig;
  /** The name, URI or template as the backend itself has it. */
  readonly name: string;
}

export interface NameRouterOptions {
  readonly backends: readonly BackendConfig[];
  readonly request: (backend: BackendConfig, request: Request) => Promise<Answer>;
  /** Sends the client a notification that a list has changed. */
  readonly announce: (method: string) => void;
}

/** A backend that takes longer is left out of the list, and the client is told once it has answered. */
const LIST_TIMEOUT_MS = 10_000;
const TIMED_OUT = refuse("timeout", "The server is slow to start.");
const RESOURCE_LISTS = ["resources/list", "resources/templates/list"] as const;

export function isListMethod(method: string): method is ListMethod {
  return Object.hasOwn(LISTS, method);
}

export class NameRouter {
  readonly #options: NameRouterOptions;
  /** What each list last held, by the name or URI that the client sees. */
  readonly #targets = new Map<ListMethod, Map<string, Target>>();

  constructor(options: NameRouterOptions) {
    this.#options = options;
  }

  /** The public names of the tools and prompts that were last listed. */
  get names(): string[] {
    const lists = [this.#targets.get("tools/list"), this.#targets.get("prompts/list")];
    return lists.flatMap((targets) => [...(targets?.keys() ?? [])]);
  }

  /** Answers with all backends' items on one page. It is an error only if every backend fails. */
  async list(method: ListMethod, request: Request): Promise<Answer> {
    const listings = await Promise.all(
      this.#options.backends.map((backend) => this.#fetchInTime(backend, method, request)),
    );
    const items = this.#merge(method, listings);
    const [first] = listings;
    if (first && !Array.isArray(first) && !listings.some(Array.isArray)) {
      return first.kind === "response" ? withId(first, request.id) : first;
    }
    return completeWith(request, { [LISTS[method].key]: items });
  }

  /** Forgets the lists that a `list_changed` notification is about. */
  invalidate(change: string): void {
    for (const method of this.#targets.keys()) {
      if (LISTS[method].change === change) {
        this.#targets.delete(method);
      }
    }
  }

  /**
   * Finds a name's backend by its prefix, and leaves it to the gate to say whether the tool exists.
   * Only a shortened name needs the list.
   */
  resolveName(
    method: ListMethod,
    name: string,
    request: Request,
  ): Target | undefined | Promise<Target | undefined> {
    const target = this.#targetByPrefix(name);
    if (target?.backend.prefix === undefined || !isShortened(name)) {
      return target;
    }
    const lookUp = (): Target | undefined => this.#targets.get(method)?.get(name);
    return lookUp() ?? this.list(method, request).then(() => lookUp() ?? target);
  }

  /** URIs have no prefix, so that links in results keep working. They are looked up in the lists. */
  async resolveUri(uri: string, request: Request): Promise<BackendConfig | undefined> {
    const { backends } = this.#options;
    if (backends.length <= 1) {
      return backends[0];
    }
    if (!this.#targetByUri(uri)) {
      await Promise.all(RESOURCE_LISTS.map((method) => this.list(method, request)));
    }
    return this.#targetByUri(uri)?.backend ?? this.#soleBackendWithScheme(uri);
  }

  /** Returns the items under their public names, and remembers whose each is. */
  #merge(method: ListMethod, listings: readonly Listing[]): JsonObject[] {
    const { id } = LISTS[method];
    const targets = new Map<string, Target>();
    const items: JsonObject[] = [];
    for (const [index, backend] of this.#options.backends.entries()) {
      const listing = listings[index];
      for (const item of Array.isArray(listing) ? listing : []) {
        const name = String(item[id]);
        const shown = id === "name" ? publicName(backend.prefix, name) : name;
        // A backend without a prefix must not pose as one that has one.
        const isImpostor = id === "name" && this.#targetByPrefix(shown)?.backend !== backend;
        if (!targets.has(shown) && !isImpostor) {
          targets.set(shown, { backend, name });
          items.push({ ...item, [id]: shown, execution: undefined });
        }
      }
    }
    this.#targets.set(method, targets);
    return items;
  }

  #targetByPrefix(name: string): Target | undefined {
    const { backends } = this.#options;
    const [prefix, rest = ""] = splitName(name) ?? [];
    const prefixed = prefix && backends.find((backend) => backend.prefix === prefix);
    const backend = prefixed || backends.find((one) => one.prefix === undefined);
    return backend && { backend, name: prefixed ? rest : name };
  }

  #targetByUri(uri: string): Target | undefined {
    return (
      this.#targets.get("resources/list")?.get(uri) ??
      this.#targetsIn("resources/templates/list").find(({ name }) => matchesTemplate(name, uri))
    );
  }

  /** A tool may link to a resource that is on no list. Its scheme may still tell whose it is. */
  #soleBackendWithScheme(uri: string): BackendConfig | undefined {
    const targets = RESOURCE_LISTS.flatMap((method) => this.#targetsIn(method));
    const alike = targets.filter(({ name }) => name.split(":")[0] === uri.split(":")[0]);
    const [first, second] = new Set(alike.map(({ backend }) => backend));
    return second ? undefined : first;
  }

  #targetsIn(method: ListMethod): Target[] {
    return [...(this.#targets.get(method)?.values() ?? [])];
  }

  /** A lone backend is waited for without a limit, as it would be without a gate. */
  #fetchInTime(backend: BackendConfig, method: ListMethod, request: Request): Promise<Listing> {
    const fetching = this.#fetch(backend, method, request);
    if (this.#options.backends.length === 1) {
      return fetching;
    }
    const announceIfListed = (listing: Listing): void => {
      if (Array.isArray(listing)) {
        this.#options.announce(LISTS[method].change);
      }
    };
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        resolve(TIMED_OUT);
        // The client has had its answer, so a late failure has nobody to go to.
        fetching.then(announceIfListed).catch(() => undefined);
      }, LIST_TIMEOUT_MS);
      fetching.finally(() => clearTimeout(timer)).then(resolve, reject);
    });
  }

  async #fetch(backend: BackendConfig, method: ListMethod, request: Request): Promise<Listing> {
    const pages = await listAll((params) =>
      this.#options.request(backend, requestLike(request, method, params)),
    );
    if (pages.kind === "pages") {
      return pages.results.flatMap((page) => listAt(page, LISTS[method].key)).filter(isObject);
    }
    const code = pages.kind === "response" && valueAt(pages.body, "error", "code");
    return code === ErrorCode.methodNotFound ? [] : pages;
  }
}

/** A template also matches itself, which is how a completion names it. */
function matchesTemplate(template: string, uri: string): boolean {
  try {
    return template === uri || new UriTemplate(template).match(uri) !== null;
  } catch {
    return false;
  }
}
