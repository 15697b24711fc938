// The console's page. Whatever a model or a server wrote only ever becomes a text node.
import { type JSX, render, type TargetedSubmitEvent } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Overview } from "../views.js";
import { Activity } from "./activity.js";
import {
  get,
  hasSecret,
  keepSecret,
  post,
  takeSecretFromLink,
  Unadmitted,
  wordsFor,
} from "./api.js";
import { Approvals } from "./approvals.js";
import { Calls } from "./calls.js";
import { type Act, Badge, Button, Choice } from "./parts.js";
import { Servers } from "./servers.js";

type View = "calls" | "activity" | "servers";

const RETRY_MS = 2000;
const CHAIN_TONES = {
  unchecked: "quiet",
  checking: "quiet",
  intact: "good",
  broken: "bad",
  unreadable: "bad",
} as const;

function App(): JSX.Element {
  const { overview, fault } = useOverview();
  const [view, setView] = useState<View>("calls");
  const [failure, setFailure] = useState<string>();
  const act: Act = (path, body) =>
    void post(path, body)
      .then(() => undefined, wordsFor)
      .then(setFailure);
  if (fault instanceof Unadmitted) {
    return <SignIn why={hasSecret() ? fault.message : undefined} />;
  }
  const trouble = failure ?? fault?.message;
  const needing =
    (overview?.pins.length ?? 0) + (overview?.servers.filter((server) => server.fault).length ?? 0);
  const views = [
    ["calls", "Calls"],
    ["activity", "Activity"],
    ["servers", needing > 0 ? `Servers (${needing} to look at)` : "Servers"],
  ] as const;
  return (
    <>
      <header class="bar top">
        <Brand />
        {overview && (
          <>
            <Badge tone={CHAIN_TONES[overview.chain.state]}>log {overview.chain.state}</Badge>
            <Button
              kind={overview.paused ? "primary" : undefined}
              onPress={() => act("pause", { paused: !overview.paused })}
            >
              {overview.paused ? "Resume" : "Pause all"}
            </Button>
          </>
        )}
      </header>
      {trouble && (
        <p class="notice bad" role="alert">
          {trouble}
        </p>
      )}
      {overview?.paused && (
        <p class="notice wait" role="status">
          Paused. Every call is refused until you resume.
        </p>
      )}
      {overview && (
        <main>
          <Approvals approvals={overview.approvals} act={act} />
          <section>
            <Choice label="View" look="tabs" options={views} chosen={view} onChoose={setView} />
            {view === "calls" && <Calls lastSeq={overview.lastSeq} />}
            {view === "activity" && <Activity />}
            {view === "servers" && <Servers overview={overview} act={act} />}
          </section>
        </main>
      )}
    </>
  );
}

function useOverview(): { overview?: Overview; fault?: Error } {
  const [state, setState] = useState<{ overview?: Overview; fault?: Error }>({});
  useEffect(() => {
    const stop = new AbortController();
    const follow = async (seen?: string): Promise<void> => {
      try {
        const overview = await get<Overview>("overview", { seen }, stop.signal);
        setState({ overview });
        void follow(overview.version);
      } catch (error) {
        setState(({ overview }) => ({
          overview,
          fault: error instanceof Error ? error : undefined,
        }));
        if (!stop.signal.aborted && !(error instanceof Unadmitted)) {
          setTimeout(follow, RETRY_MS);
        }
      }
    };
    void follow();
    return () => stop.abort();
  }, []);
  return state;
}

function Brand(): JSX.Element {
  return (
    <h1>
      <img src="icon.svg" alt="" width={26} height={26} /> gatekeeper
    </h1>
  );
}

function SignIn({ why }: { why: string | undefined }): JSX.Element {
  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    keepSecret(String(new FormData(event.currentTarget).get("secret")));
    location.reload();
  };
  return (
    <form class="card sign-in" onSubmit={submit}>
      <Brand />
      <p>
        Open the link that <code>gatekeeper console</code> printed. Under{" "}
        <code>gatekeeper serve</code>, give a key or a token with the role <code>admin</code>.
      </p>
      {why && (
        <p class="fault" role="alert">
          {why}
        </p>
      )}
      <input
        type="password"
        name="secret"
        aria-label="Key or token"
        placeholder="Key or token"
        required
      />
      <button type="submit" class="primary">
        Sign in
      </button>
    </form>
  );
}

takeSecretFromLink();
// A new link that is opened in this tab differs only after the "#", and so would load nothing.
addEventListener("hashchange", () => location.reload());
render(<App />, document.body);
