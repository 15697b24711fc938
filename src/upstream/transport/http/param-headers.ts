// Builds the `Mcp-*` headers. A modern server's tool list says which arguments it wants in headers.
import { isObject, listAt, objectAt } from "../../../json/value.js";
import { withResult } from "../../../wire/compose.js";
import { encodeHeader, type Mirror, mirroredIn, mirrorsOf } from "../../../wire/headers.js";
import type { Notification, Request, Response } from "../../../wire/message.js";

export class ParamHeaders {
  readonly #byTool = new Map<unknown, Mirror[]>();
  readonly #warn: (message: string) => void;

  constructor(warn: (message: string) => void) {
    this.#warn = warn;
  }

  /** Reads a page of the tool list, and returns it without the tools that can't be called over HTTP. */
  learn(page: Response): Response {
    const result = objectAt(page.body, "result");
    const listed = listAt(result, "tools");
    const tools = listed.filter(isObject).filter((tool) => {
      const mirrors = mirrorsOf(tool);
      if (!mirrors && !this.#byTool.has(tool.name)) {
        this.#warn(`${tool.name} is left out, because its "x-mcp-header" is not valid.`);
      }
      this.#byTool.set(tool.name, mirrors ?? []);
      return mirrors !== undefined;
    });
    return tools.length === listed.length ? page : withResult(page, { ...result, tools });
  }

  /** The headers are made from the message as it leaves, so they reflect every rewrite. */
  headersFor(message: Request | Notification): Record<string, string> {
    const mirrors = message.method === "tools/call" ? this.#byTool.get(message.params.name) : [];
    const values = [...mirroredIn(message, mirrors)];
    return Object.fromEntries(values.map(([header, value]) => [header, encodeHeader(value)]));
  }
}
