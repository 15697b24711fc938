// Keeps secrets out of the arguments that a model sends.

import { maskSecrets } from "../../../text/secrets.js";
import { refuse } from "../../../wire/answer.js";
import { decisionOf, type Stage } from "../../call.js";
import type { Context } from "../../deps.js";

export function guardSecrets({ server }: Context): Stage {
  return function secretsStage(call, next) {
    if (decisionOf(call).guards.secrets !== "block") {
      return next(call);
    }
    const found = new Set<string>();
    // What the policy itself puts in is not looked at.
    maskSecrets(JSON.stringify(call.subject.arguments), server.secrets, (name) => found.add(name));
    if (found.size === 0) {
      return next(call);
    }
    const message = `The arguments hold a secret (${[...found].join(", ")}), so the call was not sent. Leave it out.`;
    return refuse("secret_blocked", message);
  };
}
