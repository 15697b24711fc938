// Gives a command the shared state, and closes it again.

import { userInfo } from "node:os";
import { Shared } from "../gate/shared.js";
import type { Database } from "../store/database.js";
import { stateFolder } from "../store/home.js";
import { Stores } from "../store/stores.js";
import { warn } from "./exit.js";

export async function withShared(work: (shared: Shared) => Promise<void>): Promise<void> {
  const shared = new Shared(new Stores(stateFolder()), warn);
  try {
    await work(shared);
  } finally {
    await shared.close();
  }
}

export function withDatabase(work: (database: Database) => Promise<void>): Promise<void> {
  return withShared(({ database }) => work(database));
}

/** The name under which the log has what this person does here. */
export function person(place = "inbox"): string {
  try {
    return `${place}:${userInfo().username}`;
  } catch {
    // In a container the user may have no name.
    return place;
  }
}
