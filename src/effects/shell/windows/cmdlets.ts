// Describes PowerShell's cmdlets and their aliases.
import type { Effect, Trait } from "../../effect.js";
import { elevates } from "../../programs/actions.js";
import { UNKNOWN_VALUE, type Value } from "../values.js";
import { byName, copiedTo, onPaths, requestTo, type WindowsBehaviour } from "./commands.js";
import type { Argument, Parameters } from "./parameters.js";

type Cmdlet = (parameters: Parameters, name: string) => WindowsBehaviour;

const PATH = ["path", "literalpath", "filepath"];
const DESTINATION = ["destination", "destinationpath"];

const CMDLETS = byName<Cmdlet>({
  "Remove-Item, ri, rm, rmdir, rd, del, erase": (parameters) => ({
    effects: onPaths(
      "destroy",
      filtered(parameters, pathsOf(parameters)),
      ...recursion(parameters),
    ),
  }),
  "Get-Content, gc, cat, type, Import-Csv, Import-Clixml, Format-Hex": (parameters) => ({
    effects: onPaths("read", pathsOf(parameters)),
  }),
  "Get-ChildItem, gci, ls, dir": list,
  "Get-Item, gi, Resolve-Path, Test-Path, Get-ItemProperty, gp, Get-Acl, Get-FileHash": (
    parameters,
  ) => ({
    effects: onPaths("read", pathsOf(parameters), "metadata"),
    output: pathsOf(parameters),
  }),
  "Select-String, sls": (parameters) => {
    const [, paths = []] = parameters.bind(["pattern"], PATH);
    const files = parameters.input.filter(({ isGlob, isFoundBelow }) => isGlob || isFoundBelow);
    return { effects: onPaths("read", [...paths, ...files]) };
  },
  "Set-Content, Out-File, Export-Csv, Export-Clixml, Tee-Object, tee, Clear-Content, clc": (
    parameters,
  ) => {
    const [paths = []] = parameters.bind(PATH);
    const traits: Trait[] = parameters.has("append") ? [] : ["replace"];
    return { effects: onPaths("write", paths, ...traits) };
  },
  "Add-Content, ac, Set-Item, Set-ItemProperty, sp, New-ItemProperty, Remove-ItemProperty": (
    parameters,
  ) => ({
    effects: onPaths("write", parameters.bind(PATH).flat()),
  }),
  "New-Item, ni, mkdir, md": create,
  "Copy-Item, copy, cp, cpi": (parameters) => {
    const [sources, destination] = transferOf(parameters);
    const traits: Trait[] = parameters.has("recurse") ? ["recursive", "hidden"] : [];
    return { effects: [...onPaths("read", sources, ...traits), ...copiedTo(sources, destination)] };
  },
  "Move-Item, move, mv, mi": (parameters) => {
    const [sources, destination] = transferOf(parameters);
    return { effects: [...onPaths("write", sources, "move"), ...copiedTo(sources, destination)] };
  },
  "Rename-Item, ren, rni": (parameters) => ({
    effects: onPaths("write", pathsOf(parameters), "move"),
  }),
  "Compress-Archive, Expand-Archive": (parameters) => {
    const [sources, destination = { text: "." }] = transferOf(parameters);
    return {
      effects: [...onPaths("read", sources, "recursive"), ...onPaths("write", [destination])],
    };
  },
  "Invoke-WebRequest, iwr, Invoke-RestMethod, irm, curl, wget": request,
  "Start-BitsTransfer": (parameters) => {
    const [sources = [], destination = []] = parameters.bind(["source"], DESTINATION);
    return {
      effects: [
        ...sources.flatMap((url) => requestTo(url)),
        ...onPaths("write", destination, "replace"),
      ],
    };
  },
  "Send-MailMessage": (parameters) => {
    const attachments = parameters.named("attachments");
    const traits: Trait[] = attachments.length > 0 ? ["message", "upload"] : ["message"];
    const recipients = parameters.named("to", "cc", "bcc");
    const sends = recipients.map(({ text }): Effect => ({ verb: "send", recipient: text, traits }));
    return { effects: [...sends, ...onPaths("read", attachments)] };
  },
  "Invoke-Expression, iex": (parameters) => {
    const [code = UNKNOWN_VALUE] = [...parameters.bind(["command"]).flat(), ...parameters.input];
    return { script: { code, dialect: "powershell" } };
  },
  "Start-Process, start, saps": startProcess,
  "Join-Path": (parameters) => {
    const parts = parameters.bind(PATH, ["childpath"], ["additionalchildpath"]).flat();
    return { output: [{ text: parts.map(({ text }) => text).join("/") }] };
  },
  "Write-Output, echo, write": (parameters) => ({
    output: parameters.bind(["inputobject"]).flat(),
  }),
  "Where-Object, where, ?, Sort-Object, sort, Select-Object, select, Out-String": ({ input }) => ({
    output: input,
  }),
  "ForEach-Object, foreach, %, Write-Host, Write-Error, Write-Warning, Write-Verbose, Clear-Host, cls":
    () => ({}),
  "Remove-Variable, Clear-Variable, Remove-Module, Remove-Job, Remove-PSSession, Clear-DnsClientCache":
    () => ({}),
  "ConvertTo-Json, ConvertFrom-Json, Get-Date, New-Guid": () => ({}),
  "Set-ExecutionPolicy": (parameters) => {
    const isOwnProcess = parameters.named("scope").some(({ text }) => /^process$/i.test(text));
    return { effects: isOwnProcess ? [] : [elevates("changes which scripts may run")] };
  },
  "Format-Volume, Clear-Disk, Initialize-Disk, Remove-Partition": () => ({
    effects: [{ verb: "destroy", what: "all data on a disk" }],
  }),
  "Get-StoredCredential, Get-Secret": () => ({
    effects: [{ verb: "read", traits: ["secret"], what: "a stored credential" }],
  }),
});

/** Cmdlets are named by rule, so whole families can be told by their names. */
const ELEVATES = new RegExp(
  "^(?:new|set|add|remove|start|stop|restart|suspend|enable|disable|register|unregister|rename)-" +
    "(?:service|scheduledtask|scheduledjob|local(?:user|group)\\w*|ad(?:user|group)\\w*|netfirewall\\w+|" +
    "mppreference|computer|acl|psremoting|windowsoptionalfeature|bitlocker|smbshare)$",
);
const DESTROYS = /^(?:remove|clear)-\w+$/;

export function findCmdlet(name: string): Cmdlet | undefined {
  if (ELEVATES.test(name)) {
    return (_, written) => ({ effects: [elevates(`changes the system with ${written}`)] });
  }
  if (!CMDLETS.has(name) && DESTROYS.test(name)) {
    return (_, written) => ({ effects: [{ verb: "destroy", what: `what ${written} removes` }] });
  }
  return CMDLETS.get(name);
}

function pathsOf(parameters: Parameters): Argument {
  const paths = parameters.bind(PATH).flat();
  return paths.length > 0 ? paths : parameters.input;
}

function recursion(parameters: Parameters): Trait[] {
  return parameters.has("recurse") ? ["recursive"] : [];
}

/** Narrows folders to the names that `-Filter` or `-Include` gives. */
function filtered(parameters: Parameters, folders: Argument, more: Argument = []): Argument {
  const patterns = [...parameters.named("filter", "include"), ...more];
  if (patterns.length === 0) {
    return folders;
  }
  const between = parameters.has("recurse") ? "/**/" : "/";
  return folders.flatMap(({ text }) => {
    const folder = text.replace(/(^|\/)\*$/, "$1.");
    return patterns.map((pattern) => ({ text: folder + between + pattern.text, isGlob: true }));
  });
}

function list(parameters: Parameters): WindowsBehaviour {
  const [given = [], filter = []] = parameters.bind(PATH, ["filter"]);
  const folders = given.length > 0 ? given : [{ text: "." }];
  const narrowed = filtered(
    parameters,
    folders,
    parameters.named("filter").length > 0 ? [] : filter,
  );
  const output = narrowed.map(({ text }): Value => {
    if (/[*?]/.test(text)) {
      return { text, isGlob: true };
    }
    return parameters.has("recurse")
      ? { text, isFoundBelow: true }
      : { text: `${text}/*`, isGlob: true };
  });
  return { effects: onPaths("read", folders, "metadata", ...recursion(parameters)), output };
}

function create(parameters: Parameters, name: string): WindowsBehaviour {
  const [folder] = parameters.bind(PATH).flat();
  const [leaf] = parameters.named("name");
  const text = [folder?.text, leaf?.text].filter((part) => part !== undefined).join("/");
  const isFolder =
    /^m/i.test(name) || parameters.named("itemtype", "type").some((type) => /^d/i.test(type.text));
  const fileTraits: Trait[] = parameters.has("force") ? ["replace"] : [];
  return {
    effects: onPaths("write", [{ text }], ...(isFolder ? ["metadata" as const] : fileTraits)),
  };
}

function transferOf(parameters: Parameters): [sources: Argument, destination: Value | undefined] {
  if (parameters.input.length > 0) {
    return [parameters.input, parameters.bind(DESTINATION).flat()[0]];
  }
  const [sources = [], destination = []] = parameters.bind(PATH, DESTINATION);
  return [sources, destination[0]];
}

function request(parameters: Parameters): WindowsBehaviour {
  const [url = UNKNOWN_VALUE] = parameters.bind(["uri"]).flat();
  const files = parameters.named("infile");
  const body = [...parameters.named("body", "form"), ...parameters.input];
  const isUpload = files.length > 0 || [url, ...body].some(({ origin }) => origin === "data");
  const traits: Trait[] = body.length > 0 ? ["payload"] : [];
  return {
    effects: [
      ...requestTo(url, isUpload ? ["upload"] : traits),
      ...onPaths("read", files),
      ...onPaths("write", parameters.named("outfile"), "replace"),
    ],
  };
}

function startProcess(parameters: Parameters): WindowsBehaviour {
  const [[program = UNKNOWN_VALUE] = [], args = []] = parameters.bind(PATH, [
    "argumentlist",
    "args",
  ]);
  if (/^https?:/i.test(program.text)) {
    return { effects: requestTo(program) };
  }
  const isElevated = parameters.named("verb").some(({ text }) => /^runas$/i.test(text));
  const words = args.flatMap(({ text }) => text.match(/"[^"]*"|\S+/g) ?? []);
  return {
    effects: isElevated ? [elevates(`runs ${program.text} as an administrator`)] : [],
    command: [program, ...words.map((word) => ({ text: word.replaceAll('"', "") }))],
  };
}
