// Keeps a client's messages in the order it sent them, although calls take time to judge.

export interface Turn {
  /** Runs the action once all earlier turns are over, at once if they are, and ends this turn. */
  take(action: () => void): void;
  /** Lets later messages go ahead. A turn that was passed can still be taken. */
  pass(): void;
}

interface Place {
  readonly size: number;
  action?: () => void;
}

/** A call may be waiting for the server, and the server for a message behind that call. */
const PATIENCE_MS = 1000;

export class Order {
  readonly #line = new Set<Place>();
  readonly #onEmpty: () => void;
  #bytes = 0;
  #impatience: NodeJS.Timeout | undefined;

  constructor(onEmpty: () => void) {
    this.#onEmpty = onEmpty;
  }

  /** The size of the messages that are in line. */
  get bytes(): number {
    return this.#bytes;
  }

  join(size: number): Turn {
    const place: Place = { size };
    this.#line.add(place);
    this.#bytes += size;
    return {
      take: (action) => {
        if (!this.#line.has(place)) {
          return action();
        }
        place.action = action;
        this.#advance();
      },
      pass: () => {
        if (this.#remove(place)) {
          this.#advance();
        }
      },
    };
  }

  #advance(): void {
    for (const place of this.#line) {
      if (!place.action) {
        this.#impatience ??= setTimeout(() => this.#skipSlow(), PATIENCE_MS).unref();
        return;
      }
      this.#remove(place);
      place.action();
    }
    this.#onEmpty();
  }

  #skipSlow(): void {
    this.#impatience = undefined;
    const line = [...this.#line];
    const ready = line.findIndex((place) => place.action);
    for (const place of line.slice(0, Math.max(ready, 0))) {
      this.#remove(place);
    }
    this.#advance();
  }

  #remove(place: Place): boolean {
    const [first] = this.#line;
    if (place === first && this.#impatience) {
      clearTimeout(this.#impatience);
      this.#impatience = undefined;
    }
    const wasInLine = this.#line.delete(place);
    this.#bytes -= wasInLine ? place.size : 0;
    return wasInLine;
  }
}
