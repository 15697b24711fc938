version: 1
cases:
  - { tool: query, args: { sql: "SELECT name, updated_at FROM users;" }, tier: logged }
  - { tool: query, args: { sql: "SELECT 1; COMMIT; DROP TABLE users" }, tier: confirmed }
  - {
      tool: query,
      args: { sql: "WITH gone AS (DELETE FROM users RETURNING *) SELECT 1" },
      tier: confirmed,
    }
  - { tool: query, args: { sql: "select pg_read_file('/etc/passwd')" }, tier: prohibited }
  - { resource: "postgres://db/users/schema", tier: logged }
