// The little syntax that PowerShell and cmd have in common, as far as it is followed here.

export type WindowsDialect = "powershell" | "cmd";

export type Part =
  | { readonly kind: "text"; readonly text: string; readonly isQuoted: boolean }
  /** The name is in upper case, and has no `env:` before it. */
  | { readonly kind: "variable"; readonly name: string }
  /** A group is `(…)`, a block is `{…}`, and a table is `@{…}`. */
  | { readonly kind: "group" | "block" | "table"; readonly script: Script };

export interface Item {
  readonly parts: readonly Part[];
  /** A comma joins it to the item before. */
  readonly isListed?: boolean;
  /** The operator that makes it the target of a redirection, such as `2>` or `>>`. */
  readonly redirection?: string;
}

export interface Command {
  /** How it follows the command before. */
  readonly operator: ";" | "&&" | "||" | "|";
  readonly items: readonly Item[];
}

export type Script = readonly Command[];

/** The text of an item that is a bare word, in lower case. */
export function bareWord(item: Item | undefined): string | undefined {
  const texts = item?.parts.map((part) =>
    part.kind === "text" && !part.isQuoted ? part.text : undefined,
  );
  return texts?.includes(undefined) ? undefined : texts?.join("").toLowerCase();
}
