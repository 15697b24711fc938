// The servers that are running, the tools that have changed, and the state of the log.
import type { JSX } from "preact";
import type { ChainView, Overview, PinView, ServerView } from "../views.js";
import { figure, moment } from "./format.js";
import { type Act, Badge, Button } from "./parts.js";

const TONES = { up: "good", down: "bad", idle: "quiet" } as const;
const LINES: Readonly<Record<string, string>> = { "+": "added", "-": "removed" };

export function Servers({
  overview: { servers, pins, chain },
  act,
}: {
  overview: Overview;
  act: Act;
}): JSX.Element {
  return (
    <>
      {pins.map((pin) => (
        <Pin key={pin.id} pin={pin} act={act} />
      ))}
      {servers.length === 0 && <p class="muted end">No wrapper is running.</p>}
      <div class="grid">
        {servers.map((server) => (
          <Server key={`${server.pid} ${server.name}`} server={server} />
        ))}
      </div>
      <div class="card bar">
        <p>{wordsOn(chain)}</p>
        <Button onPress={() => act("chain")}>Verify the log</Button>
      </div>
    </>
  );
}

function Server({ server }: { server: ServerView }): JSX.Element {
  const { name, state, fault, breaker, calls, refusals, entities, policy, pid, dryRun } = server;
  const facts = [
    `${figure(calls)} calls`,
    `${figure(refusals)} refused`,
    entities !== undefined && `${figure(entities)} entities`,
  ];
  return (
    <article class="card">
      <header>
        <h3>{name}</h3>
        <Badge tone={TONES[state]}>{state}</Badge>
      </header>
      {fault && <p class="fault">{fault}</p>}
      <p>{facts.filter(Boolean).join(" · ")}</p>
      <p class="muted">
        Breaker {breaker} · {policy}
        {dryRun && " (dry run)"} · process {pid}
      </p>
    </article>
  );
}

function Pin({
  pin: { id, server, tool, status, lines },
  act,
}: {
  pin: PinView;
  act: Act;
}): JSX.Element {
  return (
    <article class="card approval">
      <header>
        <h3>
          <code>{tool}</code> on {server} {status === "new" ? "is new" : "has changed"}
        </h3>
      </header>
      <pre class="diff">
        {lines.map((line, at) => (
          <span key={at} class={LINES[line.charAt(0)]}>
            {line}
          </span>
        ))}
      </pre>
      <footer>
        <Button kind="primary" onPress={() => act(`pins/${id}`)}>
          Accept
        </Button>
      </footer>
    </article>
  );
}

function wordsOn(chain: ChainView): string {
  if (chain.state === "intact") {
    return `The log's ${figure(chain.rows)} rows were intact at ${moment(chain.checked)}.`;
  }
  return "problem" in chain
    ? `The log is ${chain.state}: ${chain.problem}.`
    : "The log is being verified…";
}
