// Loads the calls that match a search, a stretch of the log at a time, and keeps them up to date.
import { useEffect, useRef, useState } from "preact/hooks";
import type { Feed } from "../views.js";
import { get, wordsFor } from "./api.js";

interface Loaded extends Feed {
  readonly isBusy: boolean;
  readonly fault?: string;
}

/** What is known for one search, from the row `upTo` back to `next`. */
interface Known extends Feed {
  readonly upTo: number;
}

type Ask = (before?: number) => Promise<Feed>;

const TYPING_MS = 150;
const LOOK_EVERY_MS = 200;

export function useFeed(text: string, refused: boolean, wanted: number, lastSeq: number): Loaded {
  const [loaded, setLoaded] = useState<Loaded>({ calls: [], next: undefined, isBusy: true });
  const latest = useRef({ wanted, lastSeq });
  latest.current = { wanted, lastSeq };
  useEffect(() => {
    const stop = new AbortController();
    const ask: Ask = (before) => get("calls", { text, refused, before }, stop.signal);
    let known: Known | undefined;
    const isShort = (feed: Feed): boolean =>
      feed.calls.length < latest.current.wanted && feed.next !== undefined;
    const step = async (): Promise<void> => {
      const before = known;
      if (known && isShort(known)) {
        const older = await ask(known.next);
        known = { ...known, calls: [...known.calls, ...older.calls], next: older.next };
      } else if (known?.upTo !== latest.current.lastSeq) {
        known = await withNews(known, latest.current, ask);
      }
      if (known && known !== before && !stop.signal.aborted) {
        setLoaded({ ...known, isBusy: isShort(known) });
      }
    };
    const run = async (): Promise<void> => {
      const fault = await step().catch(wordsFor);
      if (!stop.signal.aborted) {
        setLoaded((last) => (fault ? { ...last, fault, isBusy: false } : last));
        const wait = known && isShort(known) ? 0 : LOOK_EVERY_MS;
        timer = setTimeout(run, fault ? 10 * LOOK_EVERY_MS : wait);
      }
    };
    let timer = setTimeout(run, text === "" ? 0 : TYPING_MS);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [text, refused]);
  return loaded;
}

/** What was known is kept if the newest stretch joins on to it. */
async function withNews(
  known: Known | undefined,
  { wanted, lastSeq }: { wanted: number; lastSeq: number },
  ask: Ask,
): Promise<Known> {
  const news = await ask();
  const edge = news.next;
  if (!known || edge === undefined || edge > known.upTo + 1) {
    return { ...news, upTo: lastSeq };
  }
  const all = [...news.calls, ...known.calls.filter(({ seq }) => seq < edge)];
  const calls = all.slice(0, wanted);
  const next = all.length > wanted ? calls.at(-1)?.seq : known.next && Math.min(known.next, edge);
  return { calls, next, upTo: lastSeq };
}
