// Times and figures, as the reader's locale writes them.

export function figure(value: number): string {
  return value.toLocaleString(undefined, { maximumFractionDigits: value < 10 ? 1 : 0 });
}

export function latency(ms: number | null): string {
  if (ms === null) {
    return "";
  }
  return ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`;
}

/** The day is left out if it is today. */
export function moment(time: string | number, withSeconds = false): string {
  const date = new Date(time);
  const day =
    date.toDateString() === new Date().toDateString()
      ? {}
      : ({ month: "short", day: "numeric" } as const);
  const second = withSeconds ? "2-digit" : undefined;
  return date.toLocaleString(undefined, {
    ...day,
    hour: "2-digit",
    minute: "2-digit",
    second,
    hourCycle: "h23",
  });
}
