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

/** The server is started in ~/project, unless `where` says otherwise. Each file is made empty. */
export function inProject(written, { files = [], ...where } = {}) {
  const box = new Sandbox();
  for (const file of ["project/src/a.ts", ...files]) {
    box.write(file, "");
  }
  const policy = loadPolicy(box.setPolicy(written), { env: {} });
  const cwd = box.path(where.cwd ?? "project");
  const givenRoots = (where.roots ?? []).map((root) => box.path(root));
  const filesystem = {
    ...localFilesystem({ cwd, roots: givenRoots, reserved: [box.state] }),
    home: box.root,
    roots: [...givenRoots, cwd, box.root],
  };
  const judge = (name, args, analysers?) =>
    decide(policy, { server: "s", kind: "tool", name, arguments: args }, filesystem, analysers);
  const tier = (name, args, analysers?) => judge(name, args, analysers).tier;
  return { box, policy, judge, tier, run: (command) => tier("run_command", { command }) };
}
