// The effects of calling a function or a procedure, in any dialect.

import { isReadOnlyFunction } from "./builtins.js";
import { unqualified } from "./expression.js";
import type { Findings } from "./findings.js";
import { FOREIGN_CODE, OTHER_SESSIONS, SERVER_CONTROL } from "./phrases.js";
import { changeSetting } from "./settings.js";

interface CallContext {
  readonly findings: Findings;
  /** Records the effects of SQL that is given in a string. It is unset if it is built at run time. */
  readonly runSql: (sql: string | undefined) => void;
}

/** An argument is unset if it is not a constant. */
type Arguments = readonly (string | undefined)[];

type Behaviour = (args: Arguments, context: CallContext) => void;

const BUILT_IN_SCHEMA = /^(?:pg_catalog|extensions|public|sys)\./;
/** These use files as the server's own account, and often on another machine than this one. */
const SERVER_FILE_FUNCTION = /^(?:pg_(?:read_\w*file|ls_dir|file_\w+)|lo_(?:im|ex)port|load_file)$/;
const DESTRUCTIVE_NAME =
  /^(?:(?:sp|fn|usp|proc|admin|hard|bulk|force|pg)_)?(?:delete|drop|purge|truncate|wipe|erase|destroy|nuke|(?:remove|clear|reset)_?(?:all|db|data))/;

const BEHAVIOURS: readonly (readonly [RegExp, Behaviour])[] = [
  [
    /^(?:pg_read_file|pg_read_binary_file|load_file|readfile)$/,
    ([path], { findings }) => findings.file("read", path),
  ],
  [
    /^(?:pg_ls_dir|pg_stat_file)$/,
    ([path], { findings }) => findings.file("read", path, "metadata"),
  ],
  [/^fsdir$/, ([path], { findings }) => findings.file("read", path, "recursive")],
  [/^lo_import$/, importFile],
  [/^lo_export$/, ([, path], { findings }) => findings.file("write", path, "replace")],
  [
    /^(?:writefile|pg_file_write)$/,
    ([path], { findings }) => findings.file("write", path, "replace"),
  ],
  [/^pg_file_unlink$/, ([path], { findings }) => findings.file("destroy", path)],
  [
    /^(?:load_extension|sys_exec|sys_eval|edit|fts3_tokenizer|xp_cmdshell)$/,
    (_, { findings }) => findings.opaque(FOREIGN_CODE),
  ],
  [/^dblink(?:_exec|_connect|_connect_u|_open|_send_query)?$/, useOtherDatabase],
  [
    /^(?:query_to_xml\w*|ts_stat|crosstab\d?|eval|exec|exec_sql|execute_sql|run_sql|execute_prepared_stmt)$/,
    ([sql], { runSql }) => runSql(sql),
  ],
  [/^table_to_xml\w*$/, readNamedTable],
  [/^set_config$/, setConfig],
  [
    /^pg_(?:terminate_backend|cancel_backend)$/,
    (_, { findings }) => findings.elevate(OTHER_SESSIONS),
  ],
  [
    /^pg_(?:reload_conf|promote|wal_replay_pause|create_\w+_replication_slot)$/,
    (_, { findings }) => findings.elevate(SERVER_CONTROL),
  ],
  [/^cron\.schedule(?:_in_database)?$/, schedule],
  [/^(?:net\.)?http(?:_(?:get|head|post|put|patch|delete))?$/, request],
];

/** A function that is not known to be harmless is a write, so that read-only SQL can't call it. */
export function callFunction(written: string, args: Arguments, context: CallContext): void {
  const name = written.toLowerCase().replace(BUILT_IN_SCHEMA, "");
  if (isReadOnlyFunction(name)) {
    return;
  }
  const own = unqualified(name);
  if (SERVER_FILE_FUNCTION.test(own)) {
    context.findings.elevate("uses the files of the database server");
  }
  const known = BEHAVIOURS.find(([names]) => names.test(name) || names.test(own));
  if (known) {
    known[1](args, context);
  } else if (DESTRUCTIVE_NAME.test(own)) {
    context.findings.destroyAll(`whatever the function ${written} removes`);
  } else {
    context.findings.add({ verb: "write", what: `whatever the function ${written} changes` });
  }
}

function importFile([path]: Arguments, { findings }: CallContext): void {
  findings.file("read", path);
  findings.write();
}

function readNamedTable([table]: Arguments, { runSql }: CallContext): void {
  runSql(table && `SELECT * FROM ${table}`);
}

function setConfig([name, value]: Arguments, { findings }: CallContext): void {
  if (name === undefined) {
    findings.opaque("changes a database setting whose name the SQL works out as it runs");
  } else {
    changeSetting(findings, name, value);
  }
}

function useOtherDatabase(_: Arguments, { findings }: CallContext): void {
  findings.opaque("runs SQL on another database server");
}

/** The job's SQL follows its schedule, which may follow its name. */
function schedule(args: Arguments, { findings, runSql }: CallContext): void {
  findings.elevate("schedules a job in the database");
  runSql(args[Math.min(args.length - 1, 2)]);
}

/** An argument that is not a constant may hold the database's data, so it makes an upload. */
function request([address, ...rest]: Arguments, { findings }: CallContext): void {
  if (address === undefined || !/^https?:\/\//i.test(address)) {
    findings.opaque("makes the database call an address that the SQL works out as it runs");
    return;
  }
  findings.write();
  findings.add({
    verb: "send",
    address,
    traits: [rest.includes(undefined) ? "upload" : "payload"],
  });
}
