// A bounded queue in front of a server, ordered by priority and then by arrival.

export interface QueueLimits {
  readonly running: number;
  readonly perClient: number;
  readonly waiting: number;
}

export interface Ticket {
  readonly client: string;
  readonly priority: number;
  readonly limits: QueueLimits;
  readonly start: () => void;
}

export class CallQueue {
  readonly #waiting: Ticket[] = [];
  readonly #running = new Set<Ticket>();
  readonly #byClient = new Map<string, number>();

  get waiting(): number {
    return this.#waiting.length;
  }

  get running(): number {
    return this.#running.size;
  }

  /** Returns false if the ticket can neither start nor wait. */
  join(ticket: Ticket): boolean {
    if (this.#hasRoomFor(ticket)) {
      this.#start(ticket);
      return true;
    }
    if (this.#waiting.length >= ticket.limits.waiting) {
      return false;
    }
    const before = this.#waiting.findLastIndex(({ priority }) => priority >= ticket.priority);
    this.#waiting.splice(before + 1, 0, ticket);
    return true;
  }

  /** Removes a ticket, whether it waits or runs, and starts those that then have room. */
  leave(ticket: Ticket): void {
    if (this.#running.delete(ticket)) {
      this.#count(ticket, -1);
    } else if (this.#waiting.includes(ticket)) {
      this.#waiting.splice(this.#waiting.indexOf(ticket), 1);
    }
    // A client that is at its cap holds up nobody behind it.
    for (let next = this.#firstWithRoom(); next; next = this.#firstWithRoom()) {
      this.#waiting.splice(this.#waiting.indexOf(next), 1);
      this.#start(next);
    }
  }

  #firstWithRoom(): Ticket | undefined {
    return this.#waiting.find((ticket) => this.#hasRoomFor(ticket));
  }

  #hasRoomFor({ client, limits }: Ticket): boolean {
    const own = this.#byClient.get(client) ?? 0;
    return this.#running.size < limits.running && own < limits.perClient;
  }

  #start(ticket: Ticket): void {
    this.#running.add(ticket);
    this.#count(ticket, 1);
    ticket.start();
  }

  #count({ client }: Ticket, change: number): void {
    const count = (this.#byClient.get(client) ?? 0) + change;
    if (count === 0) {
      this.#byClient.delete(client);
    } else {
      this.#byClient.set(client, count);
    }
  }
}
