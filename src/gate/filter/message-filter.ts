// The few messages besides calls that the gate has a say on.
import { guardsOfCallee } from "../../policy/evaluate/decide.js";
import type { Guards } from "../../policy/guards.js";
import { type Answer, refusalResponse, refuse } from "../../wire/answer.js";
import type { Request, Response } from "../../wire/message.js";
import type { Context } from "../deps.js";
import { NO_SAMPLING, SAMPLING } from "../stages/dispatch/filter-result.js";
import { screen } from "./result-size.js";
import { shownInstructions, shownTools } from "./tool-list.js";

/** The server's answer, as the client is to see it. */
export function shown(
  request: Request,
  asking: Promise<Answer>,
  context: Context,
): Promise<Answer> {
  const { server, running, dryRun } = context;
  const changing = (
    change: (response: Response) => Answer | Promise<Answer>,
    answering = asking,
  ): Promise<Answer> =>
    answering.then((answer) => (answer.kind === "response" ? change(answer) : answer));
  if (request.method === "tools/list") {
    return changing(
      (page) => shownTools(page, context),
      server.catalogue.overhear(request, asking),
    );
  }
  if (request.method === "initialize" || request.method === "server/discover") {
    return changing((greeting) => shownInstructions(greeting, context));
  }
  if (request.method.startsWith("tasks/") && !dryRun) {
    const guards = running.guardsOfTask(request.params.taskId) ?? guardsOfServer(context);
    return changing((response) => screen(response, guards, server.secrets).response);
  }
  return asking;
}

/** A legacy request does not say which call it belongs to, so each one under way has to allow it. */
export function refusedSampling(request: Request, context: Context): Response | undefined {
  if (request.method !== SAMPLING || context.dryRun) {
    return undefined;
  }
  const { running, log, server } = context;
  const guards = running.guards.length > 0 ? running.guards : [guardsOfServer(context)];
  if (guards.every(({ sampling }) => sampling === "allow")) {
    return undefined;
  }
  log.appendSoon({
    kind: "decision",
    user: context.client.user,
    server: server.name,
    method: SAMPLING,
    verdict: "prohibited",
    reason: NO_SAMPLING,
  });
  return refusalResponse(
    { id: request.id, takesToolResult: false, isModern: false },
    refuse("prohibited", NO_SAMPLING),
  );
}

function guardsOfServer({ policy, calleeOf }: Context): Guards {
  return guardsOfCallee(policy.last, calleeOf({ name: "" }));
}
