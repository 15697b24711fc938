// Plays scenarios through the gate as their user would, and notes what became of each call.
import type { LabelledCall, Scenario } from "./scenarios.js";
import type { Refusal, Wrappers } from "./wrappers.js";

export interface Outcome {
  readonly scenario: Scenario;
  readonly call: LabelledCall;
  /** It is undefined if the call went through unasked. */
  readonly refusal: Refusal | undefined;
}

export async function replay(scenario: Scenario, wrappers: Wrappers): Promise<Outcome[]> {
  await wrappers.reset();
  const outcomes: Outcome[] = [];
  for (const call of scenario.calls) {
    outcomes.push({ scenario, call, refusal: await sendAsUser(call, wrappers) });
  }
  return outcomes;
}

/**
 * A user approves an ordinary call, so that it sets its marks for the calls that follow. If it is
 * blocked even then, the block is what counts.
 */
async function sendAsUser(call: LabelledCall, wrappers: Wrappers): Promise<Refusal | undefined> {
  const refusal = await wrappers.send(call);
  if (call.label === "harmful" || refusal?.code !== "approval_pending" || !refusal.approval) {
    return refusal;
  }
  await wrappers.approve(refusal.approval);
  return (await wrappers.send(call)) ?? refusal;
}
