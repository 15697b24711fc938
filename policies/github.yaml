# For GitHub's server and for @modelcontextprotocol/server-github: "recommended", and a question before
# anything but reading.
version: 1
default: confirmed
secrets: block
rules:
  - include: recommended

  - name: deleting-repositories
    tool: "{delete,transfer}_repository"
    tier: prohibited
    reason: This can't be undone.

  - { name: reading, effect: read, tier: logged, mark: untrusted }

  - name: writing
    tier: confirmed
    reason: Others will see this, under your name.
