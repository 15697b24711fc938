# For GitHub's server and for @modelcontextprotocol/server-github. Only reading is allowed unasked.
version: 1
extends: [./parts/flow.yaml]
default: confirmed
secrets: block
rules:
  - include: default

  - name: deleting
    tool: "{delete,transfer}_repository"
    tier: prohibited
    reason: This can't be undone.

  # Anyone can write an issue or a comment.
  - name: reading
    tool: "{get_*,list_*,search_*,*_read}"
    tier: logged
    mark: untrusted

  - name: writing
    tool: "{create,update,add,push,merge,fork}_*"
    tier: confirmed
    reason: Others will see this, under your name.
