// The delays between attempts to start a server or to connect to it.
import { Backoff } from "../time/backoff.js";

export function reconnectBackoff(): Backoff {
  return new Backoff({ firstMs: 100, longestMs: 10_000 });
}
