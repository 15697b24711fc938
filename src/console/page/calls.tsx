// The live feed of calls.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { CallView } from "../views.js";
import { latency, moment } from "./format.js";
import { Badge, Button, Choice, Fields, type Tone } from "./parts.js";
import { useFeed } from "./use-feed.js";

const PAGE = 50;
const FILTERS = [
  ["all", "All"],
  ["refused", "Refused"],
] as const;

export function Calls({ lastSeq }: { lastSeq: number }): JSX.Element {
  const [text, setText] = useState("");
  const [filter, setFilter] = useState<"all" | "refused">("all");
  const [wanted, setWanted] = useState(PAGE);
  const { calls, next, isBusy, fault } = useFeed(text, filter === "refused", wanted, lastSeq);
  const isSearch = text !== "" || filter !== "all";
  return (
    <>
      <div class="bar">
        <input
          type="search"
          aria-label="Search the calls"
          placeholder="Search tools, arguments, rules…"
          maxLength={200}
          value={text}
          onInput={({ currentTarget }) => {
            setText(currentTarget.value);
            setWanted(PAGE);
          }}
        />
        <Choice
          label="Which calls"
          look="segments"
          options={FILTERS}
          chosen={filter}
          onChoose={setFilter}
        />
      </div>
      {calls.length > 0 && (
        <div class="card feed">
          {calls.map((call) => (
            <Call key={call.seq} call={call} />
          ))}
        </div>
      )}
      <p class="muted end" role="status">
        {fault ??
          (isBusy
            ? "Searching…"
            : calls.length === 0 &&
              (isSearch ? "No call matches." : "No call has been recorded yet."))}
      </p>
      {!isBusy && next !== undefined && (
        <Button onPress={() => setWanted(wanted + PAGE)}>Show older calls</Button>
      )}
    </>
  );
}

function Call({ call }: { call: CallView }): JSX.Element {
  const { time, server, tool, verdict, reason, original, changes } = call;
  const facts = {
    Tier: call.tier,
    Rule: call.rule,
    User: call.user,
    "Answered by": call.approver,
    Call: call.id,
  };
  return (
    <details>
      <summary>
        <time class="muted" dateTime={time}>
          {moment(time, true)}
        </time>
        <span class="verdict">
          <Badge tone={toneOf(verdict)}>{verdict?.replaceAll("_", " ")}</Badge>
        </span>
        <span class="what">
          <code>{tool}</code> <span class="muted">{server}</span>
        </span>
        <span class="gist muted">
          {reason ??
            call.arguments.map(({ name, value }) => `${name}: ${value.slice(0, 120)}`).join(", ")}
        </span>
        <span class="took muted">{latency(call.latencyMs)}</span>
      </summary>
      <div class="detail">
        {reason && <p>{reason}</p>}
        {original && (
          <>
            <h4>As the model sent it</h4>
            <Fields fields={original} />
          </>
        )}
        <h4>{original ? "As it was judged" : "Arguments"}</h4>
        <Fields fields={call.arguments} />
        {changes.length > 0 && (
          <>
            <h4>Before and after</h4>
            <Fields
              fields={changes.map(({ name, before, after }) => ({
                name,
                value: `${before} → ${after}`,
                isText: false,
              }))}
            />
          </>
        )}
        <p class="muted">
          {Object.entries(facts)
            .flatMap(([name, value]) => (value ? `${name}: ${value}` : []))
            .join(" · ")}
        </p>
      </div>
    </details>
  );
}

function toneOf(verdict: string | null): Tone {
  if (verdict === "ok" || verdict === "allowed" || verdict === "cancelled") {
    return verdict === "ok" ? "good" : "quiet";
  }
  return /^(approval_pending|input_required|dry_run)/.test(verdict ?? "") ? "wait" : "bad";
}
