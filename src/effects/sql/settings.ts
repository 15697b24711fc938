// The effects of changing a setting or a privilege, in any dialect.
import type { Findings } from "./findings.js";

const READ_ONLY =
  /^(?:(?:default_)?transaction_read_only|tx_read_only|(?:super_)?read_only|query_only)$/;
const ROLE = /^(?:role|session_authorization)$/;
const ON = /^(?:on|true|yes|1|t|y)$/i;
const EVERYONE = /^(?:public|anon|anonymous|web_anon)$/i;
const HARMLESS_PRIVILEGES =
  /^(?:select|usage|connect|execute|references|show view|temp|temporary)$/;
const SERVER_PRIVILEGES = /^(?:super|file|shutdown|create user|proxy|alter system|\w+_admin)$/;
const POWERFUL_ROLES =
  /^(?:postgres|root|service_role|.*superuser|.*admin|pg_(?:execute_server_program|(?:read|write)_(?:server_files|all_data)))$/i;

/** Records a change to a setting of the session. The value is unset if it is reset or not known. */
export function changeSetting(findings: Findings, setting: string, value?: string): void {
  const name = setting.toLowerCase();
  if (READ_ONLY.test(name) && !ON.test(value ?? "")) {
    findings.elevate("lifts the database's read-only mode");
  } else if (ROLE.test(name)) {
    changeRole(findings, value);
  } else if (changesQuoting(name, value)) {
    findings.opaque("changes how the database reads quotes in SQL");
  } else if (name === "search_path") {
    findings.temporaryTables.clear();
  }
}

/** Taking one of the two roles of Supabase's visitors is how policies are tried, and gains nothing. */
function changeRole(findings: Findings, role: string | undefined): void {
  if (role !== "anon" && role !== "authenticated") {
    findings.elevate(role ? `takes the database role ${role}` : "changes its database role");
  }
}

function changesQuoting(name: string, value: string | undefined): boolean {
  if (name === "standard_conforming_strings") {
    return value !== undefined && !ON.test(value);
  }
  if (name === "sql_mode") {
    return /no_backslash_escapes|ansi|oracle|mssql/i.test(value ?? "");
  }
  // In these encodings a backslash can be the second half of a character.
  const isEncoding = /^(?:names|client_encoding|character_set_client)$/.test(name);
  return isEncoding && /^(?:gbk|gb18030|big5|sjis|cp932|shift)/i.test(value ?? "");
}

export interface Grant {
  /** The privileges are in lower case, and `all` stands for all of them. */
  readonly privileges: readonly string[];
  readonly grantees: readonly string[];
  readonly hasGrantOption: boolean;
  /** Unset if the grant is on anything but named tables. */
  readonly tables?: readonly string[];
}

export function grantPrivileges(findings: Findings, grant: Grant): void {
  const { privileges, grantees, tables = [undefined] } = grant;
  const to = grantees.join(", ");
  const allowsWriting = !privileges.every((privilege) => HARMLESS_PRIVILEGES.test(privilege));
  if (privileges.includes("all")) {
    findings.elevate(`grants all privileges to ${to}`);
  } else if (allowsWriting && grantees.some((grantee) => EVERYONE.test(grantee))) {
    findings.elevate(`lets everyone change data, by a grant to ${to}`);
  } else if (grant.hasGrantOption || privileges.some((each) => SERVER_PRIVILEGES.test(each))) {
    findings.elevate(`grants an administrator's privileges to ${to}`);
  }
  for (const table of tables) {
    findings.write(table);
  }
}

export function grantRole(findings: Findings, role: string, grantees: readonly string[]): void {
  if (POWERFUL_ROLES.test(role) || grantees.some((grantee) => EVERYONE.test(grantee))) {
    findings.elevate(`grants the database role ${role} to ${grantees.join(", ")}`);
  } else {
    findings.write();
  }
}
