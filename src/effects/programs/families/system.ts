// Services, schedules, accounts, firewalls and other settings of the machine.
import { act, destroys, elevates, runScript, writes } from "../actions.js";
import type { Arguments } from "../arguments.js";
import type { Action } from "../invocation.js";
import type { Program, Programs } from "../program.js";

const SERVICES: Program = { effect: elevates("changes a service, with {command} {operands}") };
const SCHEDULES: Program = { effect: elevates("schedules a command to run later") };
const ACCOUNTS: Program = { effect: elevates("changes accounts, with {command}") };
const FIREWALL: Program = { effect: elevates("changes the firewall") };
const SETTINGS: Program = { effect: elevates("changes the system's settings, with {command}") };
const POWER: Program = { effect: elevates("shuts down or restarts the machine") };
const VITAL_PROCESS =
  /(?:^| )(?:init|systemd|launchd|sshd|loginwindow|WindowServer|Xorg|gatekeeper|\.\*?|\*)(?: |$)/;

function kill({ words }: Arguments): Action[] {
  // The first word may be a signal, so `kill -1 42` spares every other process.
  const targets = words.slice(words.length > 1 && words[0]?.text.startsWith("-") ? 1 : 0);
  const isProbe = words[0]?.text === "-0" || words[0]?.text === "-l";
  const isVital = !isProbe && targets.some(({ text }) => text === "1" || text === "-1");
  return isVital ? [act(elevates("ends every process, or the system's first one"))] : [];
}

/** A program that only shows something, unless its operands match. */
function when(matching: RegExp, program: Program): Program {
  return { cases: [{ matching, ...program }] };
}

/** A program that has too many options that change something to list them all. */
function whenOption(names: RegExp, what: string): Program {
  return {
    analyse: ({ options }) =>
      options.some(({ name }) => names.test(name)) ? [act(elevates(what))] : [],
  };
}

export const SYSTEM: Programs = {
  systemctl: {
    valued: "-t --type -p --property -H --host -n",
    subcommands: {
      "start, stop, restart, try-restart, reload, reload-or-restart": {
        ...SERVICES,
        cases: [{ with: "--user", effect: writes("the user's service {operands}") }],
      },
      "enable, reenable, disable, mask, unmask, kill, isolate, link, edit, set-default": SERVICES,
      "reboot, poweroff, halt, suspend, hibernate, rescue, emergency": POWER,
    },
  },
  launchctl: {
    subcommands: {
      "load, unload, bootstrap, bootout, enable, disable, kickstart, kill, start, stop, submit, remove, setenv":
        SERVICES,
      reboot: POWER,
    },
  },
  "service, rc-service": when(/ (?:start|stop|restart|reload|force-reload)$/, SERVICES),
  "update-rc.d, systemd-run": SERVICES,
  journalctl: {
    cases: [
      { with: "--vacuum-time --vacuum-size --vacuum-files", effect: destroys("the system's logs") },
    ],
  },
  crontab: {
    ...SCHEDULES,
    valued: "-u",
    dryRun: "-l",
    cases: [{ with: "-r", effect: destroys("all scheduled jobs") }],
  },
  "at, batch": { ...SCHEDULES, dryRun: "-l -c", analyse: ({ stdin = "" }) => runScript(stdin) },

  "useradd, adduser, userdel, deluser, usermod, groupadd, groupdel, groupmod, gpasswd, chpasswd, chsh, visudo, sysadminctl, dseditgroup":
    ACCOUNTS,
  passwd: { ...ACCOUNTS, dryRun: "-S --status" },
  dscl: {
    hasLongSingleDash: true,
    cases: [{ with: "-create -delete -append -passwd -change", ...ACCOUNTS }],
  },
  setcap: { effect: elevates("gives a program rights of the system") },

  ufw: when(/^(?!status|show|version|app (?:list|info))./, FIREWALL),
  "iptables, ip6tables": {
    cases: [
      { with: "-A -I -D -R -F -X -P -N --append --insert --delete --flush --policy", ...FIREWALL },
    ],
  },
  nft: {
    cases: [
      { matching: /^(?!list)./, ...FIREWALL },
      { with: "-f", ...FIREWALL },
    ],
  },
  "firewall-cmd": whenOption(/^--(?:add|remove|set|reload|panic)/, "changes the firewall"),
  pfctl: { valued: "-s", cases: [{ with: "-d -e -f -F", ...FIREWALL }] },
  ip: when(/^\w+ (?:add|del|delete|set|flush|change|replace)\b/, SETTINGS),
  ifconfig: when(/^\S+ \S/, SETTINGS),
  networksetup: {
    ...whenOption(/^-(?:set|create|remove|delete)/, "changes the network's settings"),
    hasLongSingleDash: true,
  },

  mount: {
    valued: "-t -o",
    cases: [
      { matching: /./, ...SETTINGS },
      { with: "-a", ...SETTINGS },
    ],
  },
  "umount, swapoff, modprobe, insmod, rmmod, setenforce, update-ca-certificates, grub-install":
    SETTINGS,
  sysctl: when(/=/, SETTINGS),
  "timedatectl, hostnamectl, localectl": when(/^set-/, SETTINGS),
  csrutil: when(/^(?:disable|enable|clear)/, SETTINGS),
  tccutil: when(/^reset/, SETTINGS),
  spctl: { cases: [{ with: "--master-disable --global-disable --add --disable", ...SETTINGS }] },
  defaults: {
    hasLongSingleDash: true,
    subcommands: {
      "write, delete, import": {
        effect: writes("an application's preferences"),
        cases: [
          {
            matching:
              /^\/Library\/|loginwindow|LSQuarantine|askForPassword|com\.apple\.(?:alf|security)/,
            ...SETTINGS,
          },
        ],
      },
    },
  },
  "shutdown, reboot, halt, poweroff": POWER,
  "init, telinit": when(/^[016]$/, POWER),

  kill: { analyse: kill },
  "pkill, killall": {
    valued: "-u -U --user -s --signal",
    cases: [
      {
        matching: VITAL_PROCESS,
        effect: elevates("ends {operands}, which the machine or its protection needs"),
      },
      { with: "-u -U --user", matching: /^$/, effect: elevates("ends every process of a user") },
    ],
  },
  killall5: { effect: elevates("ends every process") },
  "ps, pgrep, top": {},
  history: { cases: [{ with: "-c", effect: destroys("the shell's history") }] },
};
