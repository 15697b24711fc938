// The calls that wait for a person, and the answers that still stand.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { ApprovalView } from "../views.js";
import { moment } from "./format.js";
import { type Act, Badge, Button, Fields } from "./parts.js";

const COVERS = { once: "this call", tool: "any arguments", connection: "its connection" };

export function Approvals({
  approvals,
  act,
}: {
  approvals: readonly ApprovalView[];
  act: Act;
}): JSX.Element {
  const waiting = approvals.filter(({ status }) => status === "pending");
  const standing = approvals.filter(({ status }) => status === "approved");
  const heading = useRef<HTMLHeadingElement>(null);
  const askForLeave = useNotifications(waiting);
  // The button is about to go, and the keyboard must not land on another call's.
  const answer = (id: string, action: string) => (): void => {
    heading.current?.focus();
    act(`approvals/${id}`, { action });
  };
  return (
    <section aria-labelledby="waiting">
      <div class="bar">
        <h2 id="waiting" ref={heading} tabIndex={-1} aria-live="polite">
          {waiting.length === 0
            ? "Nothing is waiting for you"
            : `Waiting for you (${waiting.length})`}
        </h2>
        {askForLeave && <Button onPress={askForLeave}>Notify me</Button>}
      </div>
      {waiting.map(({ id, tool, server, user, rule, reason, created, arguments: fields }) => (
        <article key={id} class="card approval" aria-label={`${tool} on ${server}`}>
          <header>
            <h3>
              <code>{tool}</code> on {server}
            </h3>
            <span class="muted">{[user, moment(created)].filter(Boolean).join(" · ")}</span>
          </header>
          <p>
            <Badge tone="wait">{rule ?? "default tier"}</Badge> {reason}
          </p>
          <Fields fields={fields} />
          <footer>
            <Button kind="danger" onPress={answer(id, "deny")}>
              Deny
            </Button>
            <Button kind="primary" onPress={answer(id, "approve")}>
              Approve
            </Button>
            <Button onPress={answer(id, "approve-for-a-while")}>
              Allow this tool for 10 minutes
            </Button>
          </footer>
        </article>
      ))}
      {standing.map(({ id, tool, server, scope, expires }) => (
        <div key={id} class="bar standing">
          <p class="muted">
            <code>{tool}</code> on {server} is approved for {COVERS[scope]} until {moment(expires)}.
          </p>
          <Button onPress={answer(id, "revoke")}>Revoke</Button>
        </div>
      ))}
    </section>
  );
}

/** Returns what asks the browser's leave, while that is still to be asked. */
function useNotifications(waiting: readonly ApprovalView[]): (() => void) | undefined {
  const [permission, setPermission] = useState(globalThis.Notification?.permission);
  const raised = useRef(new Map<string, Notification | undefined>()).current;
  useEffect(() => {
    document.title = waiting.length > 0 ? `(${waiting.length}) gatekeeper` : "gatekeeper";
    for (const [id, notification] of raised) {
      if (!waiting.some((approval) => approval.id === id)) {
        notification?.close();
        raised.delete(id);
      }
    }
    for (const approval of permission === "granted" ? waiting : []) {
      raised.set(approval.id, raised.has(approval.id) ? raised.get(approval.id) : notify(approval));
    }
  });
  return permission === "default"
    ? () => void Notification.requestPermission().then(setPermission)
    : undefined;
}

/** It may show on a locked screen, so it has no arguments in it. Some phones refuse it outright. */
function notify({ id, tool, server }: ApprovalView): Notification | undefined {
  try {
    const notification = new Notification("A call is waiting for you", {
      body: `${tool} on ${server}`,
      tag: id,
    });
    notification.onclick = () => window.focus();
    return notification;
  } catch {
    return undefined;
  }
}
