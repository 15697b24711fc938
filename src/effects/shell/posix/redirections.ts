// Applies a command's redirections: their own effects, and what the command reads and prints to.
import type { Redirect, Redirection } from "unbash";
import type { Effect } from "../../effect.js";
import { UNKNOWN } from "../../programs/invocation.js";
import { type Frame, record } from "../frame.js";
import { savedContent, saveOutput } from "../saved.js";
import { type Stream, streamOf, type Value } from "../values.js";
import type { Expander } from "./expand.js";

/** Calls `run` in the frame that the redirections give it. */
export function withRedirections<Result>(
  redirections: readonly Redirection[],
  expander: Expander,
  frame: Frame,
  run: (frame: Frame) => Result,
): Result {
  if (redirections.length === 0) {
    return run(frame);
  }
  let { stdin, stdout } = frame;
  let saved: { readonly target: Value; readonly isAppended: boolean } | undefined;
  for (const redirection of redirections) {
    if (redirection.type === "HereDoc") {
      stdin = expander.hereDocument(redirection);
    } else if (redirection.type === "HereString") {
      const value = redirection.target && expander.value(redirection.target);
      stdin = value && { ...value, words: [value] };
    } else {
      const target = openFile(redirection, expander, frame);
      const descriptor = descriptorOf(redirection);
      if (descriptor === 0) {
        stdin = target === undefined ? streamOf(UNKNOWN) : contentOf(target, expander, frame);
      } else if (descriptor === 1) {
        stdout = [];
        saved = target && { target, isAppended: redirection.operator.endsWith(">>") };
      }
    }
  }
  const result = run({ ...frame, stdin, stdout });
  if (saved !== undefined && stdout !== undefined) {
    saveOutput(saved.target, stdout, saved.isAppended, expander.state, frame);
  }
  return result;
}

/** Reports the effect on the file, and returns its path. `2>&1` and `<&-` open no file. */
function openFile(redirect: Redirect, expander: Expander, frame: Frame): Value | undefined {
  const { operator, target } = redirect;
  const paths = target === undefined ? [] : expander.fields(target);
  if (operator.endsWith("&") && paths.every(({ text }) => /^(?:\d*-?|\0)$/.test(text))) {
    return undefined;
  }
  const effects = paths.map((path) => effectOn(path, operator));
  record(effects, expander.state, frame);
  return paths[0];
}

function effectOn({ text: path, isGlob, isFoundBelow }: Value, operator: string): Effect {
  const target = isFoundBelow ? { path: `${path}/*`, isGlob: true } : { path, isGlob };
  if (operator === "<" || operator === "<&") {
    return { verb: "read", ...target };
  }
  const isKept = operator.endsWith(">>") || operator === "<>";
  return { verb: "write", traits: isKept ? [] : ["replace"], ...target };
}

function descriptorOf({ descriptor, operator }: Redirect): number | undefined {
  if (descriptor === undefined) {
    return operator.startsWith("<") ? 0 : 1;
  }
  return descriptor.type === "FileDescriptor" ? descriptor.value : undefined;
}

function contentOf(path: Value, { state }: Expander, frame: Frame): Stream | undefined {
  if (path.text === "/dev/null") {
    return undefined;
  }
  return savedContent(path, state, frame) ?? streamOf(UNKNOWN, "data");
}
