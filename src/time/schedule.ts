// Hours of the week as people write them, such as "mon-fri 22:00-07:00 Europe/Berlin".

export interface Schedule {
  /** The days on which the hours begin. Monday is 0. */
  readonly days: readonly number[];
  /** Minutes after midnight. If `until` is the smaller, the hours end on the next day. */
  readonly from: number;
  readonly until: number;
  /** An IANA time zone. The machine's own applies if it is undefined. */
  readonly zone: string | undefined;
}

/** The message says what is wrong with a schedule's text, for the person who wrote it. */
export class ScheduleError extends Error {}

const DAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const MINUTES_IN_DAY = 24 * 60;
const PARTS = /^(?<days>[a-z,-]+)? ?(?<hours>\d[\d:]*-\d[\d:]*)?(?: (?<zone>[a-z][\w/+-]*))?$/i;
const EXAMPLES = '"22:00-07:00", "sat,sun" or "mon-fri 09:00-17:00 Europe/Berlin"';

/** Throws a `ScheduleError`. */
export function parseSchedule(text: string): Schedule {
  const tidied = text
    .trim()
    .replace(/\s+/g, " ")
    .replace(/ ?([,–-]) ?/g, (_, mark) => (mark === "," ? mark : "-"));
  const { days, hours, zone } = PARTS.exec(tidied)?.groups ?? {};
  if (days === undefined && hours === undefined) {
    throw new ScheduleError(`expected days, hours or both, such as ${EXAMPLES}.`);
  }
  const [from = 0, until = MINUTES_IN_DAY] = hours?.split("-").map(parseTimeOfDay) ?? [];
  if (from === until || from === MINUTES_IN_DAY) {
    throw new ScheduleError(`"${hours}" has no length. A whole day is "00:00-24:00".`);
  }
  if (zone !== undefined && !isTimeZone(zone)) {
    throw new ScheduleError(`"${zone}" is no time zone. Write one such as Europe/Berlin or UTC.`);
  }
  return { days: (days ?? "mon-sun").split(",").flatMap(parseDays), from, until, zone };
}

/** Returns a test of a time in milliseconds. It goes by the clock on the wall in the zone. */
export function compileSchedule({ days, from, until, zone }: Schedule): (time: number) => boolean {
  const clock = wallClockIn(zone);
  return (time) => {
    const parts = Object.fromEntries(clock.formatToParts(time).map((one) => [one.type, one.value]));
    const day = parseDay(String(parts.weekday));
    const minute = Number(parts.hour) * 60 + Number(parts.minute);
    if (from < until) {
      return days.includes(day) && minute >= from && minute < until;
    }
    const dayBefore = (day + 6) % 7;
    return minute >= from ? days.includes(day) : minute < until && days.includes(dayBefore);
  };
}

function wallClockIn(timeZone: string | undefined): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat("en-US", {
    timeZone,
    weekday: "long",
    hour: "numeric",
    minute: "numeric",
    hourCycle: "h23",
  });
}

function isTimeZone(zone: string): boolean {
  try {
    wallClockIn(zone);
    return true;
  } catch {
    return false;
  }
}

function parseTimeOfDay(text: string): number {
  if (!/^(([01]?\d|2[0-3]):[0-5]\d|24:00)$/.test(text)) {
    throw new ScheduleError(`"${text}" is no time of day. Write one from 00:00 to 24:00.`);
  }
  const [hours = 0, minutes = 0] = text.split(":").map(Number);
  return hours * 60 + minutes;
}

/** Parses one day or a range, which may run over the end of the week, as "fri-mon" does. */
function parseDays(text: string): number[] {
  const [first = 0, last = first] = text.split(/-(.*)/, 2).map(parseDay);
  return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, step) => (first + step) % 7);
}

function parseDay(name: string): number {
  const day = DAYS.findIndex((full) => name.length >= 3 && full.startsWith(name.toLowerCase()));
  if (day === -1) {
    throw new ScheduleError(`"${name}" is no day of the week. Write ${EXAMPLES}.`);
  }
  return day;
}
