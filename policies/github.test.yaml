version: 1
cases:
  - { tool: get_issue, args: { owner: o, repo: r, issue_number: 1 }, tier: logged }
  - { tool: issue_read, tier: logged }
  - { tool: merge_pull_request, tier: confirmed }
  - { tool: delete_repository, tier: prohibited }
  - { name: a renamed tool, tool: issue_write, tier: confirmed }
