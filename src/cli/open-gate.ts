// The gate as every proxying command sets it up.

import type { Channels } from "../approval/channels.js";
import { Gate, type GateOptions } from "../gate/gate.js";
import { warn } from "./exit.js";

const CHANNELS: Channels = {
  phone: async (...question) =>
    (await import("../home-assistant/phone.js")).askByPhone(...question),
  webhook: async (...question) =>
    (await import("../approval/webhook.js")).askByWebhook(...question),
};

export function openGate({ policy, home, dryRun }: GateOptions): Gate {
  const gate = new Gate({
    policy,
    home,
    dryRun,
    channels: CHANNELS,
  }).on("warning", warn);
  if (dryRun) {
    warn("this is a dry run: the policy blocks, changes and asks nothing.");
  }
  return gate;
}
