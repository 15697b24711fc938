// Turns the entry of a remote server into one that runs `gatekeeper wrap --url`.
import { membersOf, objectAt } from "../json/value.js";
import type { Edit, Entry } from "./entry.js";
import { type Launcher, quote } from "./wrapping.js";

const URL_KEYS = ["url", "serverUrl", "httpUrl"];
const HEADER_KEYS = ["headers", "http_headers"];
const TOKEN_VARIABLE = "bearer_token_env_var";
/** These keys would stop working, because a client ignores them in an entry that has a command. */
const UNTRANSLATED = [
  "env",
  "env_vars",
  "env_http_headers",
  "headersHelper",
  "oauth",
  "auth",
  "authProviderType",
];

export function isRemote(entry: Entry): boolean {
  return entry.value.command === undefined && urlOf(entry) !== undefined;
}

export function urlOf({ value }: Entry): string | undefined {
  return URL_KEYS.map((key) => value[key]).find((url) => typeof url === "string");
}

export function whyStillRemote({ value, properties }: Entry): string | undefined {
  // What begins with "$" is for the client to fill in.
  if (!URL_KEYS.some((one) => /^(https?:\/\/|\$)/i.test(String(value[one])))) {
    return "is not wrapped: its URL does not begin with http:// or https://";
  }
  const key =
    UNTRANSLATED.find((one) => value[one] !== undefined) ??
    HEADER_KEYS.find((one) => value[one] !== undefined && !properties.has(one));
  return key && `is not wrapped: its "${key}" has to be carried over by hand`;
}

/** With an `Authorization` header, no login is ever used. */
export function mayNeedLogin({ value }: Entry): boolean {
  const names = HEADER_KEYS.flatMap((key) => Object.keys(objectAt(value, key)));
  return (
    value[TOKEN_VARIABLE] === undefined && !names.some((name) => /^authorization$/i.test(name))
  );
}

export function headerValuesOf({ value }: Entry): string[] {
  return HEADER_KEYS.flatMap((key) => membersOf(objectAt(value, key))).map(([, one]) =>
    String(one),
  );
}

/** Headers move to `env`, where the client fills in its variables and `ps` does not show them. */
export function remoteEdits(entry: Entry, { node, script, flagsFor }: Launcher): Edit[] {
  const { value, properties, formatNextProperty, table } = entry;
  const [urlKey = "", headersKey = ""] = [URL_KEYS, HEADER_KEYS].map((keys) =>
    keys.find((key) => properties.has(key)),
  );
  const url = properties.get(urlKey);
  if (!url || whyStillRemote(entry)) {
    return [];
  }
  const headers = membersOf(objectAt(value, headersKey)).map(([name, text]) => ({
    name,
    variable: `MCP_HEADER_${name.toUpperCase().replace(/\W/g, "_")}`,
    text: String(text),
  }));
  const token = properties.has(TOKEN_VARIABLE) ? String(value[TOKEN_VARIABLE]) : undefined;
  const args = [
    ...[script, "wrap", ...flagsFor(entry), "--url", String(value[urlKey])],
    ...headers.flatMap(({ name, variable }) => ["--header-env", `${name}=${variable}`]),
    ...(token === undefined ? [] : ["--header", `Authorization: Bearer \${${token}}`]),
  ];
  const replace = (key: string, newKey: string, text: string): Edit[] => {
    const property = properties.get(key);
    return property
      ? [{ start: property.start, end: property.end, text: property.formatProperty(newKey, text) }]
      : [];
  };
  return [
    ...replace(
      urlKey,
      "command",
      quote(node) + formatNextProperty(url.end, "args", `[${args.map(quote).join(", ")}]`),
    ),
    ...replace(
      headersKey,
      "env",
      table(headers.map(({ variable, text }) => [variable, quote(text)])),
    ),
    ...replace(TOKEN_VARIABLE, "env_vars", `[${quote(token ?? "")}]`),
    ...["type", "transport"].flatMap((key) => replace(key, key, quote("stdio"))),
  ];
}
