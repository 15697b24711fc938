// Decides calls under a policy that a test has written.

import { loadPolicy } from "../../src/policy/load/load.js";
import { localFilesystem } from "../../src/policy/match/filesystem.js";
import { decide } from "../../src/policy/standalone.js";
import { Sandbox } from "./sandbox.js";

export function underPolicy(written, box = new Sandbox()) {
  const policy = loadPolicy(box.setPolicy(written), { env: {} });
  const places = { ...localFilesystem(), home: box.root, roots: [box.root], reserved: [box.state] };
  const judge = (args, subject = {}) =>
    decide(policy, { server: "s", kind: "tool", name: "t", arguments: args, ...subject }, places);
  return { box, policy, judge, tier: (args, subject = {}) => judge(args, subject).tier };
}
