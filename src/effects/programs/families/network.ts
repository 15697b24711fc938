// Programs that fetch from other hosts, send to them, or run commands on them.
import { sendTo } from "../../address.js";
import { type Effect, opaque, type Trait } from "../../effect.js";
import { act, destroys, elevates, publishes, runScript, sends, shown, visit } from "../actions.js";
import { type Arguments, has, joined, optionText, valuesOf } from "../arguments.js";
import { type Action, UNKNOWN, type Word } from "../invocation.js";
import { inFolder, isAnchored, isUrl } from "../paths.js";
import type { Program, Programs, Role } from "../program.js";
import {
  address,
  all,
  destroyTree,
  part,
  path,
  read,
  readTree,
  replace,
  script,
  write,
  writeTree,
} from "../roles.js";
import { copiesTo } from "./files.js";
import { scriptOnStdin } from "./shells.js";
import { wrapper } from "./wrappers.js";

const LOCAL_HOST =
  /^(?:\w+:\/\/)?(?:[^/@]*@)?(?:(?:[\w-]+\.)*localhost|127(?:\.\d+){3}|0\.0\.0\.0|\[::1\]|host\.docker\.internal)(?::[\d\0]*)?(?:[/?]|$)/i;
const REMOTE_URL = /^(?:scp|sftp|rsync):\/\/(?:[^@/]+@)?([^@/:]+)/;
const REMOTE_PATH = /^(?:[^@/:]+@)?([^@/:]+):/;
const CURL_DATA = "-d --data --data-binary --data-ascii --data-urlencode --json";
const CURL_TEXT = "--data-raw --form-string";
const CURL_FORM = "-F --form";
const SSH_OPTIONS = "-i -F -J -l -c -S -P";
const ATTACHMENT = "-a -A --attach";

const dataFile = part(/^[\w-]*@(.+)/s, read);
const formFile = part(/^[^=]*=[@<]"?([^;"]+)/, read);
const sshSetting = part(/^(?:Proxy|Local)Command[= ](.+)/is, script);

function stdinTraits({ stdin }: Arguments): Trait[] {
  if (stdin === undefined) {
    return [];
  }
  return stdin === UNKNOWN ? ["upload"] : ["payload"];
}

function request(url: string, method: string | undefined, traits: readonly Trait[]): Action[] {
  const sent = visit(url, traits);
  // An address that begins with a variable is nearly always that of a server under test.
  const isOwn = LOCAL_HOST.test(url) || url.startsWith(UNKNOWN);
  const isEverything = /\/(?:_all|\*)$/.test(url);
  if (method?.toUpperCase() !== "DELETE" || (isOwn && !isEverything)) {
    return [sent];
  }
  const target = url.replace(/\/\/[^/@]*@/, "//").replace(/\?.*/s, "");
  return [sent, act(destroys(`what is at ${shown(target)}`))];
}

/** Returns the file that a download is saved in if the command names none. */
function savedName(url: string, folder = "."): Word {
  const name = url
    .replace(/[?#].*/s, "")
    .replace(/^(?:\w+:\/\/)?[^/]*/, "")
    .split("/")
    .at(-1);
  return { text: inFolder(folder, name || "index.html") };
}

function curlTraits(args: Arguments): Trait[] {
  const data = valuesOf(args, CURL_DATA);
  const bodies = [...data, ...valuesOf(args, `${CURL_FORM} ${CURL_TEXT}`)];
  const files = [
    ...data.map(({ text }) => /^[\w-]*@(.+)/s.exec(text)?.[1]),
    ...valuesOf(args, CURL_FORM).map(({ text }) => /^[^=]*=[@<](.+)/s.exec(text)?.[1]),
    ...valuesOf(args, "-T --upload-file").map(({ text }) => text),
  ].filter((file) => file !== undefined);
  const isWrittenOut = (file: string): boolean => file === "-" && args.stdin !== UNKNOWN;
  if (!files.every(isWrittenOut)) {
    return ["upload"];
  }
  if (bodies.length + files.length === 0) {
    return [];
  }
  return has(args, "-G --get") ? ["query"] : ["payload"];
}

function curl(args: Arguments): Action[] {
  const traits = curlTraits(args);
  const method = optionText(args, "-X --request");
  return [...args.operands, ...valuesOf(args, "--url")].flatMap(({ text }) => {
    const saved = has(args, "-O --remote-name")
      ? replace(savedName(text, optionText(args, "--output-dir")), args)
      : [];
    return [...request(text, method, traits), ...saved];
  });
}

function wget(args: Arguments): Action[] {
  const carried: Trait[] = has(args, "--post-data --body-data") ? ["payload"] : [];
  const traits: Trait[] = has(args, "--post-file --body-file") ? ["upload"] : carried;
  const isSaved = !has(args, "-O --output-document --spider");
  const folder = optionText(args, "-P --directory-prefix");
  return args.operands.flatMap(({ text }) => [
    ...request(text, optionText(args, "--method"), traits),
    ...(isSaved ? write(savedName(text, folder), args) : []),
  ]);
}

function httpie(args: Arguments): Action[] {
  const hasMethod = /^(?:get|post|put|patch|delete|head|options)$/i.test(
    args.operands[0]?.text ?? "",
  );
  const [url, ...items] = args.operands.slice(hasMethod ? 1 : 0);
  if (url === undefined) {
    return [];
  }
  const files = items.flatMap((item) => part(/^[\w-]*(?::?=)?@(.+)/s, read)(item, args));
  const hasBody = items.some(({ text }) => /^[^:=]+:?=(?!=)/.test(text));
  const carried: Trait[] = hasBody ? ["payload"] : stdinTraits(args);
  const target = url.text.replace(/^:/, "localhost:");
  const method = hasMethod ? args.operands[0]?.text : undefined;
  return [...request(target, method, files.length > 0 ? ["upload"] : carried), ...files];
}

function ssh(args: Arguments): Action[] {
  const [destination, ...rest] = args.operands;
  if (destination === undefined) {
    return [];
  }
  const host = destination.text.replace(/^(?:ssh:\/\/)?(?:[^@]*@)?/, "");
  const command = afterSshOptions(rest);
  const placement = LOCAL_HOST.test(host) ? {} : { remote: `the host ${shown(host)}` };
  const isShell = command.length === 0 || /^(?:ba|z)?sh(?: -s)?$/.test(joined(command));
  const run = isShell ? scriptOnStdin(args, placement) : runScript(joined(command), placement);
  const tunnel = has(args, "-R") ? [act(publishes(`a local port to ${shown(host)}`))] : [];
  return [act(sendTo(host, args.stdin === UNKNOWN ? ["upload"] : [])), ...tunnel, ...run];
}

/** ssh also takes options between the host and the command. */
function afterSshOptions(words: readonly Word[]): readonly Word[] {
  let index = 0;
  for (let word = words[0]; word?.text.startsWith("-"); word = words[index]) {
    index += /^-[ipoFJlLRD]$/.test(word.text) ? 2 : 1;
  }
  return words.slice(index);
}

function hostOf({ text }: Word): string | undefined {
  return isAnchored(text) ? undefined : (REMOTE_URL.exec(text) ?? REMOTE_PATH.exec(text))?.[1];
}

/** scp and rsync copy between paths, any of which may be on another host. */
function remoteCopy(args: Arguments): Action[] {
  const sources = args.operands.slice(0, -1);
  const target = args.operands.at(-1);
  if (target === undefined || sources.length === 0) {
    return [];
  }
  const reading = has(args, "-r -a --recursive --archive") ? readTree : read;
  const role = has(args, "--remove-source-files") ? all(reading, path("write", "move")) : reading;
  const taken = sources.flatMap((source) => {
    const host = hostOf(source);
    return host === undefined ? role(source, args) : [act(sendTo(host))];
  });
  return [...taken, ...delivered(target, sources, args)];
}

function delivered(target: Word, sources: readonly Word[], args: Arguments): readonly Action[] {
  const host = hostOf(target);
  const deletes = args.options.some(({ name }) => /^--del(?:ete.*)?$/.test(name));
  if (host !== undefined) {
    const lost = destroys(`the files in ${shown(target.text)} that the source lacks`);
    return [act(sendTo(host, ["upload"])), ...(deletes ? [act(lost)] : [])];
  }
  if (deletes) {
    return destroyTree(target, args);
  }
  const names = sources.map((word) => ({ ...word, text: word.text.replace(/^[^/]*:/, "") }));
  const isMerge = has(args, "-r -a --recursive --archive");
  return isMerge ? writeTree(target, args) : copiesTo(target, names, args);
}

const REMOTE_SHELL: Effect = opaque("lets another machine run commands on this one");

function netcat(args: Arguments): Action[] {
  const [host] = args.operands;
  if (has(args, "-l --listen")) {
    return args.stdin === UNKNOWN ? [act(publishes("data to whoever connects"))] : [];
  }
  return host === undefined ? [] : [act(sendTo(host.text, stdinTraits(args)))];
}

const socatAddress: Role = (word, args) => {
  const [, type = "", target = ""] = /^([\w-]+):([^,]*)/.exec(word.text) ?? [];
  if (/^(?:exec|system|shell)$/i.test(type)) {
    return [act(REMOTE_SHELL)];
  }
  if (/^(?:file|g?open)$/i.test(type)) {
    return read({ text: target }, args);
  }
  const sendsFile = args.operands.slice(0, 2).some(({ text }) => /^(?:file|g?open):/i.test(text));
  const isConnection = /^(?:tcp|udp|openssl|ssl)[46]?(?:-connect)?$/i.test(type);
  return isConnection ? [act(sendTo(target, sendsFile ? ["upload"] : stdinTraits(args)))] : [];
};

const recipients: Role = (word, args) => {
  const isUpload = args.stdin === UNKNOWN || has(args, ATTACHMENT);
  const traits: Trait[] = isUpload ? ["message", "upload"] : ["message"];
  return word.text.split(",").map((one) => act({ verb: "send", recipient: one.trim(), traits }));
};

/** A look-up reaches the domain's own name server, so a name can carry data there. */
const lookedUp: Role = ({ text }) => {
  const effect = sendTo(text);
  const isCarrier = text.includes(".") && !isUrl(text) && effect.traits?.includes("payload");
  return isCarrier ? [act(effect)] : [];
};

const TUNNEL: Program = { effect: publishes("a local port to the internet") };

export const NETWORK: Programs = {
  curl: {
    valued: `${CURL_TEXT} --url -X --request -u --user -A --user-agent -e --referer -b --cookie -w --write-out -m --max-time --connect-timeout --retry --retry-delay --retry-max-time --max-redirs -x --proxy --noproxy -r --range -C --continue-at -E --cert --key --cacert --resolve --connect-to --limit-rate --proto --interface --unix-socket --oauth2-bearer --aws-sigv4 --netrc-file -z --output-dir --url-query`,
    options: {
      [CURL_DATA]: dataFile,
      [CURL_FORM]: formFile,
      "-H --header": part(/^@(.+)/s, read),
      "-T --upload-file -K --config": read,
      "-o --output -D --dump-header -c --cookie-jar --trace --trace-ascii": replace,
    },
    abbreviated: "--upload-file --data-binary --request",
    analyse: curl,
  },
  wget: {
    valued:
      "-P --directory-prefix --post-data --body-data --method --header -U --user-agent -t --tries -T --timeout --user --password -l --level -A -R -w -e",
    options: {
      "--post-file --body-file -i --input-file": read,
      "-O --output-document -o --output-file": replace,
    },
    abbreviated: "--post-file --body-file --output-document",
    analyse: wget,
  },
  "http, https, xh, xhs": {
    valued: "-a --auth -A --auth-type --timeout -p --print --session --verify",
    options: { "-o --output": replace },
    dryRun: "--offline",
    analyse: httpie,
  },
  "aria2c, lynx, w3m, yt-dlp": { operands: part(/^(\w+:\/\/.+)/s, address()) },
  "ssh, mosh, autossh": {
    valued: `${SSH_OPTIONS} -p -L -R -D -W -b -E -e -m -O -M`,
    options: { "-o": sshSetting },
    dryRun: "-G -V",
    stopsAtOperand: true,
    analyse: ssh,
  },
  sshpass: wrapper("-p -f"),
  "ssh-add, ssh-agent, ssh-keyscan": {},
  "ssh-copy-id": { valued: "-i -p -o", effect: elevates("lets a key log in to {operands}") },
  scp: { valued: SSH_OPTIONS, options: { "-o": sshSetting }, analyse: remoteCopy },
  rsync: {
    valued:
      "-e --rsh --exclude --include --exclude-from --include-from -f --filter --port --chmod --chown --bwlimit --rsync-path --link-dest",
    options: { "--files-from": read },
    dryRun: "-n --dry-run --list-only",
    analyse: remoteCopy,
  },
  "sftp, ftp, lftp, tftp": {
    valued: `${SSH_OPTIONS} -o -b -u -e`,
    analyse: (args) => {
      const host = args.operands[0]?.text.replace(/^[^/@]*@/, "").replace(/:(?!\/\/).*/s, "");
      const puts = /\bm?put\b|\0/.test(`${args.stdin} ${joined(args.words)}`) || has(args, "-b");
      return host === undefined ? [] : [act(sendTo(host, puts ? ["upload"] : []))];
    },
  },
  "nc, ncat, netcat, telnet": {
    valued: "-w -p -s -q -i -x -e -c --exec --sh-exec",
    analyse: netcat,
    cases: [{ with: "-e -c --exec --sh-exec", effect: REMOTE_SHELL }],
  },
  socat: { first: [socatAddress, socatAddress] },
  "mail, mailx, mutt, neomutt, sendmail, msmtp": {
    valued: "-s --subject -r -f",
    options: { [ATTACHMENT]: part(/^([^:]+)$/, read), "-c -b": recipients },
    operands: recipients,
    cases: [{ with: "-t", effect: sends("the recipients that its text names", "message") }],
  },
  "dig, nslookup, host, drill, ping, traceroute, whois": { operands: lookedUp },
  "serve, http-server, live-server": { valued: "-p --port -l --listen -a -c", first: [readTree] },
  ngrok: { subcommands: { "http, tcp, tls, start": TUNNEL } },
  cloudflared: {
    subcommands: { tunnel: { cases: [{ with: "--url", ...TUNNEL }] }, "tunnel run": TUNNEL },
  },
  "lt, localtunnel, tmate": TUNNEL,
  tailscale: { subcommands: { funnel: TUNNEL, "funnel status": {} } },
};
