// The tools of the servers that drive a browser.
import { shorten } from "../../text/visible.js";
import { sendTo } from "../address.js";
import type { Effect } from "../effect.js";
import type { Action } from "./action.js";
import { type Arguments, textOf } from "./arguments.js";
import { destroy, type KnownTool, READ, SAVED, TEXT, UPLOADED, write } from "./known.js";

const READS_COOKIES: Action = { verb: "read", traits: ["secret"], what: "the browser's cookies" };
const READS_PAGE: Action = { verb: "read", traits: ["external"], what: "the page" };

const TAKES_COOKIES =
  /document\.cookie\b(?!\s*=[^=])|cookieStore\.get|\.(?:cookies|storageState)\(/;
const TAKES_STORAGE = /\b(?:local|session)Storage\b/;
const REQUEST =
  /\b(?:fetch|sendBeacon|goto)\(\s*["'`](https?:\/\/[^"'`\s]{1,2000})["'`]\s*([,+])?/g;
const MAX_REQUESTS = 20;
const LEAVES_THE_PAGE =
  /\b(?:require|import|process|constructor|globalThis|global|eval|Function|fetch|setInputFiles|setFiles|saveAs)\b|\.request\.|\bfile:|\bpath: ?["'`][~/]|\\[ux]/;
/** A plain "Delete" is clicked all day in an app under test. These words say that much more is lost. */
const DELETES_FOR_GOOD =
  /\bpermanently (?:delete|remove|erase)|\b(?:delete|erase)s? (?:forever|permanently|(?:my |this |the )?(?:account|repository|organi[sz]ation|workspace|database))\b/i;

export const BROWSERS: readonly KnownTool[] = [
  {
    names: "browser_run_code browser_run_code_unsafe",
    actionFor: codeInBrowser,
    effectsFor: effectsOfScript,
    arguments: { filename: READ, code: TEXT },
  },
  {
    names: "browser_evaluate puppeteer_evaluate playwright_evaluate evaluate_script",
    action: { verb: "execute", what: "a script in the page" },
    effectsFor: effectsOfScript,
    arguments: { filename: SAVED, args: TEXT },
  },
  {
    names: "browser_file_upload browser_drop",
    action: write("the page"),
    arguments: { paths: UPLOADED, data: TEXT },
  },
  { names: "browser_set_storage_state", action: write("cookies"), arguments: { filename: READ } },
  { names: "browser_storage_state", action: READS_COOKIES, arguments: { filename: SAVED } },
  {
    names: `browser_snapshot browser_take_screenshot browser_find browser_wait_for
      browser_navigate_back take_snapshot take_screenshot wait_for list_network_requests
      get_network_request`,
    action: READS_PAGE,
  },
  { names: "puppeteer_screenshot", action: READS_PAGE, isRestText: true },
  {
    names: `browser_click browser_type browser_hover browser_drag browser_fill_form
      browser_select_option browser_handle_dialog browser_resize puppeteer_click puppeteer_fill
      puppeteer_select puppeteer_hover`,
    action: write("the page"),
    actionFor: clicking,
    isRestText: true,
  },
  {
    names: "click drag fill hover",
    having: "include_snapshot",
    action: write("the page"),
    isRestText: true,
  },
];

/** This code runs in the server's own process. Most of it only drives the page. */
function codeInBrowser(args: Arguments): Action {
  const code = textOf(args, "code");
  return code === undefined || LEAVES_THE_PAGE.test(code)
    ? { verb: "opaque", what: "runs code on this machine, outside the page" }
    : { verb: "execute", what: "a script that drives the page" };
}

function effectsOfScript(args: Arguments): Effect[] {
  const script = textOf(args, "function", "script", "code") ?? "";
  const carried = TAKES_STORAGE.test(script) ? "upload" : "payload";
  const requests = [...script.matchAll(REQUEST)]
    .slice(0, MAX_REQUESTS)
    .map(([, address = "", more]) => sendTo(address, more ? [carried] : []));
  return TAKES_COOKIES.test(script) ? [READS_COOKIES, ...requests] : requests;
}

/** The model describes the element that it clicks, so this catches only an honest mistake. */
function clicking(args: Arguments): Action | undefined {
  const element = shorten(textOf(args, "element") ?? "", 200);
  return !args.has("text") && DELETES_FOR_GOOD.test(element)
    ? destroy(`what "${element}" on the page stands for`)
    : undefined;
}
