// Puts a call to the script or service of a check, and reads its answer.
import * as z from "zod";
import { parseJson } from "../../json/value.js";
import type { Check } from "../../policy/check.js";
import { messageOf } from "../../text/failure.js";
import { formatDuration, formatSize } from "../../text/quantity.js";
import { postWebhook, readBody, TooLargeError } from "../../wire/http.js";
import { runCommand } from "./run-command.js";

const MAX_ANSWER_BYTES = 2 ** 16;

const answerSchema = z.object({
  decision: z.enum(["allow", "deny", "ask"]),
  reason: z.string().nullish(),
});

/** For a check that failed, `reason` names the cause. */
export type CheckResult =
  z.output<typeof answerSchema> | { readonly decision: "failed"; readonly reason: string };

interface Consultation {
  /** The call, as JSON. */
  readonly input: string;
  /** The environment of a script. */
  readonly env: NodeJS.ProcessEnv;
  /** Aborts once nobody waits for the answer. */
  readonly signal: AbortSignal;
}

/** It never rejects. */
export async function consult(check: Check, consultation: Consultation): Promise<CheckResult> {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), check.timeoutMs);
  const signal = AbortSignal.any([consultation.signal, deadline.signal]);
  try {
    return parseAnswer(await answerOf(check, { ...consultation, signal }));
  } catch (error) {
    const reason = deadline.signal.aborted
      ? `it did not answer within ${formatDuration(check.timeoutMs)}`
      : causeOf(error);
    return { decision: "failed", reason };
  } finally {
    clearTimeout(timer);
  }
}

async function answerOf(check: Check, consultation: Consultation): Promise<Buffer> {
  if (check.kind === "command") {
    return runCommand(check, { ...consultation, maxOutputBytes: MAX_ANSWER_BYTES });
  }
  const response = await postWebhook(check, consultation.input, consultation.signal);
  return readBody(response.body, MAX_ANSWER_BYTES);
}

/** The error does not quote the answer, which may be a stack trace with a secret in it. */
function parseAnswer(bytes: Buffer): CheckResult {
  const answer = answerSchema.safeParse(parseJson(bytes.toString().trim()));
  if (!answer.success) {
    const fault = bytes.length === 0 ? "is empty" : "can't be read";
    throw new Error(
      `its answer ${fault}. It has to be a JSON object whose "decision" is "allow", "deny" or "ask"`,
    );
  }
  return answer.data;
}

function causeOf(error: unknown): string {
  return error instanceof TooLargeError
    ? `its answer is larger than ${formatSize(MAX_ANSWER_BYTES)}`
    : messageOf(error);
}
