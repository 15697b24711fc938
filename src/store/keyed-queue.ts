// Runs tasks that share a key one after the other, and all others side by side.

export class KeyedQueue {
  readonly #last = new Map<string, Promise<unknown>>();

  /** A task is queued for all of its keys at once, so two tasks can never deadlock. */
  run<T>(keys: readonly string[], task: () => Promise<T>): Promise<T> {
    const earlier = keys.flatMap((key) => this.#last.get(key) ?? []);
    const result = earlier.length === 0 ? task() : Promise.allSettled(earlier).then(task);
    const leave = (): void => {
      for (const key of keys.filter((own) => this.#last.get(own) === result)) {
        this.#last.delete(key);
      }
    };
    for (const key of keys) {
      this.#last.set(key, result);
    }
    result.then(leave, leave);
    return result;
  }
}
