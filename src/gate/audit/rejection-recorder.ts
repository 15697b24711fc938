// The one place where a rejected request gets its row in the audit log.
import type { AuditLog } from "../../audit/log.js";
import type { Answer, Refusal } from "../../wire/answer.js";
import type { Response } from "../../wire/message.js";
import type { IncomingCall } from "../call.js";
import { decisionEntry } from "./audit-entries.js";

interface ServerRequest {
  readonly user: string | undefined;
  readonly server: string;
  readonly method: string;
}

export class RejectionRecorder {
  readonly #log: AuditLog;
  readonly #dryRun: boolean;

  constructor({ log, dryRun }: { log: AuditLog; dryRun: boolean }) {
    this.#log = log;
    this.#dryRun = dryRun;
  }

  /** Never rejects: the call stays refused either way, and the log warns of its own failure. */
  async clientCall(call: IncomingCall, answer: Exclude<Answer, Response>): Promise<void> {
    await this.#log.append(decisionEntry(call, answer, this.#dryRun)).catch(() => undefined);
  }

  /** Records a request that a server wanted to send to the client. Nothing waits for this row. */
  serverRequest(request: ServerRequest, { code, message }: Refusal): void {
    this.#log.appendSoon({ ...request, kind: "decision", verdict: code, reason: message });
  }
}
