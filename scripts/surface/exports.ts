// Lists what the package exports, with the members of each class and type, as TypeScript sees them.
import { resolve } from "node:path";
import { ScriptTarget } from "typescript/ast";
import {
  API,
  type Checker,
  ModuleKind,
  SymbolFlags,
  type Symbol as TsSymbol,
  type Type,
} from "typescript/sync";

/** Library users reach further objects through this class, so their members are listed too. */
const ENTRY_CLASS = "Gate";

/** `entry` is the package's index.d.ts, or the index.ts that it is made from. */
export function listExports(entry: string): string[] {
  const api = new API();
  try {
    const file = resolve(entry);
    const program = api.createProgram([file], {
      module: ModuleKind.NodeNext,
      target: ScriptTarget.ES2023,
      types: ["node"],
      strict: true,
    });
    const { checker } = program.getProject();
    const source = program.getSourceFile(file);
    const index = source && checker.getSymbolAtLocation(source);
    if (!index) {
      throw new Error(`${file} is not a module. Run "npm run build" there.`);
    }
    return checker.getExportsOfModule(index).flatMap((symbol) => describeExport(symbol, checker));
  } finally {
    api.close();
  }
}

function describeExport(exported: TsSymbol, checker: Checker): string[] {
  const isAlias = exported.flags & SymbolFlags.Alias;
  const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
  const entry = `export ${exported.name}`;
  const entries = [entry];
  if (symbol.flags & SymbolFlags.Value) {
    const statics = membersOf(checker.getTypeOfSymbol(symbol));
    entries.push(`${entry} as a value`, ...statics.map(({ name }) => `${entry}.${name} static`));
  }
  if (symbol.flags & SymbolFlags.Type) {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    entries.push(...describeType(entry, type));
    if (exported.name === ENTRY_CLASS) {
      entries.push(...membersOf(type).flatMap((member) => describeResult(entry, member, checker)));
    }
  }
  return entries;
}

/** Describes the object that a property holds, or that a method returns or resolves to. */
function describeResult(owner: string, member: TsSymbol, checker: Checker): string[] {
  const type = checker.getTypeOfSymbol(member);
  const [signature] = type.getCallSignatures();
  if (!signature) {
    return describeType(`${owner}.${member.name}`, type);
  }
  const returned = checker.getReturnTypeOfSignature(signature);
  return describeType(`${owner}.${member.name}()`, checker.getAwaitedType(returned) ?? returned);
}

function describeType(entry: string, type: Type): string[] {
  if (type.isUnionType()) {
    return type.getTypes().flatMap((variant) => describeType(entry, variant));
  }
  if (type.isStringLiteralType()) {
    return [`${entry} = "${type.value}"`];
  }
  // Of the members that come from Node, `on` alone is listed. It stands for being an emitter.
  const inherited = type.getProperties().filter(({ name }) => name === "on");
  return [...membersOf(type), ...inherited].map(({ name }) => `${entry}.${name}`);
}

/** Returns the public members that the package itself declares. */
function membersOf(type: Type): TsSymbol[] {
  const isOwn = ({ declarations }: TsSymbol): boolean =>
    declarations.some(({ path }) => !/node_modules|lib\.[\w.]+\.d\.ts$/.test(path));
  return type.getProperties().filter((member) => !member.name.includes("#") && isOwn(member));
}
