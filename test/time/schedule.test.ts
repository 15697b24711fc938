import { parseMoment } from "../../src/time/moment.js";
import { compileSchedule, parseSchedule } from "../../src/time/schedule.js";

const holdsAt = (text, ...moments) =>
  moments.map(parseMoment).map(compileSchedule(parseSchedule(text)));

test("hours include their start and not their end, in the machine's zone", () => {
  const times = ["21:59", "22:00", "00:00", "06:59", "07:00"].map((time) => `2026-03-07T${time}`);
  expect(holdsAt("22:00-07:00", ...times)).toEqual([false, true, true, true, false]);
  expect(holdsAt("7:00 – 24:00", ...times)).toEqual([true, true, false, false, true]);
});

test("hours that cross midnight belong to the day on which they begin", () => {
  const [friday, saturday] = ["2026-03-06", "2026-03-07"];
  const times = [
    `${friday}T03:00Z`,
    `${friday}T23:00Z`,
    `${saturday}T03:00Z`,
    `${saturday}T23:00Z`,
  ];
  expect(holdsAt("Friday 22:00-07:00 UTC", ...times)).toEqual([false, true, true, false]);
});

test("days are listed or given as a range, which may run over the weekend", () => {
  expect(parseSchedule("fri-mon").days).toEqual([4, 5, 6, 0]);
  expect(parseSchedule("tue, thu-fri America/Port-au-Prince").days).toEqual([1, 3, 4]);
  expect(holdsAt("sat Pacific/Auckland", "2026-03-06T12:00Z", "2026-03-07T12:00Z")).toEqual([
    true,
    false,
  ]);
});

test("hours follow the clock on the wall when daylight saving begins and ends", () => {
  const night = "22:00-07:00 Europe/Berlin";
  expect(holdsAt(night, "2026-03-28T05:30Z", "2026-03-29T05:30Z")).toEqual([true, false]);
  const repeated = ["2026-10-25T00:30Z", "2026-10-25T01:30Z", "2026-10-25T02:30Z"];
  expect(holdsAt("02:00-03:00 Europe/Berlin", ...repeated)).toEqual([true, true, false]);
});

test.each([
  ["10pm-7am", "expected days, hours or both"],
  ["22-7", '"22" is no time of day'],
  ["22:00-25:00", '"25:00" is no time of day'],
  ["09:00-09:00", "has no length"],
  ["weekdays 09:00-17:00", '"weekdays" is no day of the week'],
  ["mon-wed-fri", '"wed-fri" is no day of the week'],
  ["09:00-17:00 Europe/Bonn", '"Europe/Bonn" is no time zone'],
])("%s is refused with its cause", (text, cause) => {
  expect(() => parseSchedule(text)).toThrow(cause);
});

test("a moment needs a real date and a time", () => {
  const bad = ["23:30", "2026-03-07", "2026-02-30T10:00", "2026-03-07T25:00", "tomorrow"];
  expect(bad.filter((text) => parseMoment(text) !== undefined)).toEqual([]);
  expect(parseMoment("2026-03-07 23:30+01:00")).toBe(Date.UTC(2026, 2, 7, 22, 30));
});
