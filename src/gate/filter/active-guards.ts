// The guards of the calls and tasks that a server is working on, for what it sends in their course.
import { valueAt } from "../../json/value.js";
import type { Guards } from "../../policy/guards.js";
import type { Answer } from "../../wire/answer.js";
import type { Call } from "../call.js";

const MOST_TASKS = 4096;

export class Running {
  readonly #calls = new Map<Call, Guards>();
  readonly #tasks = new Map<string, Guards>();

  get guards(): Guards[] {
    return [...this.#calls.values()];
  }

  begin(call: Call, guards: Guards): void {
    this.#calls.set(call, guards);
  }

  /** A task's real result comes later, in answer to another request. */
  end(call: Call, answer: Answer): void {
    const guards = this.#calls.get(call);
    const result = answer.kind === "response" ? answer.body.result : undefined;
    const task = valueAt(result, "task", "taskId") ?? valueAt(result, "taskId");
    this.#calls.delete(call);
    if (guards && typeof task === "string") {
      this.#tasks.set(task, guards);
      const [oldest = task] = this.#tasks.keys();
      if (this.#tasks.size > MOST_TASKS) {
        this.#tasks.delete(oldest);
      }
    }
  }

  guardsOfTask(task: unknown): Guards | undefined {
    return this.#tasks.get(String(task));
  }
}
