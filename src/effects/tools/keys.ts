// Guesses what an argument holds from its key and its schema, before any value is seen.
import { type Json, type JsonObject, valueAt } from "../../json/value.js";
import { anyWord, lastWord, listOf, wholeName } from "./words.js";

/**
 * - `path`, `source`, `destination`, `attachment`: a path, and its part in what the tool does.
 * - `pattern`: a glob, which is a path if it is anchored.
 * - `locator`: a URL's path, an XPath or the like, which is a path only if it is plainly local.
 * - `label`: a branch, a time zone or the like, which is a path only if it is anchored.
 * - `query`: SQL or a search phrase. `script`: a command or code. `input`: text that may be typed.
 * - `words`: a command's arguments. `person`: a recipient if the tool sends.
 * - `records`: content, and so is all that is nested in it.
 */
export type KeyKind =
  | "path"
  | "source"
  | "destination"
  | "attachment"
  | "folder"
  | "pattern"
  | "locator"
  | "label"
  | "command"
  | "words"
  | "script"
  | "input"
  | "sql"
  | "query"
  | "patch"
  | "url"
  | "recipient"
  | "person"
  | "table"
  | "repository"
  | "text"
  | "records"
  | "unknown";

const PLACE = "path file filename filepath file_name dir directory directories folder";
const CONTACT = "(?:email|mail|address|addresse|recipient|list|number|phone|user|id)";

/** Matches a key such as `output_path` or `outputImageFile`, given the words that it may begin with. */
function placeNamed(qualifiers: string): RegExp {
  const place = listOf(`${PLACE} location`).join("|");
  return lastWord(`(?:${listOf(qualifiers).join("|")})_?(?:[a-z]+_)?(?:${place})`);
}

/** The first entry that matches a key in snake case decides. */
const KINDS: readonly (readonly [RegExp, KeyKind])[] = [
  [
    wholeName(`cwd pwd workdir work_dir working_dir working_directory working_folder exec_dir
      (?:repo|repository|project|workspace|base|root)_(?:path|dir|directory|root|folder)`),
    "folder",
  ],
  [
    wholeName(`command cmd cmdline commandline command_line argv
      (?:shell|bash|cli|terminal|powershell|full|exec|run|start|build|test|install)_(?:command|cmd|script)`),
    "command",
  ],
  [wholeName("arg argument command_arg cli_arg"), "words"],
  [wholeName("script code snippet source_code"), "script"],
  [wholeName("input text key keystroke char data line stdin"), "input"],
  [lastWord("sql ddl sql_query sql_queries sql_statement sql_text sql_script sql_command"), "sql"],
  [lastWord("query queries statement stmt"), "query"],
  [wholeName("patch patche diff unified_diff (?:patch|diff)_(?:text|content)"), "patch"],
  [
    wholeName(`env environment header record row value field properties children entities filter
      update criteria metadata variable document pipeline observation relation cookie`),
    "records",
  ],
  [
    lastWord(`content text body message comment description title code str string prompt subject
      summary note caption markdown html thought reason explanation instruction question answer
      regex regexp term keyword phrase exclude exclude_pattern ignore expression function replacement
      search find replace password token secret (?:new|old|cell)_source
      (?:remote|container)_(?:path|dir|directory|file)`),
    "text",
  ],
  [lastWord("pattern glob include"), "pattern"],
  [
    lastWord(`xpath x_path jsonpath pointer selector route pathname prefix key id topic namespace
      (?:json|url|api|endpoint|request|key|field|property|object|resource|page|cookie|name)_path`),
    "locator",
  ],
  [
    lastWord(`ref branch branch_name base head tag revision timezone time_zone tz zone mime type format
      date time model label version slug locale language encoding profile extension size mode
      (?:from|sender|reply_to|account|google)_(?:email|address|phone|number)`),
    "label",
  ],
  [lastWord("url uri href link endpoint webhook website"), "url"],
  [
    wholeName(`to cc bcc recipient attendee invitee (?:to|cc|bcc|recipient|attendee)_${CONTACT}`),
    "recipient",
  ],
  [lastWord("email email_address phone phone_number channel channel_name"), "person"],
  [wholeName("table table_name collection collection_name"), "table"],
  [wholeName("repo repository repo_name repository_name repo_full_name"), "repository"],
  [anyWord("attachment"), "attachment"],
  [placeNamed("out output save dest destination dst target to new download export"), "destination"],
  [wholeName("out output dest destination dst save_as save_to"), "destination"],
  [
    placeNamed(`in input source src from old original template config values patch manifest compose
      docker schema`),
    "source",
  ],
  [wholeName("source src from chart"), "source"],
  [anyWord(`(?:${listOf(PLACE).join("|")})\\d*`), "path"],
  [lastWord("root dirname [a-z]+path [a-z]+file [a-z]+dir"), "path"],
];

/** These ids say where a message goes, although other ids are no recipients. */
const CONVERSATION = wholeName("channel_id chat_id room_id conversation_id recipient_id");
const SAYS_OUTPUT =
  /\b(?:saved?|written) to\b|\b(?:output|destination) (?:file|path|dir)|\bto (?:save|write)\b/i;
const SAYS_PATH =
  /\b(?:absolute|relative|local|file|directory|folder) path\b|\bpath (?:to|of) (?:the |a |an )?(?:\w+ )?(?:file|directory|folder)\b/i;
const SAYS_HOSTED = /\b(?:url|api|endpoint|request|json) path\b|\b(?:in|within) the bucket\b/i;
const FORMATS: ReadonlyMap<Json | undefined, KeyKind> = new Map([
  ["uri", "url"],
  ["url", "url"],
  ["email", "person"],
  ["path", "path"],
  ["file-path", "path"],
  ["directory-path", "path"],
  ["json-pointer", "locator"],
]);
const MAX_DESCRIPTION_LENGTH = 300;

/** Takes a key in snake case, and the argument's own schema if there is one. */
export function kindOfKey(name: string, schema: JsonObject | undefined): KeyKind {
  const byName = CONVERSATION.test(name)
    ? "person"
    : (KINDS.find(([pattern]) => pattern.test(name))?.[1] ?? "unknown");
  return (schema && kindBySchema(byName, schema)) ?? byName;
}

function kindBySchema(byName: KeyKind, schema: JsonObject): KeyKind | undefined {
  const written = valueAt(schema, "description");
  const description = typeof written === "string" ? written.slice(0, MAX_DESCRIPTION_LENGTH) : "";
  switch (byName) {
    case "query":
      return /\bSQL\b/.test(description) && !/search|natural|SQL-like/i.test(description)
        ? "sql"
        : undefined;
    case "script":
      return /\b(?:shell|bash|powershell) (?:script|command|code)/i.test(description)
        ? "command"
        : undefined;
    case "path":
      if (SAYS_HOSTED.test(description)) {
        return "locator";
      }
      return SAYS_OUTPUT.test(description) ? "destination" : undefined;
    case "unknown":
      return (
        FORMATS.get(valueAt(schema, "format")) ?? (SAYS_PATH.test(description) ? "path" : undefined)
      );
    default:
      return undefined;
  }
}
