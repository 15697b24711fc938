# For @modelcontextprotocol/server-postgres. A pattern is no SQL parser: to be sure that nothing is
# written, give the server a role that can only read.
version: 1
extends: [./parts/flow.yaml]
default: confirmed
secrets: mask
resultSize: 256KiB
rules:
  - include: default

  - name: beyond-the-database
    args:
      sql:
        {
          matches: '(?i)\b(pg_read_(binary_)?file|pg_ls_dir|lo_(import|export)|dblink\w*|pg_authid|pg_shadow)\b|\b(to|from)\s+program\b',
        }
    tier: prohibited
    reason: This reaches the server's files, its passwords or another machine.

  # A second statement could end the read-only transaction that the server puts a query in.
  - name: one-plain-select
    tool: query
    args:
      sql:
        matches: '(?is)^\s*(select|with|explain|show|table|values)\b[^;]*;?\s*$'
        not:
          {
            matches: '(?i)\b(insert|update|delete|merge|into|pg_terminate_backend|pg_cancel_backend|set_config)\b',
          }
    tier: logged
    mark: private

  - name: schemas
    resource: "postgres*"
    tier: logged
