// Tells what one command does, from gatekeeper's knowledge of programs.
import type { Effect } from "../effect.js";
import type { ProgramHint } from "../languages.js";
import { type Action, type Behaviour, type Invocation, UNKNOWN, type Word } from "./invocation.js";

export function behaviourOf(invocation: Invocation, _hints: readonly ProgramHint[]): Behaviour {
  const { words, stdin } = invocation;
  const [program, ...rest] = words;
  const operands = rest.filter(({ text }) => !text.startsWith("-"));
  switch (program?.text.split("/").at(-1)) {
    case "cat":
      return { words, actions: operands.map((word) => onPath({ verb: "read" }, word)) };
    case "rm": {
      const traits = rest.some(({ text }) => /^-\w*r/i.test(text)) ? (["recursive"] as const) : [];
      return { words, actions: operands.map((word) => onPath({ verb: "destroy", traits }, word)) };
    }
    case "echo":
      return { words, actions: [], output: operands };
    case "sudo": {
      const effect: Effect = { verb: "elevate", what: "runs a command as root" };
      return {
        words,
        actions: [
          { kind: "effect", effect },
          { kind: "command", words: rest, stdin },
        ],
      };
    }
    case "sh":
    case "bash": {
      const text = rest[0]?.text === "-c" ? rest[1]?.text : stdin;
      if (text === UNKNOWN) {
        const effect: Effect = { verb: "opaque", what: "runs another program's output in a shell" };
        return { words, actions: [{ kind: "effect", effect }] };
      }
      return { words, actions: text ? [{ kind: "script", text, dialect: "posix" }] : [] };
    }
    default:
      return { words, actions: [] };
  }
}

function onPath(effect: Effect, { text, isGlob }: Word): Action {
  return { kind: "effect", effect: { ...effect, path: text, isGlob } };
}
