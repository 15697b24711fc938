// Asks by posting the question to a URL. The response is the answer, so no port has to be opened.
import { parseJson, valueAt } from "../json/value.js";
import { postWebhook, readBody } from "../wire/http.js";
import type { Channel } from "./channels.js";
import { approvalToJson } from "./inbox.js";

export const askByWebhook: Channel = async (approval, { webhook }, signal) => {
  if (!webhook) {
    throw new Error('the policy has no "approval.webhook"');
  }
  const response = await postWebhook(webhook, approvalToJson(approval), signal);
  const approved = valueAt(parseJson(String(await readBody(response.body, 2 ** 16))), "approved");
  return typeof approved === "boolean" ? approved : undefined;
};
