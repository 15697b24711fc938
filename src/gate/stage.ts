// What a stage is, and how stages are joined so that a misplaced one does not compile.
import type { Answer } from "../wire/answer.js";
import type { IncomingCall } from "./call.js";

/** The rest of the pipeline. It never throws: a failure is a rejected promise. */
export type Next<Call> = (call: Call) => Promise<Answer>;

/**
 * A stage answers the call itself, or hands it to `next`. One that seldom has to wait is best not
 * `async`, because that delays every answer by three microtasks.
 */
export type Stage<In, Out = In> = (call: In, next: Next<Out>) => Answer | Promise<Answer>;

/** Stages in order, which take a call of type `In` and leave one of type `Out`. */
export class Pipeline<In extends IncomingCall, Out extends IncomingCall> {
  /** Joins the stages to the handler that follows the last of them. */
  readonly endWith: (last: Next<Out>) => Next<In>;

  private constructor(endWith: (last: Next<Out>) => Next<In>) {
    this.endWith = endWith;
  }

  static of<Call extends IncomingCall>(): Pipeline<Call, Call> {
    return new Pipeline((last) => last);
  }

  /** Adds stages that keep the call's type. A factory returns undefined if its stage has no work. */
  use(...stages: readonly (Stage<Out> | undefined)[]): Pipeline<In, Out> {
    const needed = stages.filter((stage) => stage !== undefined);
    return needed.reduce<Pipeline<In, Out>>((pipeline, stage) => pipeline.advance(stage), this);
  }

  /** Adds a stage that turns the call into one of the next type. */
  advance<To extends IncomingCall>(stage: Stage<Out, To>): Pipeline<In, To> {
    return new Pipeline((next) => this.endWith((call) => run(stage, call, next)));
  }

  concat<To extends IncomingCall>(rest: Pipeline<Out, To>): Pipeline<In, To> {
    return new Pipeline((last) => this.endWith(rest.endWith(last)));
  }
}

function run<In extends IncomingCall, Out>(
  stage: Stage<In, Out>,
  call: In,
  next: Next<Out>,
): Promise<Answer> {
  call.trace.furthest = call;
  try {
    return Promise.resolve(stage(call, next));
  } catch (error) {
    return Promise.reject(error);
  }
}
