// Waits for something that announces itself only on disk or in another process.
import { setTimeout as sleep } from "node:timers/promises";

export async function until(look, what = look.toString(), patienceMs = 60_000) {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    const found = await look();
    if (found) {
      return found;
    }
    if (Date.now() > deadline) {
      throw new Error(`gave up waiting for ${what}`);
    }
    await sleep(10);
  }
}
