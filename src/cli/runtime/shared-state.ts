// Gives a command the shared state, and closes it again.

import { userInfo } from "node:os";
import { SharedState } from "../../state/shared-state.js";
import type { Database } from "../../store/database.js";
import { stateFolder } from "../../store/home.js";
import { Stores } from "../../store/stores.js";
import { warn } from "../output/exit.js";

export async function withSharedState(work: (shared: SharedState) => Promise<void>): Promise<void> {
  const shared = new SharedState(new Stores(stateFolder()), warn);
  try {
    await work(shared);
  } finally {
    await shared.close();
  }
}

export function withDatabase(work: (database: Database) => Promise<void>): Promise<void> {
  return withSharedState(({ database }) => work(database));
}

/** Returns the name under which the log records what the local user does, such as "inbox:ada". */
export function localApprover(place = "inbox"): string {
  try {
    return `${place}:${userInfo().username}`;
  } catch {
    // In a container the user may have no name.
    return place;
  }
}
