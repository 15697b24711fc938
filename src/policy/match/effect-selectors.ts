// The selectors that look at one effect of a call: its verb, its traits and its target.
import { type Effect, hasTrait, type Trait } from "../../effects/effect.js";
import { foldCase } from "../../text/fold.js";
import type {
  EffectSelectorsSpec,
  NamesSpec,
  PathSpec,
  RecipientSpec,
  TraitSpec,
} from "../schema/effects.js";
import { compileCommands } from "./command-pattern.js";
import { compileDomains, compileHostList } from "./destinations.js";
import { compileGlobs } from "./glob.js";
import { locateFolder } from "./matcher.js";
import { compilePathGlobs } from "./path-glob.js";
import { type PathReader, PROJECT, type Readings, TEMP } from "./paths.js";
import { all, any, negate, type Tristate, toTristate } from "./tristate.js";

export interface EffectSelector {
  /** The selector's key in the policy file, which `policy explain` shows. */
  readonly label: string;
  readonly fit: (effect: Effect, paths: PathReader) => Tristate;
}

type Test<T> = (value: T) => Tristate;

/** The cheap selectors come first, and `path`, which looks at the disk, comes last. */
export function compileEffectSelectors(
  spec: EffectSelectorsSpec,
  policyFile: string,
): EffectSelector[] {
  const { effect: verbs, trait, command, host, recipient, table, repository, path } = spec;
  const selectors: Record<keyof EffectSelectorsSpec, EffectSelector["fit"] | undefined> = {
    effect: verbs && (({ verb }) => toTristate(verbs.includes(verb))),
    trait: trait && traitsTest(trait),
    command:
      command === false
        ? lacks("command")
        : command && on("command", namesTest(command, compileCommands)),
    host: host && on("address", namesTest(host, compileHostList)),
    recipient: recipient && on("recipient", recipientTest(recipient)),
    table: table && on("table", namesTest(table, compileTables)),
    repository: repository && on("repository", namesTest(repository, compileRepositories)),
    path: path === false ? lacks("path") : path && pathSelector(path, policyFile),
  };
  return Object.entries(selectors).flatMap(([label, fit]) => (fit ? { label, fit } : []));
}

/** An effect that lacks this kind of target never matches, not even a selector with `not`. */
function on<Key extends keyof Effect>(
  key: Key,
  test: Test<NonNullable<Effect[Key]>>,
): Test<Effect> {
  return (effect) => {
    const target = effect[key];
    return target === undefined || target === null ? "no" : test(target);
  };
}

function lacks(key: keyof Effect): Test<Effect> {
  return (effect) => toTristate(effect[key] === undefined);
}

function traitsTest({ any: oneOf, all: allOf = [], not: noneOf = [] }: TraitSpec): Test<Effect> {
  return (effect) => {
    const has = (trait: Trait): boolean => hasTrait(effect, trait);
    return toTristate((oneOf?.some(has) ?? true) && allOf.every(has) && !noneOf.some(has));
  };
}

function namesTest<T>(
  { is, not }: NamesSpec,
  compile: (patterns: readonly string[]) => Test<T>,
): Test<T> {
  return allOf([is && compile(is), not && negated(compile(not))]);
}

function recipientTest({ is, domain, not }: RecipientSpec): Test<string> {
  return allOf([
    is && compileAnyCase(is),
    domain && compileDomains(domain),
    not && negated(recipientTest(not)),
  ]);
}

function compileAnyCase(patterns: readonly string[]): Test<string> {
  const matches = compileGlobs(patterns.map(foldCase));
  return (name) => toTristate(matches(foldCase(name)));
}

/** A server puts these names into an address, where `acme/../other/site` leads out of `acme`. */
function compileRepositories(patterns: readonly string[]): Test<string> {
  const matches = compileAnyCase(patterns);
  return (repository) =>
    /(^|\/)\.\.(\/|$)|[%\\]/.test(repository) ? "maybe" : matches(repository);
}

/** A table without a schema may be in any, so it may match a pattern that names one. */
function compileTables(patterns: readonly string[]): Test<string> {
  const withoutSchema = (name: string): string => name.slice(name.lastIndexOf(".") + 1);
  const matches = compileAnyCase(patterns);
  const matchesName = compileAnyCase(patterns.map(withoutSchema));
  return (table) => {
    const fit = any([table, withoutSchema(table)], matches);
    return fit === "no" && !table.includes(".") && matchesName(table) === "yes" ? "maybe" : fit;
  };
}

interface PathUse {
  readonly effect: Effect;
  readonly readings: Readings;
  readonly paths: PathReader;
}

function pathSelector(spec: PathSpec, policyFile: string): EffectSelector["fit"] {
  const test = pathTest(spec, policyFile);
  return (effect, paths) => {
    const readings = paths.readEffect(effect);
    return readings ? test({ effect, readings, paths }) : "no";
  };
}

function pathTest(spec: PathSpec, policyFile: string): Test<PathUse> {
  const locate = (folders: readonly string[]): string[] =>
    folders.map((one) => (one === PROJECT || one === TEMP ? one : locateFolder(one, policyFile)));
  const like = spec.like && compilePathGlobs(spec.like);
  const contained = spec.contains && locate(spec.contains);
  return allOf<PathUse>([
    like && (({ readings, paths }) => paths.isLike(readings, like)),
    spec.inside && insideTest(locate(spec.inside)),
    spec.outside && negated(insideTest(locate(spec.outside))),
    contained && (({ readings, paths }) => paths.contains(readings, contained)),
    spec.exists === undefined ? undefined : existsTest(spec.exists),
    spec.not && negated(pathTest(spec.not, policyFile)),
  ]);
}

function insideTest(folders: readonly string[]): Test<PathUse> {
  return ({ effect, readings, paths }) => {
    const fit = paths.isInside(readings, folders);
    return fit === "no" && takesFolderAlong(effect) && paths.mayAffectViaParent(readings, folders)
      ? "maybe"
      : fit;
  };
}

/** Whether this is the source of a tool that moves, copies or deletes, and not its destination. */
export function takesFolderAlong(effect: Effect): boolean {
  return !effect.command && (effect.verb !== "write" || hasTrait(effect, "move"));
}

function existsTest(isWanted: boolean): Test<PathUse> {
  const exists: Test<PathUse> = ({ readings, paths }) => paths.exists(readings);
  return isWanted ? exists : negated(exists);
}

function allOf<T>(tests: readonly (Test<T> | undefined)[]): Test<T> {
  const given = tests.filter((test) => test !== undefined);
  return (value) => all(given, (test) => test(value));
}

function negated<T>(test: Test<T>): Test<T> {
  return (value) => negate(test(value));
}
