// Asks on a phone, with an actionable notification sent through Home Assistant.
import { randomBytes } from "node:crypto";
import type { Channel } from "../approval/channels.js";
import { argumentLines } from "../approval/form.js";
import type { Approval } from "../approval/inbox.js";
import { type Json, type JsonObject, valueAt } from "../json/value.js";
import { visible } from "../text/visible.js";
import { addressIn } from "./address.js";
import { Session } from "./session.js";

const TIMEOUTS = { commandMs: 15_000, heartbeatMs: 30_000 };
/** Push services refuse much more than this. */
const MAX_MESSAGE_LENGTH = 1500;

/** Each answer is a secret that only the notification carries. It is never stored or logged. */
export const askByPhone: Channel = async (approval, { phone }, over) => {
  if (!phone) {
    throw new Error('the policy has no "approval.phone"');
  }
  const [yes, no] = [0, 1].map(() => `GATEKEEPER_${randomBytes(16).toString("hex").toUpperCase()}`);
  const session = await Session.open(addressIn(process.env), () => TIMEOUTS);
  const notify = (message: JsonObject, data: JsonObject = {}): Promise<Json> =>
    session.send("call_service", {
      domain: "notify",
      service: phone.service.replace(/^notify\./, ""),
      service_data: { ...message, data: { tag: `gatekeeper-${approval.id}`, ...data } },
    });
  try {
    const answer = await new Promise<boolean | undefined>((resolve, reject) => {
      const onAction = (event: Json): void => {
        const action = valueAt(event, "data", "action");
        if (action === yes || action === no) {
          resolve(action === yes);
        }
      };
      const actions = [
        { action: yes, title: "Approve", authenticationRequired: true },
        { action: no, title: "Deny", destructive: true },
      ];
      over.addEventListener("abort", () => resolve(undefined));
      void session.ended.then(() => reject(new Error("the connection to Home Assistant was lost")));
      session
        .subscribe("subscribe_events", { event_type: "mobile_app_notification_action" }, onAction)
        .then(async () => {
          over.throwIfAborted();
          await notify(notificationFor(approval), { actions });
        })
        .catch(reject);
    });
    void notify({ message: "clear_notification" })
      .finally(() => session.close())
      .catch(() => undefined);
    return answer;
  } catch (error) {
    session.close();
    throw error;
  }
};

function notificationFor({ tool, server, id, arguments: args }: Approval): JsonObject {
  const text =
    argumentLines(args)
      .map((line) => line.trim())
      .join("\n") || "No arguments.";
  const rest = `… There is more: see "gatekeeper approvals list" (${id}) before you approve.`;
  const message =
    text.length > MAX_MESSAGE_LENGTH
      ? text.slice(0, MAX_MESSAGE_LENGTH).toWellFormed() + rest
      : text;
  // Older releases render a notification as a template, and the model wrote part of this one.
  const escapeTemplate = (words: string): string => words.replace(/\{(?=[{%#])/g, "{ ");
  return {
    title: escapeTemplate(visible(`Allow ${tool} on ${server}?`)),
    message: escapeTemplate(message),
  };
}
