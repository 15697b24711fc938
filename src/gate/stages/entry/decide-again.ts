// Starts a call over once a person has approved it. While they made up their mind, the policy, the
// user's roles, the hour, the server's tools or the files that the call names may all have changed.
import type { Identity } from "../../../upstream/upstream.js";
import { type Answer, refuse } from "../../../wire/answer.js";
import type { IncomingCall } from "../../call.js";
import type { GateDeps } from "../../deps.js";
import type { Next, Stage } from "../../stage.js";
import { APPROVED_AFTER_WAIT } from "../decide/approval.js";

const ACCESS_LOST = refuse(
  "denied",
  "The caller's key or one of their roles was withdrawn while this call waited. It did not run.",
);

export function decideAgain({ policy }: Pick<GateDeps, "policy">): Stage<IncomingCall> {
  async function startOver(call: IncomingCall, next: Next<IncomingCall>): Promise<Answer> {
    const { sender, subject } = call;
    const before: Identity = { user: sender.user, roles: subject.roles ?? [] };
    const now = sender.reauthenticate ? await sender.reauthenticate() : before;
    if (!now || !stillHasAccess(now, before)) {
      return ACCESS_LOST;
    }
    return next({
      ...call,
      policy: policy.current(),
      subject: { ...subject, roles: now.roles, time: Date.now() },
    });
  }

  return function decideAgainStage(call, next) {
    return next(call).then((answer) =>
      answer === APPROVED_AFTER_WAIT ? startOver(call, next) : answer,
    );
  };
}

/** The person approved a call by someone who had these roles, so the loss of any of them voids it. */
function stillHasAccess(now: Identity, before: Identity): boolean {
  return now.user === before.user && before.roles.every((role) => now.roles.includes(role));
}
