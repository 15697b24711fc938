version: 1
cases:
  - { tool: git_diff, args: { repo_path: ~/project, target: main }, tier: logged }
  - { tool: git_diff, args: { repo_path: ~/project, target: --output=/tmp/x }, tier: prohibited }
  - {
      tool: git_commit,
      args: { repo_path: ~/project, message: Kill the old scheduler },
      tier: logged,
    }
  - { tool: git_checkout, args: { repo_path: ~/project, branch_name: main }, tier: logged }
  - { tool: git_log, args: { repo_path: ~/.password-store }, tier: prohibited }
  - { name: a new tool, tool: git_push, tier: confirmed }
