// A bounded line in front of a server, by priority and then by arrival.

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

export class Queue {
  readonly #line: Ticket[] = [];
  readonly #running = new Set<Ticket>();
  readonly #byClient = new Map<string, number>();

  get waiting(): number {
    return this.#line.length;
  }

  get running(): number {
    return this.#running.size;
  }

  /** False if it can neither start nor wait. */
  join(ticket: Ticket): boolean {
    if (this.#hasRoomFor(ticket)) {
      this.#start(ticket);
      return true;
    }
    if (this.#line.length >= ticket.limits.waiting) {
      return false;
    }
    const before = this.#line.findLastIndex(({ priority }) => priority >= ticket.priority);
    this.#line.splice(before + 1, 0, ticket);
    return true;
  }

  /** For a ticket that waits or runs. */
  leave(ticket: Ticket): void {
    if (this.#running.delete(ticket)) {
      this.#count(ticket, -1);
    } else if (this.#line.includes(ticket)) {
      this.#line.splice(this.#line.indexOf(ticket), 1);
    }
    // A client that is at its cap holds up nobody behind it.
    for (let next = this.#firstWithRoom(); next; next = this.#firstWithRoom()) {
      this.#line.splice(this.#line.indexOf(next), 1);
      this.#start(next);
    }
  }

  #firstWithRoom(): Ticket | undefined {
    return this.#line.find((ticket) => this.#hasRoomFor(ticket));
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
