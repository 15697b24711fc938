// The guards of the calls and tasks that a server is working on, for what it sends meanwhile.
import { type Json, valueAt } from "../../json/value.js";
import type { Guards } from "../../policy/guards.js";
import type { Answer } from "../../wire/answer.js";

const MAX_TASKS = 4096;

export class ActiveGuards {
  /** Each entry is an object of its own, because calls under the same rules share their guards. */
  readonly #calls = new Set<{ readonly guards: Guards }>();
  readonly #tasks = new Map<string, Guards>();

  get ofCalls(): Guards[] {
    return [...this.#calls].map(({ guards }) => guards);
  }

  ofTask(taskId: Json | undefined): Guards | undefined {
    return typeof taskId === "string" ? this.#tasks.get(taskId) : undefined;
  }

  /** Keeps the guards active while the call is under way, however it ends. */
  async run(guards: Guards, send: () => Promise<Answer>): Promise<Answer> {
    const entry = { guards };
    this.#calls.add(entry);
    try {
      const answer = await send();
      this.#rememberTask(answer, guards);
      return answer;
    } finally {
      this.#calls.delete(entry);
    }
  }

  /** If the answer is a task, the real result comes later, in other messages. */
  #rememberTask(answer: Answer, guards: Guards): void {
    const result = answer.kind === "response" ? answer.body.result : undefined;
    const taskId = valueAt(result, "task", "taskId") ?? valueAt(result, "taskId");
    if (typeof taskId === "string") {
      this.#tasks.set(taskId, guards);
      const [oldest = taskId] = this.#tasks.keys();
      if (this.#tasks.size > MAX_TASKS) {
        this.#tasks.delete(oldest);
      }
    }
  }
}
