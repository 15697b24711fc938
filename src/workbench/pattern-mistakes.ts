// The ways in which a name, a value, a folder or a regular expression is commonly miswritten.

export interface Mistake {
  readonly sign: RegExp;
  /** "dead" means that the text can't do what was meant, and "warning" that it probably won't. */
  readonly kind: "dead" | "warning";
  /** The cause and the mend. These words follow the text itself. */
  readonly advice: string;
}

const dead = (sign: RegExp, advice: string): Mistake => ({ sign, kind: "dead", advice });
const warning = (sign: RegExp, advice: string): Mistake => ({ sign, kind: "warning", advice });

const USE_SINGLE_QUOTES =
  "YAML reads a backslash in double quotes as an escape. Use single quotes.";
const WRITE_A_LIST = "For several, write a list: [one, two].";

const ESCAPES = [
  dead(/[\b]/, `has a backspace in place of \\b: ${USE_SINGLE_QUOTES}`),
  dead(/(^|\W)[a-z]:\t/i, `has a tab in place of \\t: ${USE_SINGLE_QUOTES}`),
  dead(/(^|\W)[A-Z]:[\p{Cc}\u00a0\u2028\u2029]/u, `has a control character: ${USE_SINGLE_QUOTES}`),
];

/** No name, host or folder has any of these. */
const STRAY_CHARACTERS = [
  ...ESCAPES,
  dead(/\t/, `has a tab in place of \\t: ${USE_SINGLE_QUOTES}`),
  dead(/\n$/, 'ends in a line break, as text after "|" or ">" does. Write it on one line.'),
  dead(/\p{Cc}/u, `has a control character: ${USE_SINGLE_QUOTES}`),
  dead(/^\s|\s$/, "begins or ends with a blank. Take that out."),
  dead(
    /[\u00ad\u200b\u2060\ufeff]/,
    "has an invisible character, as pasted text may. Type it anew.",
  ),
  dead(/^[“‘„].*[”’“]$/, "is in curly quotes, which YAML takes for part of it. Use straight ones."),
];

const NOT_A_REGEX =
  "but this is a pattern with *, ?, [abc] and {one,two}, not a regular expression.";

const REGEX_SYNTAX = [
  dead(/\|/, `has "|", ${NOT_A_REGEX} ${WRITE_A_LIST}`),
  dead(/^\^|\$$/, `has an anchor, ${NOT_A_REGEX} It always matches the whole name.`),
  dead(/\\[dwsb]|\(\?|\[\^/i, `has a class or a group, ${NOT_A_REGEX}`),
];

const NEGATION = dead(
  /^!/,
  'begins with "!", which does not negate. Put a rule for the exception first.',
);
const BLANK_IN_BRACES = dead(
  /\{[^{}]*(,\s|\s[,}])|\{\s/,
  "has a blank in its braces, which becomes part of a name.",
);
const BRACES_WITHOUT_CHOICE = dead(
  /\{[^},]*\}|\{[^}]*$|^[^{]*\}/,
  "has braces that hold no choice such as {one,two}.",
);

/** These are looked for once the characters that a backslash escapes have been taken out. */
export const IN_GLOBS: readonly Mistake[] = [
  ...STRAY_CHARACTERS,
  ...REGEX_SYNTAX,
  dead(/(^|[_-])\.\*|[.\])]\+/, `repeats with ".*" or "+", ${NOT_A_REGEX} Write "*" for any text.`),
  NEGATION,
  BLANK_IN_BRACES,
  dead(/\{[^{}]*\{/, `has braces within braces, which a pattern can't have. ${WRITE_A_LIST}`),
  BRACES_WITHOUT_CHOICE,
];

const COMMA = dead(/^[^{]*,/, `is read as one name. ${WRITE_A_LIST}`);

export const IN_TOOL_NAMES: readonly Mistake[] = [
  ...IN_GLOBS,
  COMMA,
  warning(
    /\w\.\*/,
    'matches only names with a dot there. Write "*" for any text, or "\\." for a dot.',
  ),
  warning(/\s/, `is read as one name. ${WRITE_A_LIST}`),
  warning(/\(.*\)$/, 'has brackets, which are no part of a name. Put conditions under "args".'),
  warning(/^mcp__.+__/, 'is how a client shows the tool. Give "server" and "tool" apart.'),
];

export const IN_ARGUMENT_NAMES: readonly Mistake[] = [
  dead(
    /\[(\d|\*)?\](\.|$)|^\$\./,
    'is not how an argument is named. Write it as in "edits.*.path".',
  ),
  ...IN_GLOBS,
  dead(/^[^{]*,/, 'is read as one name. For several, write "{one,two}".'),
];

export const IN_HOSTS: readonly Mistake[] = [
  dead(
    /\/|@|^https?:|\.\w+:[\d*]+$/i,
    "is more than a host. Leave out the scheme, user, port and path.",
  ),
  ...IN_GLOBS,
  COMMA,
  dead(/\s/, `is read as one name. ${WRITE_A_LIST}`),
  dead(/^\./, 'begins with a dot. For the subdomains, write "*." in front.'),
];

export const IN_COMMANDS: readonly Mistake[] = [
  dead(
    /\s(\||&&|\|\||>>?|<)\s|;\s/,
    "is more than one program, but a rule sees each by itself. Name one.",
  ),
  ...IN_GLOBS.filter((mistake) => mistake !== BRACES_WITHOUT_CHOICE),
  warning(/\w\.\*$/, `ends in ".*", ${NOT_A_REGEX} Further words match anyway.`),
  warning(/["']/, "has quotes, which the shell takes off before a rule sees the words."),
];

export const IN_RECIPIENTS: readonly Mistake[] = [
  ...IN_GLOBS,
  COMMA,
  warning(
    /^@?[\w-]+(\.[\w-]+)*\.[a-z]{2,}$/i,
    'looks like a domain. For all of its addresses, use "domain".',
  ),
];

export const IN_REPOSITORIES: readonly Mistake[] = [
  dead(/:|^[\w-]+\.\w+\/.*\//, 'is an address. Write a repository as "owner/name".'),
  ...IN_GLOBS,
  COMMA,
  dead(/^[^/*]*$|\/$/, 'is not of the form "owner/name". For all of an owner\'s, write "owner/*".'),
];

export const IN_PATH_PATTERNS: readonly Mistake[] = [
  ...STRAY_CHARACTERS,
  dead(/^([a-z]:|~)\\/i, "has backslashes. A pattern has forward slashes on every system."),
  ...REGEX_SYNTAX,
  NEGATION,
  BLANK_IN_BRACES,
  dead(
    /.\/$/,
    'ends in a slash, as no path does. For a folder and all that is in it, end with "/**".',
  ),
];

export const IN_FOLDERS: readonly Mistake[] = [
  ...STRAY_CHARACTERS,
  dead(/^\^|\|/, `is a folder, not a regular expression. ${WRITE_A_LIST}`),
  dead(/\{.*,.*\}|,\s*[~/]/, `is read as one folder. ${WRITE_A_LIST}`),
  dead(/^[a-z][a-z\d+.-]+:\/\//i, 'is a URL. Write a path here, or use "host".'),
  warning(/(?<!^\\\\)\?/, 'has "?", which is no wildcard in a folder.'),
];

export const IN_ARGUMENT_FOLDERS: readonly Mistake[] = [
  warning(
    /^(project|temp)$/,
    'under "args" is a folder beside the policy file. For the word, use the rule\'s own "path".',
  ),
];

/** These apply everywhere but on Windows. */
export const IN_POSIX_FOLDERS: readonly Mistake[] = [
  warning(/^[a-z]:[\\/]|\\/i, "is a Windows path, and names no such folder on this system."),
];

export const IN_VALUES: readonly Mistake[] = [
  ...ESCAPES,
  warning(/^\s+\S|\S\s+$/, "begins or ends with a blank or a line break, which has to match too."),
];

const COMPARED_EXACTLY = 'but "is" compares exactly. Use "matches" with a regular expression';

/** These don't apply to an argument that is itself a pattern. */
export const IN_LITERAL_VALUES: readonly Mistake[] = [
  dead(/^\*\.\w+$|^\S*\*\*\/\S*$/, `has a wildcard, ${COMPARED_EXACTLY}.`),
  dead(/^\^.*\$$|^\(\?i\)/, `is a regular expression, ${COMPARED_EXACTLY}.`),
  warning(/^\S+\*\S*$|^\*\S|\S \*$/, `seems to have a wildcard, ${COMPARED_EXACTLY}.`),
  warning(/^[\w.-]+(\|[\w.-]+)+$/, `is read as one value. ${WRITE_A_LIST}`),
];

const NOT_A_GLOB = "but this is a regular expression.";

/** These are looked for once character classes, and escaped punctuation, have been taken out. */
export const IN_REGEXES: readonly Mistake[] = [
  ...ESCAPES,
  warning(/[^\P{Cc}\t\n\r]/u, `has a control character: ${USE_SINGLE_QUOTES}`),
  dead(/\$[\w{]/, 'has text after "$", which means the end. For a dollar sign, write \\$.'),
  dead(/[\w/]\^/, 'has text before "^", which means the start. For the sign itself, write \\^.'),
  warning(/.\n$/, 'ends in a line break, as text after "|" or ">" does. Write "|-" or ">-".'),
  warning(
    /^\/.+\/(i|g|gi|ig)$|^\/.*\$\/$/,
    "is in slashes, which have to match too. For /i, begin with (?i).",
  ),
  warning(
    /\\\\[sdw][+*]|\\\\b$/,
    "has a doubled backslash, which outside double quotes matches a backslash.",
  ),
  warning(
    /[\w/-]\*\.\w|^\^.*[/_-]\*\$$/,
    `uses "*" as a wildcard, ${NOT_A_GLOB} Write ".*" for any text.`,
  ),
  warning(/\{[a-z][\w.-]*(,[\w.-]+)+\}/i, `has a choice in braces, ${NOT_A_GLOB} Write (one|two).`),
];
