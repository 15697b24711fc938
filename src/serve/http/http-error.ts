// The error that a handler throws to answer with a status of its choice.
import type { OutgoingHttpHeaders } from "node:http";

/** The message is sent to the client, so it must hold no secret. */
export class HttpError extends Error {
  readonly status: number;
  readonly headers: OutgoingHttpHeaders;

  constructor(status: number, message: string, headers: OutgoingHttpHeaders = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }
}
