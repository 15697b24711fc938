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
  over: AbortSignal,
) => Promise<boolean | undefined>;

export type Channels = Partial<Record<ApprovalSettings["via"][number], Channel>>;

/** A model that asks and asks must not be able to flood a phone. */
const MOST_OPEN = 16;
const LOOK_EVERY_MS = 2000;

export class Announcer {
  readonly #channels: Channels;
  readonly #desk: ApprovalService;
  readonly #warn: (message: string) => void;
  readonly #open = new Map<string, AbortController>();

  constructor(channels: Channels, desk: ApprovalService, warn: (message: string) => void) {
    this.#channels = channels;
    this.#desk = desk;
    this.#warn = warn;
  }

  /** The question stays out after its call has been answered `approval_pending`. */
  announce(approval: Approval, settings: ApprovalSettings): void {
    const names = settings.via.filter((name) => this.#channels[name]);
    if (names.length === 0 || this.#open.has(approval.id) || this.#open.size >= MOST_OPEN) {
      return;
    }
    const over = new AbortController();
    this.#open.set(approval.id, over);
    const look = (): Promise<void> =>
      this.#desk.isOpen(approval.id).then(
        (isOpen) => (isOpen ? undefined : over.abort()),
        () => undefined,
      );
    const watch = setInterval(look, LOOK_EVERY_MS).unref();
    void Promise.all(names.map((name) => this.#ask(name, approval, settings, over))).then(() => {
      clearInterval(watch);
      this.#open.delete(approval.id);
    });
  }

  close(): void {
    for (const over of this.#open.values()) {
      over.abort();
    }
  }

  async #ask(
    name: keyof Channels,
    approval: Approval,
    settings: ApprovalSettings,
    over: AbortController,
  ): Promise<void> {
    try {
      const isApproved = await this.#channels[name]?.(approval, settings, over.signal);
      if (isApproved !== undefined && !over.signal.aborted) {
        const reply = isApproved
          ? ({ status: "approved", scope: "once" } as const)
          : ({ status: "denied" } as const);
        await this.#desk.answer(approval.id, { ...reply, approver: name });
        over.abort();
      }
    } catch (error) {
      if (!over.signal.aborted) {
        this.#warn(
          `asking by ${name} failed, so ${approval.id} waits in the inbox: ${messageOf(error)}`,
        );
      }
    }
  }
}
