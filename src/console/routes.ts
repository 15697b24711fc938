// The routes of the console's page and API. They use no cookie, so another site's request has no secret.
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import { changesIn } from "../gate/pins/pin-diff.js";
import { parseJson } from "../json/value.js";
import { type HttpContext, readJsonBody, send, sendJson } from "../serve/http/context.js";
import { HttpError } from "../serve/http/http-error.js";
import type { Handler, Routes } from "../serve/http/router.js";
import type { SharedState } from "../state/shared-state.js";
import { StoreError } from "../store/database.js";
import { messageOf } from "../text/failure.js";
import { packageFile } from "../text/files.js";
import { activityOf } from "./activity.js";
import { feedOf } from "./feed.js";
import { OverviewReader, pinId } from "./overview.js";

/** Resolves to the name under which the person's acts are recorded, or rejects with an `HttpError`. */
export type Authorize = (context: HttpContext) => Promise<string>;

const PAGE_HEADERS = {
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
};

const MAX_BODY_BYTES = 1024;
const POLL_EVERY_MS = 250;
const LONG_POLL_MS = 20_000;
const STANDING_APPROVAL_MS = 10 * 60_000;

const FEED_QUERY = z.object({
  text: z
    .string()
    .max(200)
    .refine((text) => text.split(/\s+/).length <= 8 && !text.includes("\0"), "at most eight words")
    .default(""),
  refused: z.string().optional(),
  before: z.coerce.number().int().optional(),
});
const ACTIVITY_QUERY = z.object({ span: z.enum(["hour", "day", "month"]) });
const ANSWER_BODY = z.object({
  action: z.enum(["approve", "approve-for-a-while", "deny", "revoke"]),
});
const PAUSE_BODY = z.object({ paused: z.boolean() });

export function consoleRoutes(shared: SharedState, authorize: Authorize): Routes {
  const reader = new OverviewReader(shared);
  const api =
    (work: (context: HttpContext, person: string) => Promise<unknown>): Handler =>
    async (context) => {
      const person = await authorize(context);
      sendJson(context.response, (await work(context, person)) ?? {});
    };

  /** This is a long poll, because a browser slows a hidden tab's timers but not its open requests. */
  async function overview({ query, response }: HttpContext): Promise<unknown> {
    const seen = new URLSearchParams(query).get("seen");
    const deadline = performance.now() + LONG_POLL_MS;
    for (;;) {
      await sleep(seen === null ? 0 : POLL_EVERY_MS);
      const current = response.destroyed ? undefined : await reader.overview();
      if (current?.version !== seen || performance.now() > deadline) {
        return current;
      }
    }
  }

  function calls(context: HttpContext): Promise<unknown> {
    const { text, refused, before } = queryOf(context, FEED_QUERY);
    return feedOf(shared.database, { text, onlyRefused: refused === "true" }, before);
  }

  function activity(context: HttpContext): Promise<unknown> {
    const { span } = queryOf(context, ACTIVITY_QUERY);
    return shared.stores.withOwnConnection((database) => activityOf(database, span));
  }

  async function answer(context: HttpContext, approver: string): Promise<void> {
    const { action } = await bodyOf(context, ANSWER_BODY);
    const [{ approvals }, id] = [shared, lastSegmentOf(context)];
    const acts = {
      approve: () => approvals.answer(id, { status: "approved", scope: "once", approver }),
      "approve-for-a-while": () =>
        approvals.answer(id, {
          status: "approved",
          scope: "tool",
          forMs: STANDING_APPROVAL_MS,
          approver,
        }),
      deny: () => approvals.answer(id, { status: "denied", approver }),
      revoke: () => approvals.revoke(id, approver),
    };
    await acts[action]().catch((error: unknown) => {
      throw error instanceof StoreError
        ? error
        : new HttpError(409, `Too late: ${messageOf(error)}`);
    });
  }

  async function acceptPin(context: HttpContext, approver: string): Promise<void> {
    const change = changesIn(await shared.pins.all()).find(
      (one) => pinId(one) === lastSegmentOf(context),
    );
    if (!change) {
      throw new HttpError(
        409,
        "This tool has been accepted, or has changed again. Look at it once more.",
      );
    }
    await shared.acceptPins(change.server, { [change.tool]: change.seen }, approver);
  }

  async function pause(context: HttpContext, approver: string): Promise<void> {
    const { paused } = await bodyOf(context, PAUSE_BODY);
    await shared.setPaused(paused, approver);
  }

  const redirectToPage: Handler = ({ response }) =>
    void response.writeHead(302, { location: "console/" }).end();
  return {
    "/": { GET: redirectToPage },
    "/console": { GET: redirectToPage },
    "/console/": { GET: asset("index.html", "text/html") },
    "/console/app.js": { GET: asset("app.js", "text/javascript") },
    "/console/style.css": { GET: asset("style.css", "text/css") },
    "/console/icon.svg": { GET: asset("icon.svg", "image/svg+xml") },
    "/console/api/overview": { GET: api(overview) },
    "/console/api/calls": { GET: api(calls) },
    "/console/api/activity": { GET: api(activity) },
    "/console/api/approvals/*": { POST: api(answer) },
    "/console/api/pins/*": { POST: api(acceptPin) },
    "/console/api/pause": { POST: api(pause) },
    "/console/api/chain": { POST: api(async () => reader.startVerifying()) },
  };
}

/** The page holds no data, and so needs no secret. */
function asset(name: string, type: string): Handler {
  return ({ response }) => {
    const headers = { ...PAGE_HEADERS, "content-type": `${type}; charset=utf-8` };
    send(response, 200, readFileSync(packageFile(`dist/console/${name}`)), headers);
  };
}

function lastSegmentOf({ path }: HttpContext): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

function queryOf<T>({ query }: HttpContext, schema: z.ZodType<T>): T {
  return parse(schema, Object.fromEntries(new URLSearchParams(query)));
}

async function bodyOf<T>(context: HttpContext, schema: z.ZodType<T>): Promise<T> {
  return parse(schema, parseJson(String(await readJsonBody(context, MAX_BODY_BYTES))));
}

function parse<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (!result.success) {
    throw new HttpError(
      400,
      result.error.issues.map(({ path, message }) => `${path}: ${message}`).join("; "),
    );
  }
  return result.data;
}
