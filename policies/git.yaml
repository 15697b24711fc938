# For mcp-server-git: "recommended", and a question about any tool that is new.
version: 1
default: confirmed
rules:
  - include: recommended

  - name: options-as-names
    args:
      "{target,revision,branch_name,base_branch,contains,not_contains}": { matches: '^\s*-' }
    tier: prohibited
    reason: git would take this name for an option.

  - name: known-tools
    tool:
      - git_{status,diff,diff_staged,diff_unstaged,show,log,branch}
      - git_{add,reset,commit,create_branch,checkout}
    tier: logged
