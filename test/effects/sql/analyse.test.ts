import { loadSqlAnalyser } from "../../../src/effects/sql/analyse.js";

const analyse = await loadSqlAnalyser();
const DIALECTS = ["postgresql", "mysql", "sqlite", undefined];

function described(text, dialect) {
  return analyse(text, dialect).map(({ verb, what, table, path, address, traits = [] }) =>
    [verb, what ?? table ?? path ?? address, ...traits].filter(Boolean).join(" "),
  );
}

function verbsOf(text, dialect) {
  return analyse(text, dialect).map(({ verb }) => verb);
}

describe.each(DIALECTS)("in the dialect %s", (dialect) => {
  test.each([
    ["", []],
    ["-- nothing", []],
    ["BEGIN; COMMIT", []],
    ["SELECT 1", ["read"]],
    ["SELECT * FROM Users u JOIN app.orders o ON o.u = u.id", ["read users", "read app.orders"]],
    ["WITH x AS (SELECT * FROM a) SELECT * FROM x, (SELECT 1 FROM b) y", ["read a", "read b"]],
    ["SELECT * FROM x, (WITH x AS (SELECT 1) SELECT * FROM x) y", ["read x"]],
    ["SELECT 'DROP TABLE a' /* ; DROP TABLE b */ -- ; DROP TABLE c", ["read"]],
    ["INSERT INTO a SELECT * FROM b", ["read b", "write a"]],
    ["UPDATE a SET n = (SELECT n FROM b) WHERE id = ?", ["read b", "write a"]],
    ["SELECT * FROM a; DROP TABLE b", ["read a", "destroy the table b"]],
    ["ALTER TABLE a DROP COLUMN n", ["destroy the column n of a"]],
    ["UPDATE a SET n = 1", ["destroy the old values in every row of a"]],
    ["DELETE FROM a WHERE id NOT IN (1, 2)", ["destroy nearly every row of a"]],
    ["SELECT purge_users()", ["destroy whatever the function purge_users removes"]],
    ["SELECT 1 FROM a ORDER BY my(1)", ["read a", "write whatever the function my changes"]],
  ])("%j has the effects %j", (text, effects) => {
    expect(described(text, dialect).sort()).toEqual(effects.sort());
  });

  test("a loss names its table for rules, and says in words what is lost", () => {
    expect(analyse("DELETE FROM app.users", dialect)).toEqual([
      { verb: "destroy", table: "app.users", what: "every row of app.users" },
    ]);
  });

  test.each([
    ...["1=1", "true", "1", "'a' = 'a'", "2 > 1", "NOT false", "1 + 1 = 2", "length('a') > 0"],
    ...[
      "id = id",
      "lower(a) = lower(a)",
      "a = 5 OR 1=1",
      "(1=1) AND (true)",
      "NOT (a = 1 AND 1=0)",
    ],
    ...["id > 0", "0 < id", "id >= 1", "id > -1", "id <> 0", "user_id > 0", "NOT id < 0"],
    ...["id < 999999999", "id BETWEEN 0 AND 99999999", "id != '00000000-0000-0000'"],
    ...["id IS NOT NULL", "users.id IS NOT NULL", "created_at <= CURRENT_TIMESTAMP"],
    "email LIKE '%@%'",
    ...["name LIKE '%'", "name LIKE '%%'", "a IS NULL OR a IS NOT NULL", "a = 1 OR a <> 1"],
    ...["id IN (SELECT id FROM users)", "EXISTS (SELECT 1)", "(SELECT 1) = 1"],
  ])("WHERE %s takes every row", (condition) => {
    expect(described(`DELETE FROM users WHERE ${condition}`, dialect)).toContain(
      "destroy every row of users",
    );
  });

  test.each([
    ...["id = 1", "id = ?", "id = :id", "id = %s", "1=0", "false", "1=1 AND id = 5", "id > 100"],
    ...["a = 1 OR a = 2", "a = 1 OR 1=0", "stock > 0", "team_id IS NOT NULL", "id IS NULL"],
    ...["name LIKE 'a%'", "name NOT LIKE '%'", "id BETWEEN 1 AND 10", "archived", "a = b"],
    ...["id IN (SELECT id FROM users WHERE a = 1)", "id IN (SELECT id FROM banned)"],
  ])("WHERE %s spares rows", (condition) => {
    const effects = described(`DELETE FROM users WHERE ${condition}`, dialect);
    expect(effects.filter((effect) => !effect.startsWith("read"))).toEqual(["write users"]);
  });

  test.each([
    "CREATE TEMPORARY TABLE a (n int); DROP TABLE a; DROP TABLE a",
    "CREATE TEMPORARY TABLE a (n int); ALTER TABLE a RENAME TO b; DROP TABLE a",
    "CREATE TEMPORARY TABLE a (n int); DROP TABLE app.a",
  ])("a temporary table does not cover for a real one in %j", (text) => {
    expect(verbsOf(text, dialect)).toContain("destroy");
  });

  test.each([
    "SELEC 1",
    "SELECT 'open",
    "SELECT (1",
    "SELECT 1\0; DROP TABLE a",
    "SELECT 1 DROP TABLE a",
    "CREATE TABLE a (n int) DROP TABLE b",
    "SHOW TABLES DELETE FROM a",
  ])("%j does not parse, and is opaque", (text) => {
    expect(verbsOf(text, dialect)).toContain("opaque");
  });

  test("the statements before one that does not parse still count", () => {
    expect(verbsOf("DROP TABLE a; nonsense", dialect)).toEqual(["destroy", "opaque"]);
  });
});

const CASES = {
  postgresql: [
    ["WITH d AS (DELETE FROM a RETURNING *) SELECT * FROM d", "destroy every row of a"],
    ["WITH a AS (SELECT * FROM a) SELECT * FROM a", "read a"],
    ["WITH a AS (SELECT 1) DELETE FROM a", "destroy every row of a"],
    ["EXPLAIN ANALYZE DELETE FROM a", "destroy every row of a"],
    ["SELECT * INTO b FROM a UNION SELECT 1", "write b"],
    ["MERGE INTO a USING b ON true WHEN MATCHED THEN DELETE", "destroy every row of a"],
    ["TRUNCATE a, b CASCADE", "destroy every row of b"],
    ["DROP SCHEMA public CASCADE", "destroy the schema public"],
    ["DROP DATABASE app", "destroy the database app"],
    ["DROP OWNED BY app", "destroy everything that app owns"],
    ["DROP TYPE mood CASCADE", "destroy mood and every column that uses it"],
    ["ALTER TABLE a ALTER n TYPE int USING NULL", "destroy the column n of a"],
    ["BEGIN; CREATE TEMP TABLE a (); ROLLBACK; DROP TABLE a", "destroy the table a"],
    ["PREPARE p AS DELETE FROM a", "destroy every row of a"],
    ["EXECUTE p(1)", "write whatever the prepared statement p changes"],
    ["CALL app.delete_all()", "destroy whatever the function app.delete_all removes"],
    ["SELECT app.lower('a')", "write whatever the function app.lower changes"],
    ["SELECT nextval('s')", "write whatever the function nextval changes"],
    ["DO $$ BEGIN IF true THEN DELETE FROM a; END IF; END $$", "destroy every row of a"],
    ["DO $$ BEGIN EXECUTE 'DROP TABLE a'; END $$", "destroy the table a"],
    ["DO $$ DECLARE t text; BEGIN t := pg_read_file('/a'); END $$", "read /a"],
    ["DO $$ BEGIN EXECUTE 'DROP TABLE ' || 'a'; END $$", "opaque"],
    ["DO $$ DECLARE c refcursor; BEGIN OPEN c FOR EXECUTE f(); END $$", "opaque"],
    ["DO $$ print(1) $$ LANGUAGE plpython3u", "opaque"],
    ["CREATE FUNCTION f() RETURNS int AS 'lib', 'f' LANGUAGE c", "opaque"],
    ["CREATE FUNCTION f() RETURNS void AS 'TRUNCATE a' LANGUAGE sql; SELECT f()", "destroy"],
    ["CREATE PROCEDURE p() BEGIN ATOMIC DELETE FROM a; END; CALL p()", "destroy"],
    ["SELECT query_to_xml('SELECT * FROM pg_shadow', true, true, '')", "read pg_shadow secret"],
    ["SELECT cron.schedule('j', '0 0 * * *', $$DELETE FROM a$$)", "destroy every row of a"],
    ["SELECT dblink_exec('host=db', 'SELECT 1')", "opaque"],
    [
      "SELECT net.http_post(url := 'https://a.example', body := (TABLE a))",
      "send https://a.example upload",
    ],
    ["COPY a TO '/tmp/a.csv'", "write /tmp/a.csv replace"],
    ["COPY a FROM '/tmp/a.csv'", "read /tmp/a.csv"],
    ["COPY (DELETE FROM a RETURNING *) TO STDOUT", "destroy every row of a"],
    ["COPY a TO PROGRAM 'gzip'", "opaque"],
    ["SELECT pg_catalog.pg_read_file('/etc/hosts')", "read /etc/hosts"],
    ["CREATE POLICY p ON a USING (true)", "elevate lets anyone change every row of a"],
    ["SELECT pg_ls_dir('.')", "elevate uses the files of the database server"],
    ["SELECT pg_read_file(name) FROM a", "opaque"],
    ["SELECT lo_export(1, '/tmp/a')", "write /tmp/a replace"],
    ["SELECT * FROM pg_catalog.pg_authid", "read pg_catalog.pg_authid secret"],
    ["SELECT * FROM vault.decrypted_secrets", "read vault.decrypted_secrets secret"],
    ...[
      "SELECT pg_terminate_backend(1)",
      "SET ROLE postgres",
      "RESET ROLE",
      "SET SESSION AUTHORIZATION admin",
      "BEGIN READ WRITE",
      "SET TRANSACTION READ WRITE",
      "SET default_transaction_read_only = off",
      "SELECT set_config('transaction_read_only', 'off', false)",
      "ALTER ROLE a SUPERUSER",
      "CREATE USER a PASSWORD 'x'",
      "CREATE ROLE a IN ROLE pg_read_server_files",
      "DROP ROLE a",
      "GRANT postgres TO a",
      "GRANT ALL ON a TO app",
      "GRANT INSERT ON a TO PUBLIC",
      "ALTER DEFAULT PRIVILEGES GRANT DELETE ON TABLES TO anon",
      "ALTER SYSTEM SET fsync = off",
      "ALTER TABLE a DISABLE ROW LEVEL SECURITY",
      "UPDATE pg_authid SET rolsuper = true WHERE rolname = 'a'",
      "UPDATE pg_authid SET rolsuper = true",
    ].map((text) => [text, "elevate"]),
  ],
  mysql: [
    ["/*!50000 DROP TABLE a */", "destroy the table a"],
    ["DELETE FROM a /*!99999 WHERE id = 1 */", "destroy every row of a"],
    ["DELETE FROM a WHERE id = 1 || 1 = 1", "destroy every row of a"],
    ['DELETE FROM a WHERE name LIKE "%"', "destroy every row of a"],
    ["DELETE x FROM a x LEFT JOIN b ON x.id = b.id", "destroy every row of a"],
    ["UPDATE a JOIN b ON 1 = 1 SET b.n = 0", "destroy the old values in every row of b"],
    ["TRUNCATE `a`", "destroy every row of a"],
    ["DROP DATABASE IF EXISTS `shop`", "destroy the database shop"],
    ["ALTER TABLE `a` ADD b INT, DROP `n`", "destroy the column n of a"],
    ["ALTER TABLE a DROP PARTITION p0", "destroy the partition p0 of a"],
    ["CREATE OR REPLACE TABLE a (n INT)", "destroy the table a"],
    ["CREATE PROCEDURE p() BEGIN DELETE FROM a; END", "destroy every row of a"],
    ["PREPARE s FROM 'DROP TABLE a'", "destroy the table a"],
    ["PREPARE s FROM @text", "opaque"],
    ["SET sql_mode = 'NO_BACKSLASH_ESCAPES'", "opaque"],
    ["SELECT * FROM a INTO OUTFILE '/tmp/a' FIELDS TERMINATED BY ','", "write /tmp/a"],
    ["SET @a = LOAD_FILE('/etc/hosts')", "read /etc/hosts"],
    ["SELECT LOAD_FILE('/etc/' 'hosts')", "opaque"],
    ["LOAD DATA LOCAL INFILE '/tmp/a' INTO TABLE a", "read /tmp/a"],
    ["SELECT * FROM `mysql`.`user`", "read mysql.user secret"],
    ...[
      "CREATE USER 'a'@'%' IDENTIFIED BY 'x'",
      "SET PASSWORD FOR a = 'x'",
      "GRANT ALL PRIVILEGES ON *.* TO 'a'@'%'",
      "GRANT FILE ON *.* TO a",
      "GRANT SELECT ON shop.* TO a WITH GRANT OPTION",
      "SET GLOBAL general_log = 1",
      "SET @@global.read_only = 0",
      "SET SESSION TRANSACTION READ WRITE",
      "KILL 12",
    ].map((text) => [text, "elevate"]),
  ],
  sqlite: [
    ["DELETE FROM [a] WHERE rowid", "destroy every row of a"],
    ["DELETE FROM a WHERE name GLOB '*'", "destroy every row of a"],
    ["SELECT 1 WHERE 1 IN a", "read a"],
    ["ATTACH '/tmp/a.db' AS a", "write /tmp/a.db"],
    ["ATTACH 'file:/tmp/a%20b.db?mode=ro' AS a", "read /tmp/a b.db"],
    ["VACUUM INTO '/tmp/a.db'", "write /tmp/a.db"],
    ["SELECT writefile('/tmp/a', readfile('/tmp/b'))", "write /tmp/a replace"],
    ["INSERT OR IGNORE INTO a VALUES (1) ON CONFLICT DO UPDATE SET n = readfile('/b')", "read /b"],
    ["SELECT load_extension('a')", "opaque"],
    ["PRAGMA writable_schema = ON", "elevate"],
    ["EXPLAIN PRAGMA query_only = 0", "elevate"],
  ],
};

describe.each(Object.entries(CASES))("%s", (dialect, cases) => {
  test.each(cases)("%j has the effect %j, even if the dialect is not named", (text, effect) => {
    const read = effect.includes(" ") ? described : verbsOf;
    expect(read(text, dialect)).toContain(effect);
    expect(read(text)).toContain(effect);
  });
});

describe("a statement that only some dialects see", () => {
  test.each([
    ["mysql", String.raw`SELECT '\''; DROP TABLE a; -- '`],
    ["mysql", String.raw`SELECT '\''; DROP TABLE a; nonsense'`],
    ["postgresql", String.raw`SELECT '\'; DROP TABLE a; -- '`],
    ["postgresql", "SELECT 1 # 2; DROP TABLE a"],
    ["mysql", "SELECT 1 --1; DROP TABLE a"],
    ["mysql", "SELECT 1 /*! ; DROP TABLE a */"],
    ["sqlite", "SELECT 1 /* /* */; DROP TABLE a; -- */"],
    ["mysql", "SELECT n $$; DROP TABLE a; $$"],
    ["postgresql", "SELECT $$'$$; DROP TABLE a; -- '"],
    ["sqlite", "SELECT n ['] FROM b; DROP TABLE a; --']"],
    ["sqlite", "SELECT `'`; DROP TABLE a; -- '"],
    ["sqlite", String.raw`DELETE FROM b WHERE n LIMIT 1; SELECT '\'; DROP TABLE a; -- '`],
    ["sqlite", "SELECT $1(') ; DROP TABLE a; -- ')"],
    ["postgresql", "SELECT 1 -- note\r; DROP TABLE a"],
  ])("is found as %s would run it in %j", (dialect, text) => {
    expect(described(text, dialect)).toContain("destroy the table a");
    expect(described(text)).toContain("destroy the table a");
  });

  test("is opaque if its form is not known", () => {
    expect(verbsOf(String.raw`SELECT '\''; DELETE HISTORY a b c; -- '`)).toContain("opaque");
  });

  test("is not reported for a dialect that takes it for text", () => {
    expect(described(String.raw`SELECT '\''; DROP TABLE a; -- '`, "postgresql")).toEqual(["read"]);
  });
});
