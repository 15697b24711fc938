// Says in plain words what a call would do, with no secret in it.
import { summaryOf } from "../../policy/evaluate/summary.js";
import type { JudgedCall } from "../call.js";
import { storedText } from "./audit-entries.js";

const MAX_SUMMARY_LENGTH = 600;

export function callSummary(call: JudgedCall): string | undefined {
  const summary = summaryOf(call.decision);
  return summary && storedText(call, summary, MAX_SUMMARY_LENGTH);
}
