// Gives a command the shared database, and closes it again.
import { Database } from "../store/database.js";
import { stateFolder } from "../store/home.js";

export async function withDatabase(work: (database: Database) => Promise<void>): Promise<void> {
  const database = new Database(stateFolder());
  try {
    await work(database);
  } finally {
    await database.close();
  }
}
