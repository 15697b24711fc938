// Shells, which run a script that is given as an argument or on standard input.
import { opaque } from "../../effect.js";
import type { ShellDialect } from "../../languages.js";
import { act, runScript } from "../actions.js";
import { type Arguments, has, joined } from "../arguments.js";
import { type Action, type Placement, UNKNOWN, type Word } from "../invocation.js";
import type { Programs } from "../program.js";

/** A script can grow to the product of its length and that of what is filled into it. */
export const MAX_FILLED_LENGTH = 1_000_000;
const POWERSHELL_VALUED = /^-(?:ex|ep|w|wd|wo|inp|o|conf|v)/i;

/** Tells whether the file to run is another program's output, as in `bash <(curl …)`. */
export function isGenerated({ text }: Word): boolean {
  return text.startsWith("/dev/fd/");
}

export function isStdin(word: Word | undefined): boolean {
  return word === undefined || word.text === "-" || word.text === "/dev/stdin";
}

export function runsUnknownCode({ command }: Arguments): Action[] {
  return [act(opaque(`runs code in ${command} that is known only at run time`))];
}

export function scriptOnStdin(
  args: Arguments,
  placement: Placement = {},
  dialect: ShellDialect = "posix",
): Action[] {
  return args.stdin === UNKNOWN
    ? runsUnknownCode(args)
    : runScript(args.stdin ?? "", placement, dialect);
}

/** Fills in `$1` and `$@`, as in `find . -exec sh -c 'rm "$1"' _ {} ;`. */
function withParameters(source: string, parameters: readonly Word[]): string {
  if (parameters.length === 0 || source.length * joined(parameters).length > MAX_FILLED_LENGTH) {
    return source;
  }
  return source.replace(/"\$\{?([\d@])\}?"|\$([\d@])/g, (whole, quoted?: string, bare?: string) => {
    const name = quoted ?? bare;
    const words = name === "@" ? parameters.slice(1) : parameters.slice(Number(name)).slice(0, 1);
    const texts = words.map(({ text, isFoundBelow }) => (isFoundBelow ? `${text}/*` : text));
    const arePlain = texts.length > 0 && texts.every((text) => /^[\w~/.*?-]+$/.test(text));
    return arePlain ? texts.join(" ") : whole;
  });
}

function posixShell(args: Arguments): Action[] {
  const [first, ...parameters] = args.operands;
  if (has(args, "-c --command")) {
    return runScript(withParameters(first?.text ?? "", parameters));
  }
  if (has(args, "-s") || isStdin(first)) {
    return scriptOnStdin(args);
  }
  return first && isGenerated(first) ? runsUnknownCode(args) : [];
}

/** PowerShell takes any beginning of an option's name, in any case. */
function powershell(args: Arguments): Action[] {
  const { words } = args;
  for (let index = 0; index < words.length; index += 1) {
    const option = words[index]?.text.toLowerCase().replace(/^(?:--|\/(?=\w+$))/, "-") ?? "";
    const isCommand = option.length > 1 && "-command".startsWith(option);
    if (isCommand || !option.startsWith("-")) {
      const rest = words.slice(isCommand ? index + 1 : index);
      return isStdin(rest[0])
        ? scriptOnStdin(args, {}, "powershell")
        : runScript(joined(rest), {}, "powershell");
    }
    if (option === "-ec" || (option.length > 1 && "-encodedcommand".startsWith(option))) {
      return [act(opaque("runs an encoded PowerShell command"))];
    }
    if (option.length > 1 && "-file".startsWith(option)) {
      return [];
    }
    index += POWERSHELL_VALUED.test(option) ? 1 : 0;
  }
  return scriptOnStdin(args, {}, "powershell");
}

function cmd(args: Arguments): Action[] {
  const start = args.words.findIndex(({ text }) => /^\/\/?[ck]$/i.test(text));
  if (start < 0) {
    return scriptOnStdin(args, {}, "cmd");
  }
  const rest = args.words.slice(start + 1).map(({ text }) => text);
  const quoted = rest.map((text) => (rest.length > 1 && text.includes(" ") ? `"${text}"` : text));
  return runScript(quoted.join(" "), {}, "cmd");
}

export const SHELLS: Programs = {
  "sh, bash, zsh, dash, ksh, ash, fish, csh, tcsh": {
    valued: "-o -O --rcfile --init-file",
    dryRun: "-n",
    stopsAtOperand: true,
    analyse: posixShell,
  },
  "powershell, pwsh": { hasLongSingleDash: true, analyse: powershell },
  cmd: { analyse: cmd },
};
