// What a call is answered with, and recorded as, when the gate itself fails on it.
import { StoreError } from "../store/database.js";
import { type Refusal, refuse, UNKNOWN_OUTCOME } from "../wire/answer.js";

/** The log and listeners see these. The client gets a JSON-RPC error that names the cause. */
export const FAILED_BEFORE_SENDING = refuse(
  "upstream_failed",
  "gatekeeper failed on this request.",
);
export const FAILED_AFTER_SENDING = refuse(
  "upstream_failed",
  `gatekeeper failed on this request. ${UNKNOWN_OUTCOME}`,
);

/** Returns undefined for an error that is not a store's. */
export function storeRefusalFor(error: unknown): Refusal | undefined {
  if (!(error instanceof StoreError)) {
    return undefined;
  }
  const what = `The call was not sent, because gatekeeper cannot record it (${error.message}).`;
  return refuse("audit_unavailable", `${what} Ask the user to check on that store and its disk.`);
}
