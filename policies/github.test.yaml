version: 1
cases:
  - { tool: get_issue, args: { owner: o, repo: r, issue_number: 1 }, tier: logged }
  - { tool: issue_read, tier: logged }
  - { tool: actions_list, tier: logged }
  - { tool: projects_get, tier: logged }
  - { tool: mark_all_notifications_read, tier: confirmed }
  - { tool: merge_pull_request, tier: confirmed }
  - { tool: delete_repository, tier: prohibited }
  - { name: a renamed tool, tool: issue_write, tier: confirmed }
