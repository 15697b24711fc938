// Opens the gate for a proxying command, with its approval channels and monitoring.
import type { Channels } from "../../approval/channels.js";
import { Gate, type GateOptions } from "../../gate/gate.js";
import { type ObserveFlags, observe } from "./observability.js";

export type GateFlags = Omit<GateOptions, "channels"> & ObserveFlags;

const CHANNELS: Channels = {
  phone: async (...question) =>
    (await import("../../home-assistant/phone.js")).askByPhone(...question),
  webhook: async (...question) =>
    (await import("../../approval/webhook.js")).askByWebhook(...question),
};

class ObservedGate extends Gate {
  flush: (() => Promise<unknown>) | undefined;

  override async close(): Promise<void> {
    await Promise.all([super.close(), this.flush?.()]);
  }
}

export async function openGate(command: string, flags: GateFlags): Promise<Gate> {
  const gate = new ObservedGate({ ...flags, channels: CHANNELS });
  gate.flush = await observe(gate, command, flags);
  if (flags.dryRun) {
    gate.warn("this is a dry run: the policy blocks, changes and asks nothing.");
  }
  return gate;
}
