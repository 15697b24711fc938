// The schema of a rule's `check`, which leaves a call to the user's own script or service.
import type * as z from "zod";
import { duration, oneOrMore, section, text, webAddress } from "./fields.js";

export const check = section({
  command: oneOrMore(text).optional(),
  url: webAddress.optional(),
  secret: text.optional(),
  timeout: duration("1ms").optional(),
})
  .refine(
    ({ command, url }) => (command === undefined) !== (url === undefined),
    'a check needs either "command" or "url".',
  )
  .refine(({ secret, url }) => secret === undefined || url, '"secret" goes with "url".');

export type CheckSpec = z.output<typeof check>;
