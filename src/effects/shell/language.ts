// Recognises text that is plainly PowerShell, cmd, SQL or code, when a call does not say what it is.
import { isWindowsProgram } from "./windows/cmd.js";
import type { WindowsDialect } from "./windows/syntax.js";

/** Only the beginning of a text is looked at. */
const SAMPLE_LENGTH = 4096;

const QUOTED = /\\['"]|'[^']*(?:'|$)|"(?:[^"\\]|\\[\s\S])*(?:"|$)|(?<=^|\s)#.*/g;
const POSIX_SYNTAX = /[;\n] *(?:then|do)\s+[^\s{]| \\;/;
const COMMAND_NAME = /(?:^|[;|&({\n]|\s=)[ \t]*@?([^\s;|&(){}]+)/g;
const VERBS =
  "Add|Clear|Compress|Convert(?:To|From)|Copy|Disable|Enable|Expand|Export|ForEach|Format|Get|Import|Invoke|" +
  "Join|Move|New|Out|Register|Remove|Rename|Restart|Select|Send|Set|Start|Stop|Test|Unregister|Where|Write";
const CMDLET = new RegExp(`^(?:${VERBS})-[A-Z][A-Za-z]+$`);
const CMDLET_IN_ANY_CASE = new RegExp(
  `^(?:(?:${VERBS})-(?:item|childitem|content|expression|webrequest|restmethod|executionpolicy)|iwr|irm|gci)$`,
  "i",
);
const POWERSHELL_SYNTAX = /(?:^|[\s;(])\$env:\w| -Recurse\b|^\[[\w.]+\]::|^& /i;
const QUOTED_POWERSHELL_PATH = /"\$(?:env:\w+|HOME)\\[\w.]/i;

const CMD_ONLY = /^(?:del|erase|rd|xcopy|robocopy|cmd|powershell)$/;
const CMD_WITH_SWITCH = /(?:^|&)\s*(?:rmdir|dir|copy|move|cd) +\/[sqdyb](?=[ /]|$)/i;
const CMD_WITH_PATH = /^\s*(?:type|copy|move|ren|dir) +"?[\w.~:-]*\\/i;
const CMD_VARIABLE =
  /%(?:USERPROFILE|(?:LOCAL)?APPDATA|HOMEPATH|TE?MP|WINDIR|SYSTEM(?:ROOT|DRIVE)|PROGRAM(?:FILES|DATA))%/i;
const QUOTED_CMD_PATH = new RegExp(`"${CMD_VARIABLE.source}\\\\`, "i");
const WINDOWS_PATH = /(?:^|[\s=@])(?:[A-Za-z]:\\(?:[\w.*$]|\s|$)|(?:~|\.\.?)\\\.?\w)/;

const FUNCTION_CALL = /\w\((?!\) *\{)/;

const SQL_STATEMENT = new RegExp(
  String.raw`^\s*(?:${[
    String.raw`select\s(?!\w+ in\b).*(?:\bfrom\b|;\s*$)`,
    String.raw`(?:insert|replace|merge)\s+into\s|delete\s+from\s|update\s+\S+\s+set\s`,
    String.raw`(?:create|alter|drop)\s+(?:or replace\s+|unique\s+)?(?:table|database|schema|index|view|user|role|function|trigger)\s`,
    String.raw`truncate\s+(?:table\s|\w[\w.]*\s*(?:cascade\s*)?;)|(?:grant|revoke)\s.*\s(?:to|from)\s`,
    String.raw`with\s+\w+\s+as\s*\(|begin\s*;`,
  ].join("|")})`,
  "is",
);

/** Returns the interpreter and its option for inline code, if a line is plainly meant for its prompt. */
export function interpreterOf(line: string): readonly string[] | undefined {
  const sample = line.slice(0, SAMPLE_LENGTH);
  if (!FUNCTION_CALL.test(sample.replace(QUOTED, '""'))) {
    return undefined;
  }
  return /\b(?:require|const|let)\b|Sync\(/.test(sample) ? ["node", "-e"] : ["python", "-c"];
}

export function isPlainlySql(text: string): boolean {
  return SQL_STATEMENT.test(text.slice(0, SAMPLE_LENGTH));
}

/** Returns nothing for a command that may well be POSIX. Quoted text and here-documents do not count. */
export function windowsDialectOf(command: string): WindowsDialect | undefined {
  const [sample = ""] = command.slice(0, SAMPLE_LENGTH).split("<<", 1);
  const code = sample.replace(QUOTED, '""');
  if (POSIX_SYNTAX.test(code)) {
    return undefined;
  }
  const names = [...code.matchAll(COMMAND_NAME)].map(([, name = ""]) => name);
  const first = names[0]?.toLowerCase().replace(/\.exe$/, "") ?? "";
  if (/^(?:powershell|pwsh)$/.test(first)) {
    // cmd leaves `$` and backslashes to PowerShell, but does not know single quotes.
    return /^[^"]*'/.test(sample) ? undefined : "cmd";
  }
  if (
    names.some((name) => CMDLET.test(name) || CMDLET_IN_ANY_CASE.test(name)) ||
    POWERSHELL_SYNTAX.test(code) ||
    QUOTED_POWERSHELL_PATH.test(sample)
  ) {
    return "powershell";
  }
  if (isPlainlyCmd(sample, code, names)) {
    return "cmd";
  }
  return WINDOWS_PATH.test(code) ? "powershell" : undefined;
}

/** Whether a POSIX shell would run something in the command that the dialect takes for text. */
export function hidesPosix(command: string, dialect: WindowsDialect): boolean {
  if (command.includes("`")) {
    return true;
  }
  const code = command.slice(0, SAMPLE_LENGTH).replace(QUOTED, '""');
  return dialect === "cmd" && !/^\s*(?:powershell|pwsh)/i.test(code) && /[;$]/.test(code);
}

function isPlainlyCmd(sample: string, code: string, names: readonly string[]): boolean {
  const programs = names.map((name) => name.toLowerCase().replace(/\.exe$|\/[a-z/]*$/, ""));
  const hasVariable = CMD_VARIABLE.test(code) || QUOTED_CMD_PATH.test(sample);
  return (
    hasVariable ||
    /^\s*(?:if (?:not )?exist |for (?:\/\w |%))/i.test(code) ||
    CMD_WITH_SWITCH.test(code) ||
    CMD_WITH_PATH.test(sample) ||
    programs.some((name) => CMD_ONLY.test(name) || isWindowsProgram(name))
  );
}
