// What a text looks like when it is taken alone: a path, a URL, SQL or a list of recipients.

const MAX_NAME_LENGTH = 255;
const MAX_PATH_LENGTH = 4096;

const ABSOLUTE = /^[\s"']*(?:[/\\]|~(?![\d\s])|file:|\$\{?HOME|\$env:|%\w+%|[a-z]:[\\/])/i;
const DOTTED = /^[\s"']*\.\.?(?:[\\/]|$)/;
const PARENT_STEP = /(?:^|[\\/])\.\.(?:[\\/]|$)/;
const LOCAL_START =
  /^[\s"']*(?:~(?!\d)[\w.-]*(?:[\\/]|$)|file:|\$\{?HOME|\$env:|%\w+%|[a-z]:[\\/]|\\\\\w)/i;
const SYSTEM_FOLDER =
  /^[\s"']*[/.]*\/(?:(?:home|Users|root|var|tmp|private|mnt|Volumes|opt|usr|proc|dev|sys)\/|etc\b)/;
const DOT_FOLDER = /[\\/]\.(?!well-known|github|gitlab)\w/;
/** These begin with a slash too: an XPath, a web API's path, a chat command and a code comment. */
const NO_FILE =
  /^\/\/[\w*]+(?:$|\[)|^\/(?:html|api|v\d)(?:\/|$)|\[@|\/@\w+$|\(\)$|^\/\w+\s[^/]*$|^\/[/*]+\s/;
const MIME_TYPE = /^(?:application|audio|font|image|message|model|multipart|text|video)\/[^/]+$/;
const FILE_NAME = /^\.\w|\/\.\w|\.[a-z][a-z\d]{0,7}$/i;
const WEB_URL = /^\s*(?:view-source:)*(?:https?|wss?|ftps?):[/\\]/i;
const ANY_URL = /^\s*(?!file:)[a-z][a-z\d+.-]{1,30}:\/\//i;
const HOST_FIRST = /^\s*(?:\/\/)?(?:[\w-]+[.:@][\w[-]|localhost\b|\[[\da-f:]+\]|[a-z-]{4,12}:)/i;

const SQL_PREAMBLE = /[\s;(]+|--[^\n]*|#[^\n]*|\/\*(?!!).*?(?:\*\/|$)/sy;
const SQL_STATEMENT = new RegExp(
  `^(?:${[
    String.raw`select\s.*\bfrom\b|select\s+(?:[\d*'@]|[\w.]+\s*\()`,
    String.raw`(?:insert|replace|merge)\s+(?:\w+\s+){0,2}into\b`,
    String.raw`update\s.*\bset\s+\S+\s*=|delete\s+(?:\w+\s+)?from\b|truncate\s|/\*!`,
    String.raw`(?:create|alter|drop)\s+(?:\w+\s+){0,3}(?:table|database|schema|index|view|user|role|function|procedure|trigger|extension|policy|type|sequence|system|owned)\b`,
    String.raw`with\s.*\bas\s*\(|(?:grant|revoke)\s.*\b(?:to|from)\b|copy\s.*\b(?:to|from)\s+(?:'|program|std)`,
    String.raw`(?:begin|commit|rollback|start|end|set|use|show|desc|describe|explain|select|with)\b[^;]*;|do\s+\$|call\s+[\w.]+\(`,
    String.raw`(?:select|with|update)\s.{2000}`,
    String.raw`pragma\s|vacuum\b|attach\s+(?:database|')|explain\s+(?:analy[sz]e|select|\()`,
  ].join("|")})`,
  "is",
);
const SQL_SAMPLE_LENGTH = 4096;

const MAIL_ADDRESS = /[^\s<>,;:"()@]@[^\s<>,;:"()@]/;

/** The text begins as only a path does, with a slash, a dot or a name for the home folder. */
export function isAnchored(text: string): boolean {
  return ABSOLUTE.test(text) || DOTTED.test(text);
}

/** The text names a place on this machine even where a URL's path or a hosted file is expected. */
export function isPlainlyLocal(text: string): boolean {
  if (LOCAL_START.test(text) || SYSTEM_FOLDER.test(text) || PARENT_STEP.test(text)) {
    return true;
  }
  return ABSOLUTE.test(text) && DOT_FOLDER.test(text);
}

/** Judges a value whose key tells nothing. `fix/login` and `Europe/Berlin` are no paths. */
export function looksLikePath(text: string, exists: (path: string) => boolean): boolean {
  if (text.trim().includes("\n")) {
    return false;
  }
  if (isAnchored(text)) {
    return isPlainlyLocal(text) || !NO_FILE.test(text.slice(0, MAX_PATH_LENGTH));
  }
  const [first = "", second] = text.slice(0, MAX_NAME_LENGTH + 2).split(/[\\/]/, 2);
  const hasFolder = second !== undefined && !/[\s:]/.test(first);
  if (hasFolder && (PARENT_STEP.test(text) || (FILE_NAME.test(text) && !MIME_TYPE.test(text)))) {
    return true;
  }
  return first !== "" && first.length <= MAX_NAME_LENGTH && exists(first);
}

export function looksLikeFileName(text: string): boolean {
  return text.length <= MAX_NAME_LENGTH && /^[\w .-]+$/.test(text) && FILE_NAME.test(text);
}

export function looksLikePatch(text: string): boolean {
  return /^\s*(?:\*\*\* |--- |diff )/.test(text);
}

export function isWebUrl(text: string): boolean {
  return WEB_URL.test(text);
}

/** Any scheme but `file:` counts, such as `s3://` or `postgres://`. */
export function isRemoteUrl(text: string): boolean {
  return ANY_URL.test(text);
}

/** Judges a value that is expected to be a URL, which may lack its scheme. */
export function isAddress(text: string): boolean {
  return HOST_FIRST.test(text) || ANY_URL.test(text);
}

export function looksLikeSql(text: string): boolean {
  const preamble = new RegExp(SQL_PREAMBLE);
  let start = 0;
  while (preamble.test(text)) {
    start = preamble.lastIndex;
  }
  const sample = text.slice(start, start + SQL_SAMPLE_LENGTH).replace(/\/\*(?!!).*?\*\//gs, " ");
  return SQL_STATEMENT.test(sample);
}

export function hasMailAddress(text: string): boolean {
  return MAIL_ADDRESS.test(text);
}

/** `"Doe, Jo" <jo@a.example>, al@b.example` has two recipients. A channel or a number is one. */
export function recipientsIn(text: string): string[] {
  const withoutNames = text.replace(/"[^"]*"(?=\s*<)/g, " ");
  const parts = hasMailAddress(withoutNames)
    ? withoutNames.split(/[\s<>,;()]+|mailto:/i).filter((part) => part.includes("@"))
    : text.split(/[,;\n]/);
  return parts.map((part) => part.trim()).filter((part) => part !== "");
}

/** Joins a relative path to the call's folder, and changes nothing else about it. */
export function within(folder: string | undefined, path: string): string {
  if (folder === undefined || ABSOLUTE.test(path)) {
    return path;
  }
  return path === "." ? folder : `${folder.replace(/[\\/]$/, "")}/${path}`;
}
