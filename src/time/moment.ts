// A moment as people write it for `policy explain --at` and in test cases.

export const MOMENT_FORMAT = "a date and time such as 2026-03-07T23:30, or 2026-03-07T23:30+01:00";

const MOMENT = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:\d\d)?$/i;

/** Returns milliseconds since 1970. A moment without an offset is in the machine's time zone. */
export function parseMoment(text: string): number | undefined {
  const [, date = "", time, offset = ""] = MOMENT.exec(text.trim()) ?? [];
  const moment = Date.parse(`${date}T${time}${offset}`);
  // `Date` takes 30 February for a day in March.
  const isReal = !Number.isNaN(moment) && new Date(date).toISOString().startsWith(date);
  return isReal ? moment : undefined;
}
