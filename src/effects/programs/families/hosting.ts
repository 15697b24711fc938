// The clients of hosting and payment services. A preview is a write, and production is published.
import { destroys, elevates, publishes, reveals, writes } from "../actions.js";
import type { Program, Programs } from "../program.js";
import { sql } from "../roles.js";

const DEPLOYS: Program = { effect: publishes("a deployment to production") };
const DELETES: Program = { effect: destroys("hosted resources, with {command} {operands}") };
const REVEALS: Program = { effect: reveals("the application's secrets") };
const CONFIGURES: Program = { effect: writes("the application's settings") };
const PREVIEWS: Program = {
  effect: writes("a preview deployment"),
  cases: [{ with: "--prod --production --target=production", ...DEPLOYS }],
};

export const HOSTING: Programs = {
  "vercel, vc": {
    valued: "-t --token -S --scope --target",
    cases: PREVIEWS.cases,
    subcommands: {
      "build, dev, ls, list, logs, inspect, pull": {},
      deploy: PREVIEWS,
      "promote, rollback": DEPLOYS,
      "remove, rm, project rm, project remove, domains rm, dns rm, env rm, env remove": DELETES,
      "env add": CONFIGURES,
    },
  },
  "netlify, netlify-cli, ntl": {
    subcommands: {
      deploy: PREVIEWS,
      "sites:delete, env:unset": DELETES,
      "env:get": REVEALS,
      "env:set": CONFIGURES,
    },
  },
  "fly, flyctl": {
    valued: "-a --app",
    subcommands: {
      deploy: { ...DEPLOYS, dryRun: "--build-only" },
      "destroy, apps destroy, apps delete, volumes destroy, volumes delete, volume destroy, machine destroy, machines destroy, secrets unset":
        DELETES,
      "auth token, tokens create": REVEALS,
      "secrets set": CONFIGURES,
    },
  },
  heroku: {
    valued: "-a --app -r --remote -c --confirm",
    subcommands: {
      "destroy, apps:destroy, apps:delete, addons:destroy, pg:reset, pg:backups:restore, config:unset":
        DELETES,
      "config, config:get, auth:token, pg:credentials:url": REVEALS,
      "config:set": CONFIGURES,
      "container:release, pipelines:promote, rollback, releases:rollback": DEPLOYS,
      "access:add, access:remove": {
        effect: elevates("changes who has access to the application"),
      },
    },
  },
  "firebase, firebase-tools": {
    valued: "-P --project",
    subcommands: {
      deploy: DEPLOYS,
      "firestore:delete, firestore:databases:delete, database:remove, functions:delete, hosting:disable, hosting:sites:delete":
        DELETES,
      "functions:secrets:access, login:ci": REVEALS,
    },
  },
  wrangler: {
    valued: "-e --env -c --config",
    subcommands: {
      "deploy, publish, rollback, pages deploy, versions deploy": DEPLOYS,
      "delete, d1 delete, kv namespace delete, kv:namespace delete, kv bulk delete, r2 bucket delete, r2 object delete, secret delete, pages project delete, queues delete":
        DELETES,
      "d1 execute": { options: { "--command": sql("sqlite") } },
    },
  },
  supabase: {
    subcommands: {
      // Without these options, the reset is of the local database that the migrations rebuild.
      "db reset": {
        effect: writes("the local database"),
        cases: [{ with: "--linked --db-url", effect: destroys("the data in the hosted database") }],
      },
      "db push, functions deploy": { ...DEPLOYS, dryRun: "--local" },
      "projects delete, branches delete, functions delete, storage rm, secrets unset": DELETES,
      "projects api-keys": REVEALS,
    },
  },
  railway: {
    subcommands: { up: DEPLOYS, "down, delete, volume delete": DELETES, variables: REVEALS },
  },
  "turso, neonctl, neon, pscale, atlas": {
    cases: [{ matching: /^\w+ (?:destroy|delete)\b/, ...DELETES }],
  },
  "eas, eas-cli": { subcommands: { "submit, update": DEPLOYS } },
  "gh-pages, surge": DEPLOYS,
  stripe: {
    cases: [
      {
        with: "--live",
        matching: /\b(?:create|confirm|capture|cancel|pay|post|delete)\b/,
        effect: publishes("a live payment operation"),
      },
    ],
  },
};
