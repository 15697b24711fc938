// Where the gate learns which tools there are: from a running server, or from a fixed list.
import { type JsonObject, valueAt } from "../../json/value.js";
import { shorten } from "../../text/visible.js";
import { healthOf, openCircuit } from "../../upstream/breaker.js";
import type { Upstream } from "../../upstream/upstream.js";
import { type Answer, refuse } from "../../wire/answer.js";
import { withId } from "../../wire/compose.js";
import { isNegotiation } from "../../wire/era.js";
import type { Request } from "../../wire/message.js";
import type { IncomingCall, ToolLookup } from "../call.js";
import type { ServerState } from "./server-state.js";

export interface ToolSource {
  /** Returns at once if the tool that the call names is on a list that is still current. */
  lookUp(call: IncomingCall): ToolLookup | Promise<ToolLookup>;
  /** What the client calls a tool. */
  shownAs(name: string): string;
}

interface ServerToolsDeps {
  readonly server: Pick<ServerState, "catalogue" | "breaker" | "adapter" | "shownAs">;
  readonly upstream: Pick<Upstream, "request">;
  readonly dryRun: boolean;
}

export function fixedTools(definitions: readonly JsonObject[]): ToolSource {
  const byName = new Map(definitions.map((tool) => [String(tool.name), tool]));
  return { lookUp: () => ({ list: { kind: "tools", byName } }), shownAs: String };
}

export function serverTools({ server, upstream, dryRun }: ServerToolsDeps): ToolSource {
  const { catalogue, breaker, adapter, shownAs } = server;

  async function fetchList({ policy, request }: IncomingCall): Promise<ToolLookup> {
    const waitMs = dryRun || adapter ? 0 : breaker.waitMs(policy.breaker);
    if (waitMs > 0) {
      // The cache may still have an answer, and the call has to be judged before it gets that.
      const list = policy.sharesAnswers ? catalogue.last : undefined;
      return { list, failure: openCircuit(waitMs) };
    }
    const fetched = await catalogue.fetch(request, (listing) => upstream.request(listing));
    if (fetched.kind === "tools") {
      return { list: fetched };
    }
    // Only a failure counts: a server that lists its tools may still crash on every call.
    if (healthOf(fetched) === "failure") {
      breaker.countFailure(policy.breaker);
    }
    return { failure: explainFailure(request, fetched) };
  }

  return {
    shownAs,
    lookUp(call) {
      const list = catalogue.current;
      // A name that is not on the list may be newer than the list.
      return list?.byName.has(call.subject.name) ? { list } : fetchList(call);
    },
  };
}

/** Turns the answer to the gate's `tools/list` into an answer to the client's call. */
function explainFailure(call: Request, answer: Answer): Answer {
  const notSent = "The call was not sent, because the server did not list its tools";
  if (answer.kind === "cancelled" || (answer.kind === "refusal" && answer.isUnsent)) {
    return answer;
  }
  if (answer.kind === "refusal") {
    const [cause] = answer.message.split(/(?<=\.) /);
    return { ...answer, message: `${notSent}. ${cause} Try again later.` };
  }
  if (isNegotiation(valueAt(answer.body, "error", "code"))) {
    return withId(answer, call.id);
  }
  const cause = shorten(String(valueAt(answer.body, "error", "message")), 200);
  return refuse("upstream_failed", `${notSent}. It said: ${cause}`);
}
