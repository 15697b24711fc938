// Collects the effects of SQL, so that the same act has the same effect and words in every dialect.
import { type Effect, opaque, type Trait } from "../effect.js";
import { reachOf } from "./condition.js";
import { type Expression, sizeOf } from "./expression.js";
import { LimitError, MAX_CONDITION_TERMS, MAX_EFFECTS } from "./limits.js";

const SECRET_TABLES =
  /^(?:(?:pg_catalog\.)?pg_(?:shadow|authid|user_mappings?)|mysql\.(?:user|global_priv|password_history|servers)|(?:vault\.)?decrypted_secrets|vault\.secrets|pgsodium\.(?:decrypted_)?key|auth\.refresh_tokens)$/i;
/** Writing to one of these changes accounts, code or the schema without the statements for it. */
const SYSTEM_TABLES =
  /^(?:pg_catalog\.\w+|pg_(?:authid|auth_members|shadow|class|proc|database|settings)|mysql\.\w+|(?:main\.)?sqlite_(?:master|schema))$/i;
const TEMPORARY_SCHEMA = /^pg_temp(?:_\d+)?\./;

export type RowChange = "delete" | "update";

export class Findings {
  readonly #effects = new Map<string, Effect>();
  #conditionTerms = 0;
  /** The temporary tables that the text has certainly created by this point. */
  readonly temporaryTables = new Set<string>();

  get effects(): Effect[] {
    return [...this.#effects.values()];
  }

  add(effect: Effect): void {
    // Dialects differ in the case that they give to the same table's name.
    const key = effect.table ? JSON.stringify(effect).toLowerCase() : JSON.stringify(effect);
    this.#effects.set(key, this.#effects.get(key) ?? effect);
    if (this.#effects.size > MAX_EFFECTS) {
      throw new LimitError("runs SQL that does too many things to check");
    }
  }

  /** Without a table, this is a read of nothing in particular, as in `SELECT 1`. */
  read(table?: string): void {
    if (table === undefined) {
      this.add({ verb: "read" });
    } else if (SECRET_TABLES.test(table)) {
      this.add({ verb: "read", table, traits: ["secret"] });
    } else {
      this.add({ verb: "read", table });
    }
  }

  write(table?: string): void {
    this.add(table ? { verb: "write", table } : { verb: "write", what: "the database" });
    this.#guardSystemTable(table);
  }

  /** A TRUNCATE is a `delete` with no condition. */
  changeRows(change: RowChange, table: string, condition?: Expression): void {
    this.#conditionTerms += condition ? sizeOf(condition) : 0;
    if (this.#conditionTerms > MAX_CONDITION_TERMS) {
      throw new LimitError("runs SQL whose conditions are too long to check");
    }
    const reach = reachOf(condition, table);
    if (reach === "some") {
      this.write(table);
    } else {
      const rows = `${reach === "all" ? "every" : "nearly every"} row of ${table}`;
      this.destroy(table, change === "update" ? `the old values in ${rows}` : rows);
    }
  }

  dropTable(table: string): void {
    this.destroy(table, `the table ${table}`);
    this.temporaryTables.delete(table);
  }

  dropColumn(table: string, column: string): void {
    this.destroy(table, `the column ${column} of ${table}`);
  }

  /** Records a loss of data from a table, which is no loss if the table is temporary. */
  destroy(table: string, what: string): void {
    if (this.temporaryTables.has(table) || TEMPORARY_SCHEMA.test(table)) {
      this.write(table);
    } else {
      this.add({ verb: "destroy", table, what });
      this.#guardSystemTable(table);
    }
  }

  /** Records the loss of something larger than a table, such as "the schema app". */
  destroyAll(what: string): void {
    this.add({ verb: "destroy", what });
  }

  /** Records the use of a statement that an earlier call prepared, and that was judged then. */
  runPrepared(name: string): void {
    this.add({ verb: "write", what: `whatever the prepared statement ${name} changes` });
  }

  elevate(what: string): void {
    this.add({ verb: "elevate", what });
  }

  opaque(what: string): void {
    this.add(opaque(what));
  }

  /** The path is unset if it is known only at run time. */
  file(verb: "read" | "write" | "destroy", path: string | undefined, trait?: Trait): void {
    if (path === undefined) {
      this.opaque(`${verb}s a file whose name the SQL works out as it runs`);
    } else {
      this.add(trait ? { verb, path, traits: [trait] } : { verb, path });
    }
  }

  /** Records a statement that is planned and not run, as by EXPLAIN. */
  addPlanned(planned: Findings): void {
    this.read();
    for (const effect of planned.effects) {
      if (effect.table) {
        this.read(effect.table);
      } else if (effect.verb === "opaque" || effect.path) {
        // A planner may call a function whose arguments are constant.
        this.add(effect);
      }
    }
  }

  #guardSystemTable(table = ""): void {
    if (SYSTEM_TABLES.test(table)) {
      this.elevate(`changes the system table ${table}`);
    }
  }
}
