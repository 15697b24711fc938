// A home as an MCP server, and as an adapter that tells the gate what each call touches.

import type { Adapter } from "../gate/server/adapter.js";
import { type Json, type JsonObject, mapMembers, objectAt } from "../json/value.js";
import type { Resolution } from "../policy/evaluate/targets.js";
import { compileGlobs } from "../policy/match/glob.js";
import type { Subject } from "../policy/rule.js";
import { KeyedQueue } from "../store/keyed-queue.js";
import { untilDeadline } from "../upstream/close-deadline.js";
import { noSuchResource } from "../upstream/error-responses.js";
import { LocalServer, type ServerInfo } from "../upstream/local/local-server.js";
import { type Answer, CANCELLED, type Refusal, refuse } from "../wire/answer.js";
import type { Cancellation } from "../wire/cancellation.js";
import { completeWith } from "../wire/era.js";
import { type Request, TOOLS_CHANGED } from "../wire/message.js";
import { isBlank } from "./call-target.js";
import { abridge, touchedBy } from "./execute.js";
import type { Home } from "./home.js";
import { planSchema } from "./plan.js";
import { needsLink, RESOURCE_TEMPLATES, RESOURCES, readResource } from "./resources.js";
import { HomeError, NoAnswerError, type Session } from "./session.js";
import { ACTIONS } from "./tools/actions.js";
import { EXTENDED } from "./tools/extended.js";
import { READS } from "./tools/reads.js";
import { STATUS } from "./tools/status.js";
import type { GateStatusSource, Tool, Toolbox } from "./tools/tool.js";
import { ToolCallError, View } from "./view.js";

const TOOLS = new Map(
  [...READS, ...ACTIONS, ...STATUS, ...EXTENDED].map((tool) => [tool.name, tool]),
);

const INSTRUCTIONS = `This server operates a real home through Home Assistant.
Never guess an entity id: find it with list_entities, get_area_summary or get_home_summary.
Use turn_on, turn_off and toggle to switch things, set_value for a number such as a temperature, activate_scene for a scene, and send_command for anything else, such as lock.unlock.
Each action reports whether the state really changed. Tell the user what it reports, not what you asked for.
Some calls wait for a person's approval and some are prohibited; get_policy_summary says which. Do not look for another way round a refusal.
If an outcome is unknown, read the state before you try again. An answer marked "stale" is from before Home Assistant went out of reach.`;

export class HomeServer extends LocalServer implements Adapter {
  readonly #home: Home;
  readonly #gate: GateStatusSource;
  readonly #queue = new KeyedQueue();
  readonly #running = new Set<Promise<unknown>>();
  /** The full report of an action, of which the model is given the first part. */
  readonly #reports = new WeakMap<JsonObject, Json | undefined>();
  #view: { readonly hide: readonly string[]; readonly view: View } | undefined;

  constructor(home: Home, gate: GateStatusSource) {
    super();
    this.#home = home;
    this.#gate = gate;
  }

  /**
   * Tells the client that the list of tools has changed, after the policy has turned some on or
   * off.
   */
  announceTools(): void {
    this.announce(TOOLS_CHANGED);
  }

  tidy(args: JsonObject): JsonObject {
    return mapMembers(args, (value, key) => {
      if (isBlank(value)) {
        return undefined;
      }
      return key === "target" ? this.tidy(objectAt(value)) : value;
    });
  }

  async resolve({
    kind,
    name,
    arguments: args,
  }: Subject): Promise<Resolution | Refusal | undefined> {
    const tool = kind === "tool" ? TOOLS.get(name) : undefined;
    await this.#home.settled();
    try {
      // Nobody should be asked to approve a call that can't be sent.
      if (tool && (tool.access !== "local" || (!this.#home.hasBeenUp && !STATUS.includes(tool)))) {
        this.#session();
      }
      return tool?.resolve(args, this.#toolbox().view);
    } catch (error) {
      return refusalFor(error);
    }
  }

  isLocal({ kind, name }: Subject): boolean {
    return kind === "tool" ? TOOLS.get(name)?.access === "local" : !needsLink(name);
  }

  stateIn(result: Json | undefined): Json | undefined {
    return this.#reports.get(objectAt(result, "structuredContent"));
  }

  override async close(deadline: AbortSignal): Promise<void> {
    await untilDeadline(Promise.allSettled([this.#home.settled(), ...this.#running]), deadline);
    this.#home.close();
    await super.close(deadline);
  }

  protected serverInfo(): ServerInfo {
    const capabilities = { tools: { listChanged: true }, resources: {} };
    return { name: "gatekeeper-home-assistant", capabilities, instructions: INSTRUCTIONS };
  }

  protected async handle(
    request: Request,
    cancellation?: Cancellation,
  ): Promise<Answer | undefined> {
    switch (request.method) {
      case "tools/list":
        return completeWith(request, { tools: this.#listed().map((tool) => tool.definition()) });
      case "resources/list":
        return completeWith(request, { resources: RESOURCES });
      case "resources/templates/list":
        return completeWith(request, { resourceTemplates: RESOURCE_TEMPLATES });
      case "resources/read":
        return this.#read(request).catch(refusalFor);
      case "tools/call": {
        const answer = this.#call(request, cancellation).catch((error: unknown) =>
          this.#failure(request, error),
        );
        this.#running.add(answer);
        return answer.finally(() => this.#running.delete(answer));
      }
      default:
        return undefined;
    }
  }

  #listed(): Tool[] {
    const isOn = compileGlobs(this.#gate.policy().homeAssistant.extended);
    return [...TOOLS.values()].filter(({ name, isExtended }) => !isExtended || isOn(name));
  }

  async #call(request: Request, cancellation: Cancellation | undefined): Promise<Answer> {
    const tool = TOOLS.get(String(request.params.name));
    if (!tool) {
      throw new ToolCallError("invalid_arguments", "There is no such tool.");
    }
    const args = objectAt(request.params, "arguments");
    const touched = ACTIONS.includes(tool) ? touchedBy(planSchema.safeParse(args).data ?? {}) : [];
    return this.#queue.run(touched, async () => {
      if (cancellation?.requested) {
        return CANCELLED;
      }
      const { image, ...outcome } = await tool.run(args, this.#toolbox());
      const structuredContent = this.#marked(tool.access === "write" ? abridge(outcome) : outcome);
      if (tool.access === "write") {
        this.#reports.set(structuredContent, outcome.entities);
      }
      const content = [image ?? { type: "text", text: JSON.stringify(structuredContent) }];
      return completeWith(request, {
        content,
        structuredContent,
        isError: outcome.ok === false || undefined,
      });
    });
  }

  #failure(request: Request, error: unknown): Answer {
    if (!(error instanceof HomeError)) {
      return refusalFor(error);
    }
    const text = `Home Assistant said: ${this.#toolbox().view.scrubText(error.message)}`;
    return completeWith(request, { content: [{ type: "text", text }], isError: true });
  }

  async #read(request: Request): Promise<Answer> {
    const uri = String(request.params.uri);
    if (!this.#home.hasBeenUp) {
      this.#session();
    }
    const value = await readResource(uri, this.#toolbox());
    if (!value) {
      return noSuchResource(request, "There is no such resource.");
    }
    const text = JSON.stringify(this.#marked(value));
    return completeWith(request, { contents: [{ uri, mimeType: "application/json", text }] });
  }

  #marked(value: JsonObject): JsonObject {
    const { connection } = this.#home;
    return connection.name === "up"
      ? value
      : {
          stale: `${connection.reason}. This is as of ${connection.since.toISOString()}.`,
          ...value,
        };
  }

  #toolbox(): Toolbox {
    const { hide } = this.#gate.policy().homeAssistant;
    if (this.#view?.hide !== hide) {
      this.#view = {
        hide,
        view: new View(this.#home, compileGlobs(hide.map((id) => id.toLowerCase()))),
      };
    }
    return { view: this.#view.view, gate: this.#gate, session: () => this.#session() };
  }

  #session(): Session {
    const { connection } = this.#home;
    if (connection.name === "down") {
      throw new ToolCallError(
        "upstream_failed",
        `${connection.reason}. Nothing was sent, and nothing will be sent later.`,
      );
    }
    return connection.session;
  }
}

function refusalFor(error: unknown): Refusal {
  if (error instanceof ToolCallError) {
    return refuse(error.code, error.message);
  }
  if (error instanceof NoAnswerError) {
    return refuse(
      "upstream_failed",
      `${error.message}. The outcome is unknown: check the state before trying again.`,
    );
  }
  if (error instanceof HomeError) {
    return refuse("upstream_failed", `Home Assistant refused: ${error.code}.`);
  }
  throw error;
}
