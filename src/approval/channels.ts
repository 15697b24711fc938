// Brings a question to a person who is not at the client, and their answer back to the inbox.
import type { Settings } from "../policy/policy.js";
import { messageOf } from "../text/failure.js";
import type { Approval } from "./inbox.js";
import type { ApprovalService } from "./service.js";

type ApprovalSettings = Settings["approval"];

/** Resolves to the person's answer, or to undefined if it will not come this way. */
export type Channel = (
  approval: Approval,
  settings: ApprovalSettings,
  signal: AbortSignal,
) => Promise<boolean | undefined>;

export type Channels = Partial<Record<ApprovalSettings["via"][number], Channel>>;

/** A model that asks and asks must not be able to flood a phone. */
const MAX_OPEN = 16;
const POLL_MS = 2000;

export class ApprovalNotifier {
  readonly #channels: Channels;
  readonly #approvals: ApprovalService;
  readonly #warn: (message: string) => void;
  readonly #open = new Map<string, AbortController>();

  constructor(channels: Channels, approvals: ApprovalService, warn: (message: string) => void) {
    this.#channels = channels;
    this.#approvals = approvals;
    this.#warn = warn;
  }

  /**
   * Asks on every configured channel. The question stays open after its call has got
   * `approval_pending`.
   */
  notify(approval: Approval, settings: ApprovalSettings): void {
    const names = settings.via.filter((name) => this.#channels[name]);
    if (names.length === 0 || this.#open.has(approval.id) || this.#open.size >= MAX_OPEN) {
      return;
    }
    const controller = new AbortController();
    this.#open.set(approval.id, controller);
    const poll = (): Promise<void> =>
      this.#approvals.isOpen(approval.id).then(
        (isOpen) => (isOpen ? undefined : controller.abort()),
        () => undefined,
      );
    const timer = setInterval(poll, POLL_MS).unref();
    void Promise.all(names.map((name) => this.#ask(name, approval, settings, controller))).then(
      () => {
        clearInterval(timer);
        this.#open.delete(approval.id);
      },
    );
  }

  close(): void {
    for (const controller of this.#open.values()) {
      controller.abort();
    }
  }

  async #ask(
    name: keyof Channels,
    approval: Approval,
    settings: ApprovalSettings,
    controller: AbortController,
  ): Promise<void> {
    try {
      const isApproved = await this.#channels[name]?.(approval, settings, controller.signal);
      if (isApproved !== undefined && !controller.signal.aborted) {
        const reply = isApproved
          ? ({ status: "approved", scope: "once" } as const)
          : ({ status: "denied" } as const);
        await this.#approvals.answer(approval.id, { ...reply, approver: name });
        controller.abort();
      }
    } catch (error) {
      if (!controller.signal.aborted) {
        this.#warn(
          `asking by ${name} failed, so ${approval.id} waits in the inbox: ${messageOf(error)}`,
        );
      }
    }
  }
}
