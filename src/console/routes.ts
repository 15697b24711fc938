// The console's page and what it asks. No cookie is used, so no other site's request carries a secret.

import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import { changesIn } from "../gate/pins/pin-diff.js";
import { parseJson } from "../json/value.js";
import {
  type Handler,
  type HttpContext,
  HttpError,
  jsonBodyOf,
  type Routes,
  send,
  sendJson,
} from "../serve/http/context.js";
import type { SharedState } from "../state/shared-state.js";
import { StoreError } from "../store/database.js";
import { messageOf } from "../text/failure.js";
import { packageFile } from "../text/files.js";
import { activityOf } from "./activity.js";
import { feedOf } from "./feed.js";
import { Overseer, pinId } from "./overview.js";

/** Resolves to the name under which the person's acts are recorded, or rejects with an `HttpError`. */
export type Admit = (visit: HttpContext) => Promise<string>;

const PAGE_HEADERS = {
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
};

const LOOK_EVERY_MS = 250;
const LONGEST_WAIT_MS = 20_000;
const A_WHILE_MS = 10 * 60_000;

const FEED = z.object({
  text: z
    .string()
    .max(200)
    .refine((text) => text.split(/\s+/).length <= 8 && !text.includes("\0"), "at most eight words")
    .default(""),
  refused: z.string().optional(),
  before: z.coerce.number().int().optional(),
});
const ACTIVITY = z.object({ span: z.enum(["hour", "day", "month"]) });
const ANSWER = z.object({ action: z.enum(["approve", "approve-for-a-while", "deny", "revoke"]) });

export function consoleRoutes(shared: SharedState, admit: Admit): Routes {
  const overseer = new Overseer(shared);
  const api =
    (work: (visit: HttpContext, person: string) => Promise<unknown>): Handler =>
    async (visit) =>
      sendJson(visit.response, (await work(visit, await admit(visit))) ?? {});

  /** It answers when something has changed. A browser slows a hidden tab's timers, but not this. */
  async function overview({ query, response }: HttpContext): Promise<unknown> {
    const seen = new URLSearchParams(query).get("seen");
    const deadline = performance.now() + LONGEST_WAIT_MS;
    for (;;) {
      await sleep(seen === null ? 0 : LOOK_EVERY_MS);
      const current = response.destroyed ? undefined : await overseer.overview();
      if (current?.version !== seen || performance.now() > deadline) {
        return current;
      }
    }
  }

  function calls(visit: HttpContext): Promise<unknown> {
    const { text, refused, before } = queryOf(visit, FEED);
    return feedOf(shared.database, { text, onlyRefused: refused === "true" }, before);
  }

  function activity(visit: HttpContext): Promise<unknown> {
    const { span } = queryOf(visit, ACTIVITY);
    return shared.stores.withOwnConnection((database) => activityOf(database, span));
  }

  async function answer(visit: HttpContext, approver: string): Promise<void> {
    const { action } = await bodyOf(visit, ANSWER);
    const [{ desk }, id] = [shared, lastPartOf(visit)];
    const acts = {
      approve: () => desk.answer(id, { status: "approved", scope: "once", approver }),
      "approve-for-a-while": () =>
        desk.answer(id, { status: "approved", scope: "tool", forMs: A_WHILE_MS, approver }),
      deny: () => desk.answer(id, { status: "denied", approver }),
      revoke: () => desk.revoke(id, approver),
    };
    await acts[action]().catch((error: unknown) => {
      throw error instanceof StoreError
        ? error
        : new HttpError(409, `Too late: ${messageOf(error)}`);
    });
  }

  async function acceptPin(visit: HttpContext, approver: string): Promise<void> {
    const change = changesIn(await shared.pins.all()).find(
      (one) => pinId(one) === lastPartOf(visit),
    );
    if (!change) {
      throw new HttpError(
        409,
        "This tool has been accepted, or has changed again. Look at it once more.",
      );
    }
    await shared.acceptPins(change.server, { [change.tool]: change.seen }, approver);
  }

  async function pause(visit: HttpContext, approver: string): Promise<void> {
    await shared.setPaused(
      (await bodyOf(visit, z.object({ paused: z.boolean() }))).paused,
      approver,
    );
  }

  const toPage: Handler = ({ response }) =>
    void response.writeHead(302, { location: "console/" }).end();
  return {
    "/": { GET: toPage },
    "/console": { GET: toPage },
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
    "/console/api/chain": { POST: api(async () => overseer.checkChain()) },
  };
}

/** The page holds no data, and so needs no secret. */
function asset(name: string, type: string): Handler {
  return ({ response }) => {
    const headers = { ...PAGE_HEADERS, "content-type": `${type}; charset=utf-8` };
    send(response, 200, readFileSync(packageFile(`dist/console/${name}`)), headers);
  };
}

function lastPartOf({ path }: HttpContext): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

function queryOf<T>({ query }: HttpContext, schema: z.ZodType<T>): T {
  return checked(schema, Object.fromEntries(new URLSearchParams(query)));
}

async function bodyOf<T>(visit: HttpContext, schema: z.ZodType<T>): Promise<T> {
  return checked(schema, parseJson(String(await jsonBodyOf(visit, 1024))));
}

function checked<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (!result.success) {
    throw new HttpError(
      400,
      result.error.issues.map(({ path, message }) => `${path}: ${message}`).join("; "),
    );
  }
  return result.data;
}
