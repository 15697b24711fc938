// What the classifier adds to a call that it has to read.

import type { Driver } from "./driver.js";
import { inTurns, millisecondsOf, printTable, roundTrip } from "./measure.js";
import type { Stand } from "./stand.js";

export async function compareReading(stand: Stand): Promise<void> {
  const drivers = await Promise.all(
    [{ default: "logged" }, "default" as const].map((policy) => stand.start(stand.wrap(policy))),
  );
  let sent = 0;
  // A text that was read before would come from the classifier's cache.
  const post = (driver: Driver, sentences: number) => (): Promise<unknown> => {
    const sentence = (): string => `Could you move meeting number ${sent++} to Thursday afternoon?`;
    return driver.call("post", { message: Array.from({ length: sentences }, sentence).join(" ") });
  };
  const rows: [string, number[]][] = [
    ["The first call, ms", await inTurns(drivers, 1, (driver) => millisecondsOf(post(driver, 1)))],
    ["One sentence, µs", await inTurns(drivers, 9, (driver) => roundTrip(200, post(driver, 1)))],
    [
      "Forty sentences, ms",
      await inTurns(drivers, 9, (driver) => millisecondsOf(post(driver, 40))),
    ],
    ["Memory, MB", drivers.map((driver) => driver.megabytes())],
  ];
  await Promise.all(drivers.map((driver) => driver.close()));
  printTable("The classifier", [
    ["", "without", "with", "added"],
    ...rows.map(([title, [without = 0, reading = 0]]) => [
      title,
      without,
      reading,
      reading - without,
    ]),
  ]);
}
