// Works out a call's effects under a policy, and words them for a person.
import { describeEffect } from "../../effects/describe.js";
import { type Effect, hasTrait } from "../../effects/effect.js";
import type { Analysers } from "../../effects/languages.js";
import { effectsOfCall } from "../../effects/tools/analyse.js";
import type { CallView } from "../match/call-view.js";
import { destinationOf, hostIn } from "../match/destinations.js";
import type { Filesystem } from "../match/filesystem.js";
import { PathReader, PROJECT, TEMP } from "../match/paths.js";
import type { Policy } from "../policy.js";
import type { Subject } from "../rule.js";

const MAX_TARGET_LENGTH = 1024;

export function viewOf(
  { hints, project = [] }: Policy,
  subject: Subject,
  filesystem: Filesystem,
  analysers: Analysers,
): CallView {
  const paths = new PathReader(filesystem, subject, project);
  const { effects, folder, isPath } = effectsOfCall(subject, {
    analysers,
    hint: subject.kind === "tool" ? hints?.forTool(subject.server, subject.name) : undefined,
    programs: hints?.programs ?? [],
    exists: (name) => paths.existsInRoots(name),
  });
  return { effects, folder, isPath, paths };
}

/** For example, "deletes ~/Documents, outside the project". */
export function describeIn({ paths }: CallView, effect: Effect): string {
  const readings = paths.readEffect(effect);
  return describeEffect(effect, {
    host: effect.address && hostIn(effect.address),
    ...(readings && paths.describe(readings)),
  });
}

/**
 * The mark that a call leaves on a target, which is then no longer `new`. Hosts and recipients are
 * tracked, and so are the single files outside the project whose content a call reads or writes.
 */
export function reachedMark({ paths }: CallView, effect: Effect): string | undefined {
  const isOneFile =
    !effect.isGlob && !hasTrait(effect, "metadata") && !hasTrait(effect, "recursive");
  const readings = isOneFile ? paths.readEffect(effect) : undefined;
  const isTracked = readings && paths.isInside(readings, [PROJECT, TEMP]) !== "yes";
  const file = isTracked ? readings.absolute[0]?.real : undefined;
  const target = effect.verb === "send" ? destinationOf(effect) : file;
  return target && `reached ${target.slice(0, MAX_TARGET_LENGTH)}`;
}
