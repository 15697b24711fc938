// The `during` selector, which holds at certain hours of the week.
import { compileSchedule, type Schedule } from "../../time/schedule.js";
import { type Tristate, toTristate } from "./tristate.js";

/** A call whose time is not known could have been made at any hour. */
export function compileDuring(
  schedules: readonly Schedule[],
): (call: { readonly time?: number }) => Tristate {
  const tests = schedules.map(compileSchedule);
  return ({ time }) =>
    time === undefined ? "maybe" : toTristate(tests.some((includes) => includes(time)));
}
