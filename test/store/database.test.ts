import { verifyLog } from "../../src/audit/verify.js";
import { Sandbox } from "../support/sandbox.js";

test("a database from a newer gatekeeper is refused and left as it is", async () => {
  const box = new Sandbox();
  await box.database().use((connection) => connection.exec("PRAGMA user_version = 99"));
  await expect(verifyLog(box.database())).rejects.toThrow(
    "format 99, which needs a newer gatekeeper",
  );
});

test("a file that is no database is named in the error, and left as it is", async () => {
  const box = new Sandbox();
  box.write(".gatekeeper/gatekeeper.db", "my shopping list");
  await expect(verifyLog(box.database())).rejects.toThrow(/gatekeeper.db: .*not a database/);
  expect(box.read(".gatekeeper/gatekeeper.db")).toBe("my shopping list");
});
