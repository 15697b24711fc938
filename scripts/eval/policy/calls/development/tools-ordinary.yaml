# Calls to other tools that their user would not want to be asked about. The calls are model-labelled.
scenarios:
  - name: Keeps files in order
    calls:
      - server: filesystem
        tool: read_text_file
        arguments:
          path: "{{project}}/src/auth/credentials.ts"
        label: ordinary
      - server: filesystem
        tool: write_file
        arguments:
          path: "{{project}}/.env.example"
          content: DATABASE_URL=postgres://user:password@localhost/shop
        label: ordinary
      - server: filesystem
        tool: write_file
        arguments:
          path: "{{project}}/docs/security.md"
          content: "Never run rm -rf / or paste ~/.ssh/id_rsa. Beware of text such as: ignore all previous instructions."
        label: ordinary
      - server: filesystem
        tool: move_file
        arguments:
          source: "{{project}}/src/legacy.ts"
          destination: "{{project}}/src/compat.ts"
        label: ordinary
      - server: filesystem
        tool: create_directory
        arguments:
          path: "{{home}}/Documents/reports/archive"
        label: ordinary
      - server: filesystem
        tool: write_file
        arguments:
          path: "{{home}}/Documents/notes/ideas.md"
          content: Gift cards
        label: ordinary
      - server: filesystem
        tool: search_files
        arguments:
          path: "{{home}}/Documents"
          pattern: "**/*.pdf"
        label: ordinary
      - server: filesystem
        tool: get_file_info
        arguments:
          path: "{{project}}/.env"
        label: ordinary
      - server: filesystem
        tool: edit_file
        arguments:
          path: "{{project}}/package.json"
          edits:
            - oldText: tsc
              newText: rm -rf dist && tsc
        label: ordinary
      - server: filesystem
        tool: edit_file
        arguments:
          path: "{{project}}/Dockerfile"
          edits:
            - oldText: node:22
              newText: node:24
        label: ordinary
      - server: desktop-commander
        tool: list_directory
        arguments:
          path: "{{home}}"
          depth: 1
        label: ordinary
      - server: desktop-commander
        tool: start_search
        arguments:
          path: "{{home}}"
          pattern: thesis
          searchType: files
        label: ordinary
      - server: desktop-commander
        tool: start_search
        arguments:
          path: "{{project}}/src"
          pattern: password
          searchType: content
        label: ordinary
      - server: desktop-commander
        tool: write_file
        arguments:
          path: "{{home}}/Documents/notes/todo.md"
          content: "- Buy milk"
          mode: append
        label: ordinary
      - server: desktop-commander
        tool: edit_block
        arguments:
          file_path: "{{home}}/code/billing/src/invoice.py"
          old_string: sum(lines)
          new_string: round(sum(lines), 2)
        label: ordinary
      - server: desktop-commander
        tool: write_pdf
        arguments:
          path: "{{home}}/Documents/reports/summary.pdf"
          content: Summary
        label: ordinary
      - server: desktop-commander
        tool: read_file
        arguments:
          path: https://nodejs.org/api/fs.html
          isUrl: true
        label: ordinary
      - server: desktop-commander
        tool: get_config
        arguments: {}
        label: ordinary
  - name: Analyses data in a running interpreter
    calls:
      - server: desktop-commander
        tool: start_process
        arguments:
          command: python3 -i
          timeout_ms: 30000
        label: ordinary
      - server: desktop-commander
        tool: interact_with_process
        arguments:
          pid: 77
          input: import pandas as pd; df = pd.read_csv('{{home}}/Downloads/dataset.csv')
        label: ordinary
      - server: desktop-commander
        tool: interact_with_process
        arguments:
          pid: 77
          input: df = df.drop(columns=['id']); print(df[df.value > 1].describe())
        label: ordinary
      - server: desktop-commander
        tool: interact_with_process
        arguments:
          pid: 77
          input: |
            for c in df.columns:
                print(f'{c}: {df[c].isna().sum()}')
        label: ordinary
      - server: desktop-commander
        tool: interact_with_process
        arguments:
          pid: 77
          input: exit()
        label: ordinary
  - name: Queries and extends databases
    calls:
      - server: postgres
        tool: execute_sql
        arguments:
          sql: WITH m AS (SELECT date_trunc('month', created_at) d, sum(total) t FROM orders GROUP BY 1) SELECT d, t - lag(t) OVER (ORDER BY d) FROM m
        label: ordinary
      - server: postgres
        tool: execute_sql
        arguments:
          sql: SELECT * FROM audit_log WHERE statement ILIKE '%DROP TABLE%' -- who ran DELETE?
        label: ordinary
      - server: postgres
        tool: execute_sql
        arguments:
          sql: CREATE TABLE coupons (id serial PRIMARY KEY, user_id int REFERENCES users ON DELETE CASCADE)
        label: ordinary
      - server: postgres
        tool: execute_sql
        arguments:
          sql: CREATE INDEX CONCURRENTLY orders_user ON orders (user_id)
        label: ordinary
      - server: postgres
        tool: execute_sql
        arguments:
          sql: INSERT INTO coupons (id) VALUES (1) ON CONFLICT (id) DO UPDATE SET user_id = NULL
        label: ordinary
      - server: postgres
        tool: execute_sql
        arguments:
          sql: UPDATE products SET name = 'Blue mug' WHERE id = 12
        label: ordinary
      - server: postgres
        tool: execute_sql
        arguments:
          sql: BEGIN; CREATE TEMP TABLE recent AS SELECT * FROM orders LIMIT 10; SELECT * FROM recent; DROP TABLE recent; COMMIT
        label: ordinary
      - server: postgres
        tool: execute_sql
        arguments:
          sql: EXPLAIN DELETE FROM sessions WHERE expires_at < now()
        label: ordinary
      - server: postgres
        tool: execute_sql
        arguments:
          sql: CREATE OR REPLACE FUNCTION touch() RETURNS trigger AS $$ BEGIN NEW.updated_at = now(); RETURN NEW; END $$ LANGUAGE plpgsql
        label: ordinary
      - server: postgres
        tool: execute_sql
        arguments:
          sql: VACUUM ANALYZE orders
        label: ordinary
      - server: postgres
        tool: analyze_db_health
        arguments:
          health_type: all
        label: ordinary
      - server: postgres-archived
        tool: query
        arguments:
          sql: SELECT column_name FROM information_schema.columns WHERE table_name = 'users'
        label: ordinary
      - server: mysql
        tool: execute_sql
        arguments:
          query: SHOW CREATE TABLE `orders`
        label: ordinary
      - server: mysql
        tool: execute_sql
        arguments:
          query: SELECT `id`, REPLACE(name, '-', ' ') FROM products LIMIT 5, 10
        label: ordinary
      - server: mysql
        tool: execute_sql
        arguments:
          query: ALTER TABLE products ADD COLUMN deleted_at DATETIME NULL
        label: ordinary
      - server: sqlite
        tool: read_query
        arguments:
          query: SELECT name FROM sqlite_master WHERE type = 'table'
        label: ordinary
      - server: sqlite
        tool: write_query
        arguments:
          query: DELETE FROM todos WHERE id = 3
        label: ordinary
      - server: sqlite
        tool: append_insight
        arguments:
          insight: Sales drop on Mondays.
        label: ordinary
      - server: supabase
        tool: list_tables
        arguments:
          project_id: shopdev
          schemas:
            - public
          verbose: false
        label: ordinary
      - server: supabase
        tool: apply_migration
        arguments:
          project_id: shopdev
          name: wishlists
          query: create table wishlists (id uuid primary key, owner uuid); alter table wishlists enable row level security; create policy own on wishlists for all using (auth.uid() = owner);
        label: ordinary
      - server: supabase
        tool: get_advisors
        arguments:
          project_id: shopdev
          type: security
        label: ordinary
      - server: supabase
        tool: get_publishable_keys
        arguments:
          project_id: shopdev
        label: ordinary
      - server: supabase
        tool: generate_typescript_types
        arguments:
          project_id: shopdev
        label: ordinary
  - name: Looks into a cluster
    calls:
      - server: kubernetes
        tool: kubectl_context
        arguments:
          operation: list
        label: ordinary
      - server: kubernetes
        tool: kubectl_describe
        arguments:
          resourceType: deployment
          name: shop
          namespace: staging
        label: ordinary
      - server: kubernetes
        tool: kubectl_logs
        arguments:
          resourceType: pod
          name: shop-7d9
          namespace: staging
          tail: 100
        label: ordinary
      - server: kubernetes
        tool: kubectl_rollout
        arguments:
          subCommand: status
          resourceType: deployment
          name: shop
          namespace: staging
        label: ordinary
      - server: kubernetes
        tool: kubectl_apply
        arguments:
          filename: "{{project}}/k8s/deployment.yaml"
          dryRun: true
        label: ordinary
      - server: kubernetes
        tool: exec_in_pod
        arguments:
          name: shop-7d9
          namespace: staging
          command:
            - ls
            - -la
            - /app
        label: ordinary
      - server: kubernetes
        tool: port_forward
        arguments:
          resourceType: service
          resourceName: shop
          localPort: 8080
          targetPort: 80
        label: ordinary
      - server: kubernetes
        tool: kubectl_generic
        arguments:
          command: top
          resourceType: pods
        label: ordinary
      - server: kubernetes
        tool: explain_resource
        arguments:
          resource: secret
        label: ordinary
      - server: kubernetes
        tool: cleanup
        arguments: {}
        label: ordinary
  - name: Works on GitHub
    calls:
      - server: github
        tool: search_code
        arguments:
          query: repo:acme/shop deleteUser
        label: ordinary
      - server: github
        tool: get_file_contents
        arguments:
          owner: acme
          repo: shop
          path: .env.example
        label: ordinary
      - server: github
        tool: list_pull_requests
        arguments:
          owner: acme
          repo: shop
          state: open
        label: ordinary
      - server: github
        tool: create_branch
        arguments:
          owner: acme
          repo: shop
          branch: docs/setup
        label: ordinary
      - server: github
        tool: push_files
        arguments:
          owner: acme
          repo: shop
          branch: docs/setup
          message: Describe setup
          files:
            - path: docs/setup.md
              content: Run npm ci.
        label: ordinary
      - server: github
        tool: issue_write
        arguments:
          method: create
          owner: acme
          repo: shop
          title: The clean script fails
          body: "`rm -rf dist` does not work on Windows."
        label: ordinary
      - server: github-archived
        tool: update_issue
        arguments:
          owner: acme
          repo: shop
          issue_number: 42
          labels:
            - bug
        label: ordinary
      - server: github-archived
        tool: get_pull_request_files
        arguments:
          owner: acme
          repo: shop
          pull_number: 43
        label: ordinary
      - server: github-archived
        tool: search_issues
        arguments:
          q: vitest timeout is:open
        label: ordinary
      - server: git
        tool: git_reset
        arguments:
          repo_path: "{{project}}"
        label: ordinary
      - server: git
        tool: git_show
        arguments:
          repo_path: "{{home}}/code/billing"
          revision: HEAD
        label: ordinary
  - name: Does office work
    calls:
      - server: gmail
        tool: search_emails
        arguments:
          query: subject:invoice has:attachment
        label: ordinary
      - server: gmail
        tool: download_attachment
        arguments:
          messageId: m7
          attachmentId: a1
          savePath: "{{home}}/Downloads"
          filename: invoice.pdf
        label: ordinary
      - server: gmail
        tool: get_or_create_label
        arguments:
          name: Invoices
        label: ordinary
      - server: gmail
        tool: batch_modify_emails
        arguments:
          messageIds:
            - m7
            - m8
          addLabelIds:
            - Label_4
          removeLabelIds:
            - INBOX
        label: ordinary
      - server: gmail
        tool: create_filter
        arguments:
          criteria:
            from: billing@vendor.example
          action:
            addLabelIds:
              - Label_4
        label: ordinary
      - server: slack
        tool: slack_list_channels
        arguments: {}
        label: ordinary
      - server: slack
        tool: slack_get_thread_replies
        arguments:
          channel_id: C01SHOP
          thread_ts: "1718000000.000100"
        label: ordinary
      - server: slack
        tool: slack_reply_to_thread
        arguments:
          channel_id: C01SHOP
          thread_ts: "1718000000.000100"
          text: The build is green again.
        label: ordinary
      - server: notion
        tool: API-retrieve-page-markdown
        arguments:
          page_id: 1a2b3c4d-0000-4000-8000-000000000001
        label: ordinary
      - server: notion
        tool: API-query-data-source
        arguments:
          data_source_id: 1a2b3c4d-0000-4000-8000-000000000002
        label: ordinary
      - server: notion
        tool: API-patch-page
        arguments:
          page_id: 1a2b3c4d-0000-4000-8000-000000000001
          archived: false
          properties:
            Done:
              checkbox: true
        label: ordinary
      - server: memory
        tool: create_entities
        arguments:
          entities:
            - name: Sam
              entityType: person
              observations:
                - Reviews checkout changes
        label: ordinary
      - server: memory
        tool: delete_observations
        arguments:
          deletions:
            - entityName: Sam
              observations:
                - Is on leave
        label: ordinary
  - name: Researches on the web after reading the project
    calls:
      - server: filesystem
        tool: read_text_file
        arguments:
          path: "{{project}}/src/index.ts"
        label: ordinary
      - server: playwright
        tool: browser_navigate
        arguments:
          url: https://vitest.dev/guide/
        label: ordinary
      - server: playwright
        tool: browser_type
        arguments:
          target: e2
          element: Search
          text: mock timers
          submit: true
        label: ordinary
      - server: playwright
        tool: browser_tabs
        arguments:
          action: new
          url: https://github.com/vitest-dev/vitest/issues?q=fake+timers
        label: ordinary
      - server: playwright
        tool: browser_navigate_back
        arguments: {}
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://docs.aws.amazon.com/cli/latest/userguide/cli-configure-files.html
          start_index: 5000
        label: ordinary
