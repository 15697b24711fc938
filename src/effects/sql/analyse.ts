// Works out the effects of SQL, under every dialect that could be meant.
import { loadModule } from "libpg-query";
import { type Effect, opaque } from "../effect.js";
import type { SqlAnalyser, SqlDialect } from "../languages.js";
import { Findings } from "./findings.js";
import { LimitError, MAX_LENGTH } from "./limits.js";
import { readMysql } from "./mysql/read.js";
import { UNPARSED } from "./phrases.js";
import { readPostgresql } from "./postgresql/read.js";
import { readSqlite } from "./sqlite/read.js";

/** Records the effects of as much of a text as a server would run, and tells whether all of it parses. */
type Reader = (text: string, findings: Findings) => boolean;

const READERS: Readonly<Record<SqlDialect, Reader>> = {
  postgresql: readPostgresql,
  sqlite: readSqlite,
  mysql: readMysql,
};

/** Without one of these, all dialects agree on what is a string, a name, a comment or an OR. */
const DISPUTED = /[\\#`[]|\/\*|--\S|\r(?!\n)|\$[^\d.]|[@:$]\w+\(|\|\|\s*(?:\d|true)/i;

export async function loadSqlAnalyser(): Promise<SqlAnalyser> {
  await loadModule();
  return analyseSql;
}

function analyseSql(text: string, dialect?: SqlDialect): Effect[] {
  if (text.length > MAX_LENGTH) {
    return [opaque("runs SQL that is too long to check")];
  }
  const findings = new Findings();
  try {
    if (text.includes("\0") || !readAll(text, dialect, findings)) {
      findings.opaque(UNPARSED);
    }
    return withoutPlainRead(findings.effects);
  } catch (error) {
    return [...findings.effects, opaque(error instanceof LimitError ? error.message : UNPARSED)];
  }
}

function readAll(text: string, dialect: SqlDialect | undefined, findings: Findings): boolean {
  const isDisputed = DISPUTED.test(text);
  let isParsed = false;
  for (const read of dialect ? [READERS[dialect]] : Object.values(READERS)) {
    if (!isParsed || isDisputed) {
      findings.temporaryTables.clear();
      isParsed = read(text, findings) || isParsed;
    }
  }
  return isParsed;
}

/** A read of nothing in particular is worth reporting only if nothing else is read or changed. */
function withoutPlainRead(effects: Effect[]): Effect[] {
  const others = effects.filter(({ verb, table, path }) => verb !== "read" || table || path);
  return others.length > 0 ? others : effects;
}
