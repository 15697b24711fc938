// The commands of frameworks and migration tools that empty a database.
import { destroys } from "../actions.js";
import type { Program, Programs } from "../program.js";

const RESETS: Program = { effect: destroys("the data in the application's database") };

export const FRAMEWORKS: Programs = {
  prisma: {
    subcommands: {
      "migrate reset": RESETS,
      "db push": { cases: [{ with: "--force-reset --accept-data-loss", ...RESETS }] },
      "db execute": { analyse: ({ stdin }) => (stdin ? [{ kind: "sql", text: stdin }] : []) },
    },
  },
  "drizzle-kit": { subcommands: { push: { cases: [{ with: "--force", ...RESETS }] } } },
  "sequelize, sequelize-cli": { subcommands: { "db:drop, db:migrate:undo:all": RESETS } },
  typeorm: { subcommands: { "schema:drop": RESETS } },
  knex: { subcommands: { "migrate:rollback": { cases: [{ with: "--all", ...RESETS }] } } },
  "rails, rake": {
    cases: [
      {
        matching: /\bdb:(?:drop|reset|purge|truncate_all|migrate:reset|schema:load|seed:replant)\b/,
        ...RESETS,
      },
      { matching: /\bRAILS_ENV=test\b/, effect: null },
    ],
  },
  "manage.py, django-admin, django": {
    subcommands: {
      "flush, reset_db": RESETS,
      migrate: { cases: [{ matching: / zero$/, ...RESETS }] },
    },
  },
  "alembic, flask": { cases: [{ matching: /^(?:db )?downgrade base$/, ...RESETS }] },
  "artisan, sail": {
    cases: [
      {
        matching: /^(?:artisan )?(?:migrate:(?:fresh|reset|refresh)|db:wipe)\b/,
        without: "--env=testing",
        ...RESETS,
      },
    ],
  },
  console: { subcommands: { "doctrine:database:drop, doctrine:schema:drop": RESETS } },
  mix: { subcommands: { "ecto.drop, ecto.reset": RESETS } },
  flyway: { subcommands: { clean: RESETS } },
  liquibase: { subcommands: { "dropAll, drop-all": RESETS } },
  "diesel, sqlx": { subcommands: { "database reset, database drop": RESETS } },
  dbmate: { subcommands: { drop: RESETS } },
  wp: { subcommands: { "db reset, db drop, site empty": RESETS } },
};
