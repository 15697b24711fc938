// Tells a client when a policy edit or an accepted pin has changed which tools it should see.
import { valueAt } from "../../json/value.js";
import { guardsOfCallee } from "../../policy/evaluate/decide.js";
import type { PolicyReloader } from "../../policy/load/reloader.js";
import type { Policy } from "../../policy/policy.js";
import type { Callee } from "../../policy/rule.js";
import type { Answer } from "../../wire/answer.js";
import { newNotification } from "../../wire/compose.js";
import { isModern, SUBSCRIPTION_ID } from "../../wire/era.js";
import { type Request, TOOLS_CHANGED } from "../../wire/message.js";
import { calleeOf, isHidden } from "../server/listed-tool.js";
import type { ServerState } from "../server/server-state.js";
import type { ClientState } from "./client-state.js";

interface NotifierDeps {
  readonly policy: PolicyReloader;
  readonly server: Pick<ServerState, "name" | "catalogue" | "pins">;
  readonly client: Pick<ClientState, "roles" | "send">;
  readonly dryRun: boolean;
}

export class ToolListNotifier {
  readonly #deps: NotifierDeps;
  readonly #subscriptions = new Set<Request>();
  #isAlwaysTold: boolean;

  /** `isAlwaysTold` is for a client that gets the notification without having listed or subscribed. */
  constructor(deps: NotifierDeps, { isAlwaysTold }: { isAlwaysTold: boolean }) {
    this.#deps = deps;
    this.#isAlwaysTold = isAlwaysTold;
    if (!deps.dryRun) {
      deps.policy.on("changed", this.#onPolicyChange);
      deps.server.pins?.on("accepted", this.#notify);
    }
  }

  /** A legacy client is told once it has listed, and a modern one only while it holds a subscription. */
  observeRequest(request: Request, answering: Promise<Answer>): void {
    if (request.method === "tools/list") {
      this.#isAlwaysTold ||= !isModern(request);
    } else if (
      request.method === "subscriptions/listen" &&
      valueAt(request.params, "notifications", "toolsListChanged") === true
    ) {
      const unsubscribe = (): boolean => this.#subscriptions.delete(request);
      this.#subscriptions.add(request);
      answering.then(unsubscribe, unsubscribe);
    }
  }

  stop(): void {
    this.#deps.policy.off("changed", this.#onPolicyChange);
    this.#deps.server.pins?.off("accepted", this.#notify);
  }

  readonly #onPolicyChange = (policy: Policy, previous: Policy): void => {
    const { server, client } = this.#deps;
    const tools = server.catalogue.current?.byName.values();
    const callees = tools && [...tools].map((tool) => calleeOf(server.name, tool, client.roles));
    if (!callees || callees.some((callee) => isListedDifferently(callee, policy, previous))) {
      this.#notify();
    }
  };

  readonly #notify = (): void => {
    const { send } = this.#deps.client;
    if (this.#isAlwaysTold) {
      send(newNotification(TOOLS_CHANGED));
    }
    for (const { id } of this.#subscriptions) {
      send(newNotification(TOOLS_CHANGED, { _meta: { [SUBSCRIPTION_ID]: id.value } }));
    }
  };
}

function isListedDifferently(callee: Callee, policy: Policy, previous: Policy): boolean {
  return (
    isHidden(policy, callee) !== isHidden(previous, callee) ||
    guardsOfCallee(policy, callee).pins !== guardsOfCallee(previous, callee).pins
  );
}
