// Refuses a call whose arguments hold a secret, where the policy says `secrets: block`.

import { textsIn } from "../../../json/texts.js";
import { secretFinders } from "../../../text/secrets.js";
import { maskSpans } from "../../../text/spans.js";
import { refuse } from "../../../wire/answer.js";
import type { JudgedCall } from "../../call.js";
import type { Stage } from "../../stage.js";

export function blockSecrets(): Stage<JudgedCall> {
  return function secretsStage(call, next) {
    const { decision, subject, policy, serverSecrets } = call;
    if (decision.guards.secrets !== "block") {
      return next(call);
    }
    const finders = secretFinders(serverSecrets, policy.secretPatterns);
    const found = new Set<string>();
    // These are the model's own arguments. A secret that a rule puts into the call is meant to go.
    for (const text of textsIn(subject.arguments)) {
      maskSpans(text, finders, (name) => found.add(name));
    }
    if (found.size === 0) {
      return next(call);
    }
    const message = `The arguments hold a secret (${[...found].join(", ")}), so the call was not sent. Leave it out.`;
    return refuse("secret_blocked", message);
  };
}
