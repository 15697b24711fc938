// The schema of a rule's `during`, which selects calls by the time of day and the day of the week.
import * as z from "zod";
import { parseSchedule, ScheduleError } from "../../time/schedule.js";
import { expected, oneOrMore } from "./fields.js";

const schedule = z
  .string({ error: ({ input }) => expected('text such as "mon-fri 22:00-07:00 UTC"', input) })
  .transform((input, context) => {
    try {
      return parseSchedule(input);
    } catch (error) {
      if (!(error instanceof ScheduleError)) {
        throw error;
      }
      context.addIssue({ code: "custom", message: error.message });
      return z.NEVER;
    }
  });

export const during = oneOrMore(schedule);
