// The effect that a call has by its tool's action alone, in words that name what it acts on.
import { shorten } from "../../text/visible.js";
import type { Effect } from "../effect.js";
import { textOf } from "./arguments.js";
import type { Call } from "./call.js";

const MAX_ID_LENGTH = 80;

export function ownEffect(call: Call): Effect {
  const { verb, traits, what: thing } = call.action;
  const { tool, idNames } = call.profile;
  const id = idNames.length === 0 ? undefined : textOf(call.args(), ...idNames);
  const subject = thing ?? `what ${shorten(tool.name, MAX_ID_LENGTH)} is given`;
  const what = id === undefined ? subject : `${subject} ${shorten(id, MAX_ID_LENGTH)}`;
  return traits === undefined || traits.length === 0 ? { verb, what } : { verb, traits, what };
}
