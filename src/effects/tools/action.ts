// What a tool does as a whole, as far as its name tells.
import type { Trait, Verb } from "../effect.js";
import { anyWord, lastWord, listOf, wholeName } from "./words.js";

export interface Action {
  readonly verb: Verb;
  readonly traits?: readonly Trait[];
  /** The thing that is acted on, or a whole phrase for `elevate` and `opaque`. */
  readonly what?: string;
}

/** A name's action, and the verb that it was told from. That is unset if the name has none. */
export interface NamedAction extends Action {
  readonly word?: string;
}

const VERBS_BY_WORD: ReadonlyMap<string, Verb> = new Map([
  ...meaning(
    "read",
    `get list read search find fetch view show describe query lookup retrieve inspect check count
    browse scan stat diff cat head tail grep rg ripgrep glob ls analyze analyse explain summarize
    validate verify compare preview resolve peek watch wait ping echo think calculate convert parse
    extract scrape crawl download export screenshot snapshot open navigate goto visit whoami blame
    aggregate research ask translate transcribe estimate detect discover explore lint review
    reveal dump recall print`,
  ),
  ...meaning(
    "write",
    `create add update edit write set put patch insert append prepend replace modify change save
    store move mv rename copy cp duplicate mkdir touch make commit push pull merge rebase checkout
    clone init fork stash apply install uninstall upgrade import mark assign unassign close reopen
    lock unlock enable disable toggle start stop restart pause resume kill terminate cancel reset
    clear clean cleanup flush restore revert archive unarchive upsert upload attach sync configure
    register generate format fix scale rotate regenerate dismiss approve reject submit click type
    fill press hover drag select zip unzip compress overwrite chmod chown star unstar schedule draft
    request manage new resize`,
  ),
  ...meaning("send", "send post reply forward notify respond broadcast comment"),
  ...meaning(
    "execute",
    "run execute exec eval evaluate invoke call spawn launch trigger rerun osascript",
  ),
]);

const ALSO_NOUN = wholeName(`list view search check query snapshot review comment post run draft
  request store commit schedule`);
const ONLY_VERB = wholeName("create update write add set edit replace get list read search");
/** These verbs may only read, and do so if the tool says that it is read-only. */
const MAY_ONLY_READ = wholeName("generate select request start format post make call run execute");
/** A name without a verb that ends like this reads, as `git_status` does. */
const REPORT = lastWord(
  "status log info history stat detail tree health version usage summary schema size indexes top",
);

const DELETES = anyWord(`delete del remove rm rmdir rmtree unlink destroy purge erase wipe expunge
  truncate drop prune trash discard shred nuke teardown deprovision forget flushall flushdb
  force_push hard_reset reset_hard`);
const ONLY_MENTIONS_DELETING: readonly RegExp[] = [
  /^(?:get|describe|preview|can|is|undo|restore)_(?!(?:.*_)?(?:and|or|then)_)/,
  /(?:list|search|read|get|from)_trash|trash_(?:list|search|status)/,
  /drag|^browser_drop|drop_down/,
];
/** These verbs delete only when their object is one of `LASTING`. */
const MAY_DELETE = anyWord("clear reset flush clean cleanup empty terminate cancel close");
const LASTING =
  anyWord(`all everything data database db table collection bucket index history memory
  memories graph calendar instance cluster server vm volume account subscription branch factory
  project workspace namespace git folder directory sheet queue`);
const ONLY_TIDIES = /close_(?!account)|clean_data/;
/** Removing one of these loses nothing that is hard to put back. */
const ROUTINE = lastWord(`label reaction cart cart_item tab draft observation relation assignee
  reviewer star breakpoint cookie cache filter highlight bookmark pending pending_review
  pending_pull_request_review sub_issue watcher listener notification notification_subscription
  row(?!s) one line cell background formatting selection console local_?storage session_?storage`);
/** To remove one of these takes it out of use, while to delete it may lose it. */
const DETACHABLE = lastWord("container package dependency dependencies tag route import duplicate");
const FROM_ROUTINE = /_from_(?:cart|basket|playlist|queue|favou?rites|watchlist|wishlist)$/;

const GRANTS = anyWord("grant revoke share unshare invite impersonate sudo ban");
const ACCESS = anyWord(`permission role collaborator acl access privilege admin ownership visibility
  password credential secret (?:api|ssh|gpg|deploy|signing|account)_key apikey token iam member
  membership invitation protection ruleset webhook firewall security_group mfa cron crontab forwarding
  (?:db|database)_user`);
const CREDENTIAL = anyWord(`secret password credential cookie apikey storage_state keychain
  (?:api|ssh|private|access|secret|signing|role|account)_key (?:access|auth|api|refresh)_token get_token$
  connection_(?:string|uri) kubeconfig (?:get|print|read|dump)_env$
  env(?:ironment)?_var(?:iable)? (?:local|session)_?storage`);
const NO_CREDENTIAL = /scanning|policy|^list_secrets$|_list_secrets$|secrets_list$/;

const RELEASES =
  /^(?:[a-z]+_)?(?:publish|(?:re)?deploy|promote|pay|refund|charge|payout|withdraw|purchase|buy|sell|tweet|transfer(?!_(?:file|issue|call|to_)))(?:_|$)/;
const RELEASED = lastWord(`release payment payment_intent refund charge payout transfer order money
  fund trade tweet deploy`);
const MAKES = wholeName(`create make send post submit execute place issue process capture confirm
  trigger run`);
const MESSAGE = lastWord(`issue comment pull_request merge_request pr review message discussion
  ticket reply email mail sms post`);
const WRITES_TEXT = wholeName("create add update edit write submit schedule post");
const OUTSIDE_TEXT = anyWord(`web webpage website internet browser puppeteer playwright
  scrape crawl news feed rss issue comment pull_request merge_request pr review discussion ticket
  mail email gmail inbox message thread chat channel conversation slack discord tweet post
  notification gist brave tavily exa firecrawl perplexity duckduckgo wikipedia reddit transcript`);
const NO_PROSE = lastWord("label user profile channel folder");
const PREPOSITION = /_(?:from|to|in|into|on|by|for|with|of|at)_.*|^(?:an?|for|on|to)(?:_|$)/g;

/** Takes a name in snake case. A name that tells nothing is a write, unless it is said to only read. */
export function actionOfName(name: string, isReadOnly: boolean): NamedAction {
  const word = verbIn(name);
  const verb = VERBS_BY_WORD.get(word ?? "");
  const deleting = deletingWord(name, verb);
  if (deleting !== undefined) {
    return deletion(name, deleting);
  }
  const mayOnlyRead = word === undefined || MAY_ONLY_READ.test(word);
  if (verb === "read" || (isReadOnly && mayOnlyRead) || (word === undefined && REPORT.test(name))) {
    const what = spoken(verb === "read" ? objectOf(name, word) : name);
    return { verb: "read", word: verb === "read" ? word : "get", traits: readTraits(name), what };
  }
  const object = objectOf(name, word);
  if (GRANTS.test(name) || (verb === "write" && ACCESS.test(object))) {
    return { verb: "elevate", word, what: `changes access with ${spoken(name)}` };
  }
  const trait = sendTrait(name, word, object);
  if (trait !== undefined) {
    const what = spoken(object.replace(/^(?:publish|deploy)_/, ""));
    return { verb: "send", word: word ?? "send", traits: [trait], what };
  }
  return { verb: verb === "execute" ? verb : "write", word, what: spoken(object) };
}

function deletion(name: string, word: string): NamedAction {
  const thing = objectOf(name, word);
  const isRoutine =
    ROUTINE.test(thing) || FROM_ROUTINE.test(name) || (word === "remove" && DETACHABLE.test(thing));
  return { verb: isRoutine ? "write" : "destroy", word, what: spoken(thing) };
}

function readTraits(name: string): Trait[] {
  if (CREDENTIAL.test(name) && !NO_CREDENTIAL.test(name)) {
    return ["secret"];
  }
  return OUTSIDE_TEXT.test(name) && !NO_PROSE.test(name) ? ["external"] : [];
}

function meaning(verb: Verb, words: string): [string, Verb][] {
  return listOf(words).map((word) => [word, verb]);
}

/** The first verb counts, as in `get_commit`, unless it is a noun or one of two that are joined. */
function verbIn(name: string): string | undefined {
  const words = name.replace(/(?:pull|merge|network)_request|(?:port|go)_forward/, "it").split("_");
  const first = words.find((word) => VERBS_BY_WORD.has(word));
  const joined = words.find((word, index) => {
    const changes = (VERBS_BY_WORD.get(word) ?? "read") !== "read";
    return changes && /^(?:and|or|then)$/.test(words[index - 1] ?? "");
  });
  const last = words.at(-1) ?? "";
  return joined ?? (ALSO_NOUN.test(first ?? "") && ONLY_VERB.test(last) ? last : first);
}

function deletingWord(name: string, verb: Verb | undefined): string | undefined {
  if (ONLY_MENTIONS_DELETING.some((pattern) => pattern.test(name))) {
    return undefined;
  }
  const isClearing = verb !== "read" && LASTING.test(name) && !ONLY_TIDIES.test(name);
  const match = DELETES.exec(name) ?? (isClearing ? MAY_DELETE.exec(name) : null);
  return match?.[0].replace(/^_|_$/g, "");
}

/** Returns the words after the verb and up to a preposition, or those before a verb that is last. */
function objectOf(name: string, word: string | undefined): string {
  const padded = `_${name}_`;
  const at = word === undefined ? -1 : padded.indexOf(`_${word}_`);
  if (word === undefined || at < 0) {
    return name;
  }
  const after = padded.slice(at + word.length + 2, -1);
  const before = padded.slice(1, Math.max(at, 1)).replace(/_[a-z]+_(?:and|or)$/, "");
  return after === "" ? before : after.replace(PREPOSITION, "");
}

function sendTrait(name: string, word: string | undefined, object: string): Trait | undefined {
  const opening = word ?? name.split("_", 1)[0] ?? "";
  const releasing = RELEASES.exec(name)?.[0];
  const isReleasing = releasing !== undefined && !`_${releasing}_`.includes(`_${word}_`);
  if (isReleasing || (MAKES.test(opening) && RELEASED.test(object))) {
    return "publish";
  }
  if (name.includes("draft") && word !== "send") {
    return undefined;
  }
  const isSending = VERBS_BY_WORD.get(opening) === "send" && opening !== "post";
  return isSending || (WRITES_TEXT.test(opening) && MESSAGE.test(object)) ? "message" : undefined;
}

function spoken(name: string): string | undefined {
  return name === "" ? undefined : name.replaceAll("_", " ");
}
