// Charts of calls, refusals and latency.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Bucket, Activity as Data, Span } from "../views.js";
import { get, wordsFor } from "./api.js";
import { figure, latency, moment } from "./format.js";
import { Choice } from "./parts.js";

const SPANS = [
  ["hour", "Last hour"],
  ["day", "24 hours"],
  ["month", "30 days"],
] as const;
const REFRESH_MS = 10_000;

export function Activity(): JSX.Element {
  const [span, setSpan] = useState<Span>("hour");
  const [data, setData] = useState<Data | string>("Counting…");
  useEffect(() => {
    const stop = new AbortController();
    const load = (): unknown =>
      get<Data>("activity", { span }, stop.signal).then(
        setData,
        (error: unknown) => stop.signal.aborted || setData(wordsFor(error)),
      );
    const timer = setInterval(load, REFRESH_MS);
    load();
    return () => {
      clearInterval(timer);
      stop.abort();
    };
  }, [span]);
  return (
    <>
      <div class="bar">
        <Choice label="Period" look="segments" options={SPANS} chosen={span} onChoose={setSpan} />
      </div>
      {typeof data === "string" ? <p class="muted end">{data}</p> : <Charts {...data} />}
    </>
  );
}

function Charts({ buckets, cutAt }: Data): JSX.Element {
  const total = (key: "calls" | "refusals"): string =>
    figure(buckets.reduce((sum, bucket) => sum + bucket[key], 0));
  const worst = Math.max(0, ...buckets.map(({ p95 }) => p95 ?? 0));
  return (
    <>
      <Chart
        title="Calls"
        summary={`${total("calls")} in all`}
        buckets={buckets}
        series={[["calls", "calls"]]}
        format={figure}
      />
      <Chart
        title="Refusals"
        summary={`${total("refusals")} in all`}
        buckets={buckets}
        series={[["refusals", "refused"]]}
        format={figure}
      />
      <Chart
        title="Latency"
        summary={`p95 at worst ${latency(worst)}`}
        buckets={buckets}
        series={[
          ["p95", "p95"],
          ["p50", "median"],
        ]}
        format={latency}
      />
      {cutAt && (
        <p class="muted">
          These count the calls since {moment(cutAt)}. For all of them, run{" "}
          <code>gatekeeper audit stats</code>.
        </p>
      )}
    </>
  );
}

interface ChartProps {
  readonly title: string;
  readonly summary: string;
  readonly buckets: readonly Bucket[];
  /** Later ones are drawn in front. */
  readonly series: readonly (readonly [key: Exclude<keyof Bucket, "start">, words: string])[];
  readonly format: (value: number) => string;
}

function Chart({ title, summary, buckets, series, format }: ChartProps): JSX.Element {
  const top = roundedUp(
    Math.max(1, ...buckets.flatMap((bucket) => series.map(([key]) => bucket[key] ?? 0))),
  );
  const describe = (bucket: Bucket): string =>
    `${moment(bucket.start)}: ${series.map(([key, words]) => `${format(bucket[key] ?? 0)} ${words}`).join(", ")}`;
  return (
    <figure class="card chart">
      <figcaption>
        <h3>{title}</h3>
        <span class="muted">{summary}</span>
        {series.length > 1 &&
          series.map(([key, words]) => (
            <span key={key} class={`key ${key}`}>
              {words}
            </span>
          ))}
      </figcaption>
      <span class="muted scale">{format(top)}</span>
      <svg
        viewBox={`0 0 ${buckets.length} ${top}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`${title}: ${summary}`}
      >
        {buckets.map((bucket, at) => (
          <g key={bucket.start}>
            <title>{describe(bucket)}</title>
            {series.map(([key]) => (
              <rect
                key={key}
                class={key}
                x={at + 0.12}
                y={top - (bucket[key] ?? 0)}
                width={0.76}
                height={bucket[key] ?? 0}
              />
            ))}
          </g>
        ))}
      </svg>
      <div class="axis muted">
        <span>{moment(buckets[0]?.start ?? 0)}</span>
        <span>now</span>
      </div>
    </figure>
  );
}

function roundedUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return Math.ceil(value / unit) * unit;
}
