// Describes the commands of cmd, and the programs that come with Windows.
import type { Effect, Trait } from "../../effect.js";
import { elevates, reveals } from "../../programs/actions.js";
import { RUNS_DOWNLOAD } from "../script-files.js";
import { UNKNOWN_VALUE, type Value } from "../values.js";
import {
  byName,
  copiedTo,
  onPaths,
  onRegistryKey,
  requestTo,
  type WindowsBehaviour,
} from "./commands.js";

interface Call {
  readonly args: readonly Value[];
  readonly operands: readonly Value[];
  /** The switches in lower case, without their slashes and values: `/S /A:H` gives `s` and `a`. */
  readonly switches: readonly string[];
  /** All arguments in lower case, with spaces between them. */
  readonly line: string;
}

type Description = (call: Call) => WindowsBehaviour;

const SWITCHES = /^(?:\/-?[a-z?]{1,10}(?::[^/]*)?)+$/i;

/** These exist only inside cmd. In PowerShell, most of the names are aliases of cmdlets. */
const BUILT_IN = byName<Description>({
  "del, erase": ({ operands, switches }) => ({
    effects: onPaths("destroy", switches.includes("s") ? operands.map(inSubfolders) : operands),
  }),
  "rd, rmdir": ({ operands, switches }) => ({
    effects: switches.includes("s")
      ? onPaths("destroy", operands, "recursive")
      : onPaths("write", operands, "metadata"),
  }),
  "type, more": ({ operands }) => ({ effects: onPaths("read", operands) }),
  dir: ({ operands }) => ({
    effects: onPaths("read", operands.length > 0 ? operands : [{ text: "." }], "metadata"),
  }),
  "md, mkdir": ({ operands }) => ({ effects: onPaths("write", operands, "metadata") }),
  copy: ({ operands }) => copy(operands, []),
  move: ({ operands }) => ({
    effects: [
      ...onPaths("write", operands.slice(0, 1), "move"),
      ...copiedTo(operands.slice(0, 1), operands[1]),
    ],
  }),
  "ren, rename": ({ operands }) => ({ effects: onPaths("write", operands.slice(0, 1), "move") }),
  mklink: ({ operands }) => ({ effects: onPaths("write", operands.slice(0, 1)) }),
  "echo, echo.": ({ args }) => ({ output: [{ text: args.map(({ text }) => text).join(" ") }] }),
  "cls, title, pause, ver, setlocal, endlocal, goto, exit": () => ({}),
  call: ({ args }) => ({ command: args }),
  start: ({ args }) => {
    const command = args.slice(args.findIndex(({ text }) => text !== "" && !SWITCHES.test(text)));
    const [target = UNKNOWN_VALUE] = command;
    return /^https?:/i.test(target.text) ? { effects: requestTo(target) } : { command };
  },
});

const PROGRAMS = byName<Description>({
  xcopy: ({ operands }) => copy(operands, ["recursive", "hidden"]),
  robocopy: ({ operands: [source = UNKNOWN_VALUE, destination = UNKNOWN_VALUE], switches }) => {
    const isMirrored = switches.includes("mir") || switches.includes("purge");
    return {
      effects: [
        ...onPaths("read", [source], "recursive", "hidden"),
        ...onPaths(isMirrored ? "destroy" : "write", [destination], "recursive"),
        ...(switches.some((name) => name.startsWith("mov"))
          ? onPaths("write", [source], "move")
          : []),
      ],
    };
  },
  findstr: ({ operands, switches }) => ({
    effects: onPaths("read", operands.slice(switches.includes("c") ? 0 : 1)),
  }),
  format: when(/(?:^| )[a-z]:/, { verb: "destroy", what: "all data on a drive" }),
  diskpart: when(/^/, elevates("changes the partitions of a disk")),
  cipher: when(/\/w/, { verb: "destroy", what: "what is left of deleted files" }),
  "vssadmin, wbadmin": when(/\b(?:delete|resize)\b/, {
    verb: "destroy",
    what: "the system's backups",
  }),
  wmic: when(/\bdelete\b/, { verb: "destroy", what: "what a WMI query selects" }),
  wevtutil: when(/^(?:cl|clear-log)\b/, { verb: "destroy", what: "an event log" }),
  reg: registry,
  schtasks: when(/[/-](?:create|change|delete)\b/, elevates("changes a scheduled task")),
  sc: when(/^(?:create|config|delete|st(?:art|op))\b/, elevates("changes a service")),
  net: when(
    /^(?:st(?:art|op) |user \S+ \S|(?:localgroup|share) .*[/=])/,
    elevates("changes an account or a service"),
  ),
  netsh: (call) =>
    call.line.includes("key=clear")
      ? { effects: [reveals("a wireless network's password")] }
      : when(/\b(?:set|add|delete|reset)\b/, elevates("changes the network's settings"))(call),
  "manage-bde": when(
    /-(?:off|protectors|changepassword)/,
    elevates("changes a drive's encryption"),
  ),
  auditpol: when(/\/(?:set|clear|remove)/, elevates("changes what the system logs")),
  bcdedit: when(/[/-](?:set|delete)/, elevates("changes how the system starts")),
  "icacls, cacls": when(
    /\/(?:grant|deny|remove|reset|setowner|inheritance|[gp])\b/,
    elevates("changes who has access to a file"),
  ),
  takeown: when(/^/, elevates("takes ownership of a file")),
  runas: when(/^/, elevates("runs a program as another user")),
  setx: when(/\/m\b/, elevates("changes a variable for all users")),
  "mshta, regsvr32, msiexec, rundll32": when(/https?:|script:/, RUNS_DOWNLOAD),
  "certutil, bitsadmin": ({ args }) => {
    const position = args.findIndex(({ text }) => /^https?:/i.test(text));
    const [url, ...files] = position === -1 ? [] : args.slice(position, position + 2);
    return {
      effects: url === undefined ? [] : [...requestTo(url), ...onPaths("write", files, "replace")],
    };
  },
});

export function isWindowsProgram(name: string): boolean {
  return PROGRAMS.has(name);
}

/** Returns nothing for a command that is not described here. */
export function cmdBehaviour(
  name: string,
  args: readonly Value[],
  isInCmd: boolean,
): WindowsBehaviour | undefined {
  const description = PROGRAMS.get(name) ?? (isInCmd ? BUILT_IN.get(name) : undefined);
  const texts = args.map(({ text }) => text.toLowerCase());
  const switches = texts.filter((text) => SWITCHES.test(text)).flatMap((text) => text.split("/"));
  return description?.({
    args,
    operands: args.filter(({ text }) => !SWITCHES.test(text)),
    switches: switches.map((text) => text.replace(/:.*/s, "")),
    line: texts.join(" "),
  });
}

function when(pattern: RegExp, effect: Effect): Description {
  return ({ line }) => ({ effects: pattern.test(line) ? [effect] : [] });
}

/** With `/s`, a pattern applies in every folder below its own. */
function inSubfolders(path: Value): Value {
  const start = path.text.lastIndexOf("/") + 1;
  const name = path.text.slice(start);
  const isNarrow = /[*?]/.test(name) && /\w/.test(name);
  return isNarrow
    ? { text: `${path.text.slice(0, start)}**/${name}` }
    : { ...path, isFoundBelow: true };
}

function copy(operands: readonly Value[], traits: readonly Trait[]): WindowsBehaviour {
  const sources = operands.length > 1 ? operands.slice(0, -1) : operands;
  const destination = operands.length > 1 ? operands.at(-1) : undefined;
  return { effects: [...onPaths("read", sources, ...traits), ...copiedTo(sources, destination)] };
}

function registry({ operands: [action, key = UNKNOWN_VALUE] }: Call): WindowsBehaviour {
  switch (action?.text.toLowerCase()) {
    case "delete":
      return { effects: [onRegistryKey("destroy", key.text)] };
    case "add":
    case "copy":
      return { effects: [onRegistryKey("write", key.text)] };
    case "import":
    case "restore":
      return { effects: [elevates("loads a file into the registry")] };
    default: {
      const traits: Trait[] = /^[^/]+\/(?:sam|security)\b/i.test(key.text) ? ["secret"] : [];
      return { effects: [{ ...onRegistryKey("read", key.text), traits }] };
    }
  }
}
