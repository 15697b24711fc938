// Durations and sizes as people write them: "45s", "10 minutes", "64MiB".

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

type Units = readonly (readonly [spelling: RegExp, factor: number])[];

const TIME_UNITS: Units = [
  [/^(ms|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, SECOND],
  [/^(m|mins?|minutes?)$/, MINUTE],
  [/^(h|hrs?|hours?)$/, HOUR],
  [/^(d|days?)$/, DAY],
  [/^(w|weeks?)$/, 7 * DAY],
];

const SIZE_UNITS: Units = [
  [/^(b|bytes?)$/, 1],
  [/^kb$/, 1e3],
  [/^kib$/, 2 ** 10],
  [/^mb$/, 1e6],
  [/^mib$/, 2 ** 20],
];

/** Returns milliseconds, or undefined unless the text is a number with a unit. */
export function parseDuration(text: string): number | undefined {
  return parseQuantity(text, TIME_UNITS);
}

/** Like `parseDuration`, where a unit alone stands for one of it, as in "5 per day". */
export function parseWindow(text: string): number | undefined {
  return parseDuration(/^\s*\d/.test(text) ? text : `1${text}`);
}

/** Returns bytes, or undefined unless the text is a number with a unit. */
export function parseSize(text: string): number | undefined {
  return parseQuantity(text, SIZE_UNITS);
}

function parseQuantity(text: string, units: Units): number | undefined {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) *([a-z]+)$/.exec(text.trim().toLowerCase()) ?? [];
  const factor = units.find(([spelling]) => spelling.test(unit))?.[1];
  return factor === undefined ? undefined : Math.round(Number(amount) * factor);
}

/** Rounds up, so that someone told to wait this long has waited long enough. */
export function formatDuration(ms: number): string {
  const units = [
    ["d", DAY],
    ["h", HOUR],
    ["m", MINUTE],
    ["s", SECOND],
  ] as const;
  const fitting = units.find(([, size]) => ms >= 2 * size || ms === size);
  return fitting ? `${Math.ceil(ms / fitting[1])}${fitting[0]}` : `${Math.ceil(ms)}ms`;
}

export function formatSize(bytes: number): string {
  if (bytes % 2 ** 20 === 0) {
    return `${bytes / 2 ** 20} MiB`;
  }
  return bytes % 2 ** 10 === 0 ? `${bytes / 2 ** 10} KiB` : `${bytes} bytes`;
}
