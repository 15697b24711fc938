// Database clients. Their SQL is analysed in its turn, and their own commands are analysed here.
import type { Effect } from "../../effect.js";
import type { SqlDialect } from "../../languages.js";
import { act, destroys, elevates, reads, writes } from "../actions.js";
import { type Arguments, joined } from "../arguments.js";
import { type Action, UNKNOWN } from "../invocation.js";
import type { Analysis, Program, Programs, Role } from "../program.js";
import { part, read, replace, script, sql, write } from "../roles.js";

/** A client's own command, whose first group captures the argument that has the role. */
type ClientCommand = readonly [RegExp, Role];

interface Client {
  readonly dialect?: SqlDialect;
  /** Matches each line, or end of a line, that is for the client and not for the server. */
  readonly own: RegExp;
  readonly commands: readonly ClientCommand[];
  /** SQL that does not match this is taken for an ordinary change, and is not parsed. */
  readonly analysed?: RegExp;
}

const MAX_LINE_LENGTH = 1024;
const CHANGES = writes("the database");

const PSQL: Client = {
  dialect: "postgresql",
  own: /^[ \t]*\\.*|\\g\w*[ \t]*$|\\g[ \t].*/gm,
  commands: [
    [/^\\!\s*(.+)/, script],
    [/^\\[ogw] +\|(.+)/, script],
    [/^\\copy\b.*\bprogram '([^']+)/i, script],
    [/^\\copy\b.*\bfrom '([^']+)'[^)]*(?:\(.*\))?;?$/i, read],
    [/^\\copy\b.*\bto '([^']+)/i, replace],
    [/^\\(?:i|ir|include) +'?([^'\s]+)/, read],
    [/^\\[ogw] +'?([^|'\s]+)/, replace],
  ],
};

const MYSQL: Client = {
  dialect: "mysql",
  own: /^[ \t]*(?:\\[!.]|(?:system|source) (?=[\w./~-]+(?:$|[ ;](?![A-Z]|varchar|text|enum|int|=)))).*|\\[Gg][ \t]*$/gm,
  commands: [
    [/^(?:\\!|system)\s*(.+)/, script],
    [/^(?:\\\.|source)\s*([^;]+)/, read],
  ],
};

const SQLITE: Client = {
  dialect: "sqlite",
  own: /^[ \t]*\.[a-z].*/gm,
  commands: [
    [/^\.(?:shell|system) +(.+)/, script],
    [/^\.(?:once|output|read) +['"]?\|([^'"]+)/, script],
    [/^\.(?:read|import|open|restore)(?: +--?\w+)* +['"]?([^|'"\s]+)/, read],
    [/^\.(?:once|output|backup|save) +['"]?(?!stdout)([^|'"\s]+)/, replace],
  ],
};

/** No parser knows DuckDB's files in place of tables, so only the statements that can lose data count. */
const DUCKDB: Client = {
  ...SQLITE,
  dialect: undefined,
  analysed: /\b(?:drop|delete|truncate|update)\s/i,
};

/** The patterns for a client's commands would take too long on a line of any length. */
function beginningOf(line: string): string {
  return line.trim().slice(0, MAX_LINE_LENGTH);
}

function statements({ dialect, own, commands, analysed }: Client): Role {
  return (word, args) => {
    const lines = word.text.match(own) ?? [];
    const rest = word.text.replace(own, ";");
    const actions = lines.flatMap((line) => {
      return commands.flatMap(([pattern, role]) =>
        part(pattern, role)({ text: beginningOf(line) }, args),
      );
    });
    if (analysed?.test(rest) === false) {
      return [...actions, act(CHANGES)];
    }
    return /[^\s;]/.test(rest) ? [...actions, ...sql(dialect)({ text: rest }, args)] : actions;
  };
}

/** Statements from a file or a pipe are like a script: what they do is not looked at. */
function onStdin(role: Role): Analysis {
  return (args) => {
    if (args.stdin === undefined) {
      return [];
    }
    return args.stdin === UNKNOWN ? [act(CHANGES)] : role({ text: args.stdin }, args);
  };
}

const scriptFile: Role = (word, args) => [...read(word, args), act(CHANGES)];

const REDIS: readonly (readonly [RegExp, Effect])[] = [
  [/^flush(?:all|db)\b/i, destroys("every key in the database")],
  [/^(?:del|unlink) .*\0/i, destroys("keys that are known only at run time")],
  [/^eval\w* .*(?:flush|\bkeys['"].*\bdel)/is, destroys("the keys that a script finds")],
  [
    /^(?:config set|acl (?:set|del)user|shutdown|replicaof|slaveof|module load)\b/i,
    elevates("changes how the Redis server runs"),
  ],
  [
    /^(?:\w*set\w*|del|unlink|\w*(?:push|pop|add|rem|del|incr|decr)\w*|expire|rename|eval\w*)\b/i,
    CHANGES,
  ],
  [/./, reads("the database")],
];

const redisCommands: Role = (word) => {
  return word.text.split("\n").flatMap((line) => {
    const effect = REDIS.find(([pattern]) => pattern.test(beginningOf(line)))?.[1];
    return effect ? [act(effect)] : [];
  });
};

const MONGO: readonly (readonly [RegExp, Effect])[] = [
  [/\.dropDatabase\(/, destroys("the database")],
  [/\.drop\(/, destroys("a collection")],
  [
    /\.(?:deleteMany|remove|updateMany)\(\s*(?:\{\s*\}|\))/,
    destroys("every document of a collection"),
  ],
  [
    /\.(?:createUser|dropUser|updateUser|grantRolesToUser|shutdownServer)\(/,
    elevates("changes the database's accounts or server"),
  ],
  [/\.(?:insert|update|delete|remove|replace|create|drop|bulkWrite|findOneAnd)\w*\(/, CHANGES],
  [/./, reads("the database")],
];

const mongoScript: Role = (word) => {
  const effect = MONGO.find(([pattern]) => pattern.test(word.text))?.[1];
  return effect ? [act(effect)] : [];
};

function redis(args: Arguments): readonly Action[] {
  return args.operands.length > 0
    ? redisCommands({ text: joined(args.operands).replaceAll("\n", " ") }, args)
    : onStdin(redisCommands)(args);
}

function embedded(client: Client): Program {
  const role = statements(client);
  return {
    hasLongSingleDash: true,
    valued: "-separator -newline -nullvalue",
    options: { "-cmd -c -s": role, "-init -f": scriptFile },
    first: [part(/^(?!:memory:)(?:file:)?([^?]+)/, read)],
    operands: role,
    analyse: onStdin(role),
  };
}

const POSTGRES_OPTIONS = "-h --host -p --port -U --username -d --dbname";

export const DATABASES: Programs = {
  "psql, pgcli": {
    valued: `${POSTGRES_OPTIONS} -v --set -F -P`,
    options: { "-c --command": statements(PSQL), "-f --file": scriptFile, "-o --output": replace },
    analyse: onStdin(statements(PSQL)),
  },
  "mysql, mariadb, mycli": {
    valued: "-h --host -P --port -u --user -D --database -S --socket",
    attached: "-p",
    options: { "-e --execute --init-command": statements(MYSQL) },
    analyse: onStdin(statements(MYSQL)),
  },
  "sqlite, litecli": embedded(SQLITE),
  duckdb: embedded(DUCKDB),
  "sqlcmd, clickhouse-client, snowsql": { options: { "-Q -q --query": sql() } },
  cqlsh: { options: { "-e --execute": sql() } },
  dropdb: { valued: POSTGRES_OPTIONS, effect: destroys("the database {operands}") },
  createdb: { effect: CHANGES },
  "createuser, dropuser": { effect: elevates("changes the database's accounts") },
  "pg_dropcluster, pg_resetwal": { effect: destroys("a database cluster's data") },
  "pg_dump, pg_dumpall": {
    valued: `${POSTGRES_OPTIONS} -F -t -n`,
    options: { "-f --file": replace },
    effect: reads("the database"),
  },
  "mysqldump, mariadb-dump": {
    attached: "-p",
    options: { "-r --result-file": replace },
    effect: reads("the database"),
  },
  "mongodump, mongoexport": { options: { "-o --out": write }, effect: reads("the database") },
  pg_restore: {
    valued: `${POSTGRES_OPTIONS} -j -F -t -n -f`,
    dryRun: "-l --list",
    effect: CHANGES,
    operands: read,
    cases: [{ with: "-c --clean", effect: destroys("the tables that the dump replaces") }],
  },
  "mongorestore, mongoimport": {
    effect: CHANGES,
    cases: [{ with: "--drop", effect: destroys("the collections that the dump replaces") }],
  },
  mysqladmin: {
    valued: "-h -P -u",
    attached: "-p",
    subcommands: {
      drop: { effect: destroys("the database {operands}") },
      "shutdown, password": { effect: elevates("changes the database's accounts or server") },
    },
  },
  "redis-cli, valkey-cli": {
    valued: "-h -p -a -n -u -s -r -i --user --pass --pattern",
    stopsAtOperand: true,
    analyse: redis,
  },
  "mongosh, mongo": { options: { "--eval": mongoScript }, analyse: onStdin(mongoScript) },
};
