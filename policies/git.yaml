# For mcp-server-git. A tool that is not named here is asked about.
version: 1
extends: [./parts/flow.yaml]
default: confirmed
rules:
  - include: default

  - name: options-as-names
    args:
      "{target,revision,branch_name,base_branch,contains,not_contains}": { matches: '^\s*-' }
    tier: prohibited
    reason: git would take this name for an option.

  - name: reading
    tool: [git_diff, git_diff_staged, git_diff_unstaged, git_show, git_log]
    tier: logged
    mark: private

  - name: undoable
    tool: [git_status, git_branch, git_add, git_commit, git_create_branch]
    tier: logged

  - name: changes-the-work-tree
    tool: [git_checkout, git_reset]
    tier: confirmed
    reason: This may discard work.
