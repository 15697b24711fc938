// Keeps a client's messages in the order it sent them, although calls take time to judge.

export interface Turn {
  /** Runs the action once all earlier turns are over, at once if they are, and ends this turn. */
  take(action: () => void): void;
  /** Lets later messages go ahead. A turn that was passed can still be taken. */
  pass(): void;
}

interface Slot {
  readonly size: number;
  action?: () => void;
}

/**
 * A call may be waiting for the server, and the server for a message that is behind that call.
 * After this long, the messages that are ready go ahead.
 */
const MAX_STALL_MS = 1000;

/** How long later messages wait for work that is usually quick, such as classifying a text. */
const QUICK_WORK_MS = 25;

/** The turn of a message that has no others to keep in order with. */
export const UNORDERED: Turn = { take: (action) => action(), pass: () => undefined };

/** Begins the work once the client's earlier messages have gone on, and then lets later ones go. */
export function inTurn<T>(turn: Turn, work: () => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) =>
    turn.take(() => {
      // This may run on the stack of an earlier message, which must not get the exception.
      try {
        resolve(work());
      } catch (error) {
        reject(error);
      }
    }),
  );
}

/** Passes the turn if the work turns out to be slow, so that it holds up no later message. */
export function passTurnIfSlow<T>(turn: Turn, work: Promise<T>): Promise<T> {
  const timer = setTimeout(() => turn.pass(), QUICK_WORK_MS);
  return work.finally(() => clearTimeout(timer));
}

export class MessageOrder {
  readonly #slots = new Set<Slot>();
  readonly #onEmpty: () => void;
  #bytes = 0;
  #skipTimer: NodeJS.Timeout | undefined;

  constructor(onEmpty: () => void) {
    this.#onEmpty = onEmpty;
  }

  /** The total size of the messages that are waiting. */
  get bytes(): number {
    return this.#bytes;
  }

  join(size: number): Turn {
    const slot: Slot = { size };
    this.#slots.add(slot);
    this.#bytes += size;
    return {
      take: (action) => {
        if (!this.#slots.has(slot)) {
          return action();
        }
        slot.action = action;
        this.#advance();
      },
      pass: () => {
        if (this.#remove(slot)) {
          this.#advance();
        }
      },
    };
  }

  #advance(): void {
    for (const slot of this.#slots) {
      if (!slot.action) {
        this.#skipTimer ??= setTimeout(() => this.#skipSlow(), MAX_STALL_MS).unref();
        return;
      }
      this.#remove(slot);
      slot.action();
    }
    this.#onEmpty();
  }

  #skipSlow(): void {
    this.#skipTimer = undefined;
    const slots = [...this.#slots];
    const ready = slots.findIndex((slot) => slot.action);
    for (const slot of slots.slice(0, Math.max(ready, 0))) {
      this.#remove(slot);
    }
    this.#advance();
  }

  #remove(slot: Slot): boolean {
    const [first] = this.#slots;
    if (slot === first && this.#skipTimer) {
      clearTimeout(this.#skipTimer);
      this.#skipTimer = undefined;
    }
    const wasWaiting = this.#slots.delete(slot);
    this.#bytes -= wasWaiting ? slot.size : 0;
    return wasWaiting;
  }
}
