// The tools for phones and app stores. Installing and resetting an app under test is ordinary work.
import { destroys, publishes, runScript, writes } from "../actions.js";
import { joined } from "../arguments.js";
import type { Program, Programs } from "../program.js";
import { readTree, text, write } from "../roles.js";

const ERASES: Program = { effect: destroys("all data on the device") };
const INSTALLS: Program = { effect: writes("the apps on the device") };

export const DEVICES: Programs = {
  adb: {
    valued: "-s -t -H -P",
    stopsAtOperand: true,
    subcommands: {
      "install, uninstall": INSTALLS,
      push: { first: [readTree] },
      pull: { first: [text, write] },
      "shell, exec-out": {
        stopsAtOperand: true,
        analyse: ({ operands }) => runScript(joined(operands), { remote: "the device" }),
        cases: [{ matching: /--wipe_data|MASTER_CLEAR|FACTORY_RESET/, ...ERASES }],
      },
    },
  },
  fastboot: {
    valued: "-s",
    cases: [
      { with: "-w", ...ERASES },
      { matching: /^(?:erase|format|flash|flashall|flashing|oem)\b/, ...ERASES },
    ],
  },
  fastlane: {
    cases: [
      {
        matching:
          /^(?:\w+ )?(?:deliver|supply|release|deploy|upload_to_\w+_store)(?: |$)(?!init|download)/,
        effect: publishes("an app to its store"),
      },
      { matching: /\bmatch[ _]nuke\b/, effect: destroys("the team's signing certificates") },
    ],
  },
};
