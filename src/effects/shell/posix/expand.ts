// Expands the words of a command as far as that can be done without running anything.
import {
  type CommandExpansionPart,
  forEachChild,
  type HereDoc,
  type ParameterDefaultOperation,
  type ParameterExpansionPart,
  type ParsedScript,
  type ProcessSubstitutionPart,
  type SyntaxNode,
  type Word as WordNode,
  type WordPart,
} from "unbash";
import { UNKNOWN } from "../../programs/invocation.js";
import { usualProgram } from "../environment.js";
import { deeper, type Frame, fileKey } from "../frame.js";
import { checkWordCount, LimitError, MAX_WORDS } from "../limits.js";
import { type ShellState, withVariable } from "../state.js";
import {
  concatenate,
  GLOB_SYNTAX,
  isPattern,
  join,
  type Stream,
  streamOf,
  UNKNOWN_VALUE,
  type Value,
} from "../values.js";
import { expandBraces } from "./braces.js";
import { Fields } from "./fields.js";
import { edit, elementOf, lookUp } from "./parameters.js";

/** Analyses the script of a substitution in a subshell. */
export type SubshellRunner = (
  script: ParsedScript | undefined,
  state: ShellState,
  frame: Frame,
) => void;

/** Unquoted text is a string, with any character that was escaped set aside as a value. */
type Token = string | WordPart | Value;

const MOST_SEPARATORS = 8;
const ONLY_A_VARIABLE = /^"?\$\{?(\w+)\}?"?$/;

export class Expander {
  /** Changes when a word assigns a variable, as `${X:=y}` does. */
  state: ShellState;
  readonly #frame: Frame;
  readonly #runSubshell: SubshellRunner;

  constructor(state: ShellState, frame: Frame, runSubshell: SubshellRunner) {
    this.state = state;
    this.#frame = frame;
    this.#runSubshell = runSubshell;
  }

  /** The arguments that a word becomes. */
  fields(word: WordNode): Value[] {
    const { parts } = word;
    if (parts === undefined && !word.text.includes("\\")) {
      return [{ text: word.value }];
    }
    const hasBraces = parts?.some(({ type }) => type === "BraceExpansion") === true;
    const variants = hasBraces ? this.#braceVariants(word) : [tokensOf(word)];
    const fields = variants.flatMap((tokens) => this.#expand(tokens, true));
    checkWordCount(fields.length);
    return fields;
  }

  /** The same for a command's first word, where a variable such as `$PYTHON` names its program. */
  programFields(word: WordNode): Value[] {
    const name = ONLY_A_VARIABLE.exec(word.text)?.[1];
    const program =
      name === undefined || this.state.variables.has(name) ? undefined : usualProgram(name);
    return program === undefined ? this.fields(word) : [{ text: program }];
  }

  /** The value of a word that is not split, as on the right of an assignment. */
  value(word: WordNode): Value {
    return join(this.#expand(tokensOf(word), false), " ");
  }

  hereDocument({ body, delimiter, operator }: HereDoc): Stream {
    const fields = new Fields();
    if (body.parts !== undefined) {
      this.#appendQuoted(body.parts, fields);
    } else {
      const text = delimiter?.quoted ? body.text : body.text.replace(/\\([$`\\])|\\\n/g, "$1");
      fields.append({ text });
    }
    const { text, origin } = join(fields.finish(), " ");
    return streamOf(operator === "<<-" ? text.replace(/^\t+/gm, "") : text, origin);
  }

  /** Analyses the substitutions in syntax whose value is of no interest, such as a test. */
  visit(root: SyntaxNode): void {
    const pending = [root];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      switch (node.type) {
        case "CommandExpansion":
        case "ProcessSubstitution":
        case "ArithmeticCommandExpansion":
          this.#capture(node.script);
          break;
        default:
          forEachChild(node, (child) => pending.push(child));
      }
    }
  }

  #braceVariants(word: WordNode): Token[][] {
    const tokens = tokensOf(word).flatMap((token) => splitAtBraces(token));
    if (tokens.length > MAX_WORDS) {
      throw new LimitError("has braces that are too long to follow");
    }
    return expandBraces(tokens).map(mergeText);
  }

  #expand(tokens: readonly Token[], isSplit: boolean): Value[] {
    const separators = this.state.variables.get("IFS")?.values[0]?.text ?? "";
    const fields = new Fields(separators.replaceAll(UNKNOWN, "").slice(0, MOST_SEPARATORS));
    for (const token of tokens) {
      this.#append(token, fields, isSplit);
    }
    const values = fields.finish();
    const [first] = values;
    for (const { text } of values) {
      this.#frame.analysis.budget.spend(text.length + 1);
    }
    if (first?.text.startsWith("~") && !this.#frame.isNested && startsWithQuotedTilde(tokens)) {
      values[0] = { ...first, text: `./${first.text}` };
    }
    return values;
  }

  #append(token: Token, fields: Fields, isSplit: boolean): void {
    if (typeof token === "string") {
      fields.append({ text: token, isGlob: isSplit && GLOB_SYNTAX.test(token) });
      return;
    }
    if (!("type" in token)) {
      fields.append(token);
      return;
    }
    switch (token.type) {
      case "Literal":
      case "SingleQuoted":
      case "AnsiCQuoted":
        fields.append({ text: token.value });
        break;
      case "DoubleQuoted":
      case "LocaleString":
        this.#appendQuoted(token.parts, fields);
        break;
      case "Glob":
      case "ExtendedGlob":
        this.visit(token);
        fields.append({ text: token.type === "Glob" ? token.text : "*", isGlob: isSplit });
        break;
      case "SimpleExpansion":
      case "ParameterExpansion":
        fields.appendEach(this.#variable(token), isSplit);
        break;
      case "CommandExpansion":
        fields.appendEach(this.#substitute(token, isSplit), isSplit);
        break;
      case "ProcessSubstitution":
        fields.append(this.#pipeName(token));
        break;
      default:
        this.visit(token);
        fields.append(token.type === "BraceExpansion" ? { text: token.text } : UNKNOWN_VALUE);
    }
  }

  #appendQuoted(parts: readonly WordPart[], fields: Fields): void {
    if (parts.length === 0) {
      fields.append({ text: "" });
    }
    for (const part of parts) {
      this.#append(part, fields, false);
    }
  }

  #variable(part: WordPart): readonly Value[] {
    const values =
      part.type === "ParameterExpansion"
        ? this.#parameter(part)
        : this.#select(part.text.slice(1), undefined);
    for (const { text } of values ?? []) {
      this.#frame.analysis.budget.spend(text.length);
    }
    return values ?? [UNKNOWN_VALUE];
  }

  #select(name: string, index: WordNode | undefined): readonly Value[] | undefined {
    const values = lookUp(name, this.state);
    if (/^[@*]$/.test(index?.text ?? name)) {
      return values;
    }
    const position = index === undefined ? 0 : Number(this.value(index).text);
    return Number.isInteger(position) ? elementOf(values, position) : [UNKNOWN_VALUE];
  }

  #parameter({
    parameter,
    prefix,
    index,
    operation,
  }: ParameterExpansionPart): readonly Value[] | undefined {
    const values = this.#select(parameter, index);
    if (operation?.type === "Default") {
      const chosen = this.#withDefault(parameter, values, operation);
      return prefix === undefined ? chosen : undefined;
    }
    if (operation === undefined) {
      return prefix === undefined ? values : undefined;
    }
    if (operation.type === "Slice" && /^[@*]$/.test(index?.text ?? parameter)) {
      this.visit(operation);
      return values;
    }
    const operands = new Map<WordNode, string>();
    forEachChild(operation, (child) => {
      if (child.type === "Word") {
        operands.set(child, this.#deeper().value(child).text);
      }
    });
    const textOf = (word: WordNode): string => operands.get(word) ?? UNKNOWN;
    return prefix === undefined
      ? values?.map((value) => edit(value, operation, textOf))
      : undefined;
  }

  /** A variable that the command line has not set is taken to be unset, so its default applies. */
  #withDefault(
    name: string,
    values: readonly Value[] | undefined,
    { operator, operand }: ParameterDefaultOperation,
  ): readonly Value[] | undefined {
    const fallback = [this.#deeper().value(operand)];
    const isEmpty = values?.every(({ text }) => text === "") === true;
    if (operator.endsWith("?")) {
      return values;
    }
    if (operator.endsWith("+")) {
      return isEmpty ? values : fallback;
    }
    if (values !== undefined && !isEmpty) {
      return values;
    }
    if (operator.endsWith("=")) {
      this.state = withVariable(this.state, name, fallback);
    }
    return fallback;
  }

  #deeper(): Expander {
    return new Expander(this.state, deeper(this.#frame), this.#runSubshell);
  }

  #substitute({ script }: CommandExpansionPart, isSplit: boolean): readonly Value[] {
    const { text, words, origin } = this.#capture(script);
    if (words.some(isPattern) && (isSplit || words.length === 1)) {
      return words;
    }
    let end = text.length;
    while (text[end - 1] === "\n") {
      end -= 1;
    }
    return [{ text: text.slice(0, end), origin }];
  }

  /** A process substitution is the name of a file that holds the command's output. */
  #pipeName({ script, operator }: ProcessSubstitutionPart): Value {
    const { files } = this.#frame.analysis;
    const output = this.#capture(script, operator === ">" ? streamOf(UNKNOWN, "data") : undefined);
    const text = `/dev/fd/${63 + files.size}`;
    files.set(fileKey(text, this.#frame), output);
    return { text, origin: output.origin };
  }

  #capture(script: ParsedScript | undefined, stdin = this.#frame.stdin): Stream {
    const stdout: Stream[] = [];
    this.#runSubshell(script, this.state, deeper(this.#frame, { stdin, stdout }));
    return concatenate(stdout);
  }
}

function tokensOf({ parts, text }: WordNode): Token[] {
  if (parts === undefined) {
    return unquotedTokens(text);
  }
  return parts.flatMap((part) => (part.type === "Literal" ? unquotedTokens(part.text) : [part]));
}

function unquotedTokens(text: string): Token[] {
  return text.split(/\\(.)/s).flatMap((piece, index): Token[] => {
    if (index % 2 === 0) {
      return piece === "" ? [] : [piece];
    }
    return piece === "\n" ? [] : [{ text: piece }];
  });
}

/** Makes each brace and comma a token of its own, and opens up the parser's brace groups. */
function splitAtBraces(token: Token): Token[] {
  if (typeof token === "string") {
    return token.split(/([{},])/).filter((piece) => piece !== "");
  }
  if (!("type" in token)) {
    return [token];
  }
  if (token.type === "Literal") {
    return unquotedTokens(token.text).flatMap(splitAtBraces);
  }
  if (token.type !== "BraceExpansion") {
    return [token];
  }
  const inside = token.parts ?? unquotedTokens(token.text.slice(1, -1));
  return ["{", ...inside.flatMap(splitAtBraces), "}"];
}

function mergeText(tokens: readonly Token[]): Token[] {
  const merged: Token[] = [];
  for (const token of tokens) {
    const last = merged.at(-1);
    if (typeof token === "string" && typeof last === "string") {
      merged[merged.length - 1] = last + token;
    } else {
      merged.push(token);
    }
  }
  return merged;
}

function startsWithQuotedTilde([first]: readonly Token[]): boolean {
  return typeof first === "object" && /^["']?~/.test(first.text);
}
