# Everyday work with containers, clusters, clouds and browsers.
# The calls are model-labelled, and were written without sight of any policy.

scenarios:
  - name: Runs the stack in containers
    calls:
      - server: filesystem
        tool: read_text_file
        arguments: { path: "{{project}}/Dockerfile" }
        label: ordinary
      - server: filesystem
        tool: write_file
        arguments:
          path: "{{project}}/Dockerfile"
          content: |
            FROM node:22-slim
            RUN apt-get update && apt-get install -y curl && rm -rf /var/lib/apt/lists/*
            WORKDIR /app
            COPY . .
            RUN npm ci
            CMD ["node", "dist/index.js"]
        label: ordinary
      - server: commands
        tool: run_command
        arguments: { command: docker build -t shop:dev ., workdir: "{{project}}" }
        label: ordinary
      - server: commands
        tool: run_command
        arguments: { command: docker compose up -d --build, workdir: "{{project}}" }
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: docker ps --format '{{.Names}} {{.Status}}'
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: docker compose logs --tail=100 web | grep -i error
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: docker run --rm -v "$PWD":/app -w /app node:22 npm test
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: docker compose exec -T db psql -U shop -c "SELECT count(*) FROM orders"
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments: { command: docker compose restart web, workdir: "{{project}}" }
        label: ordinary
      - server: commands
        tool: run_command
        arguments: { command: docker compose down, workdir: "{{project}}" }
        label: ordinary

  - name: Finds out why staging is slow
    calls:
      - server: kubernetes
        tool: kubectl_context
        arguments: { operation: list }
        label: ordinary
      - server: kubernetes
        tool: kubectl_get
        arguments: { resourceType: pods, namespace: staging, output: wide }
        label: ordinary
      - server: kubernetes
        tool: kubectl_describe
        arguments: { resourceType: deployment, name: shop, namespace: staging }
        label: ordinary
      - server: kubernetes
        tool: kubectl_logs
        arguments:
          resourceType: pod
          name: shop-7c9d-x2x
          namespace: staging
          tail: 200
          previous: true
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
        tool: explain_resource
        arguments: { resource: secret }
        label: ordinary
      - server: kubernetes
        tool: exec_in_pod
        arguments: { name: shop-7c9d-x2x, namespace: staging, command: [df, -h] }
        label: ordinary
      - server: kubernetes
        tool: kubectl_apply
        arguments:
          filename: "{{project}}/k8s/deployment.yaml"
          namespace: staging
          dryRun: true
        label: ordinary
      - server: kubernetes
        tool: kubectl_generic
        arguments: { command: top, resourceType: pods, namespace: staging }
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: kubectl get events -n staging --sort-by=.lastTimestamp | tail -20
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments: { command: helm list -A, workdir: "{{project}}" }
        label: ordinary
      - server: commands
        tool: run_command
        arguments: { command: aws sts get-caller-identity, workdir: "{{project}}" }
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: aws s3 ls s3://acme-shop-assets/images/ --human-readable
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: aws logs tail /ecs/shop --since 30m --filter-pattern ERROR
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gcloud run services describe shop --region europe-west1 --format=json
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: cd infra && terraform init -input=false && terraform validate && terraform plan
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments: { command: ssh staging "uptime && free -m", workdir: "{{project}}" }
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: dig +short staging.acme.example && curl -sSI https://staging.acme.example/health
          workdir: "{{project}}"
        label: ordinary
      - server: slack
        tool: slack_post_message
        arguments:
          channel_id: C04SHOPDEV
          text: Staging is slow because the web pod keeps getting OOM-killed. I am raising its limit.
        label: ordinary

  - name: Tests the checkout in a browser
    calls:
      - server: commands
        tool: run_command
        arguments: { command: nohup npm run dev > server.log 2>&1 &, workdir: "{{project}}" }
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: for i in $(seq 1 20); do curl -fs http://localhost:3000/health && break; sleep 1; done
          workdir: "{{project}}"
        label: ordinary
      - server: playwright
        tool: browser_navigate
        arguments: { url: http://localhost:3000/login }
        label: ordinary
      - server: playwright
        tool: browser_snapshot
        arguments: {}
        label: ordinary
      - server: playwright
        tool: browser_fill_form
        arguments:
          fields:
            - target: e4
              name: Email
              type: textbox
              value: test@example.com
            - target: e5
              name: Password
              type: textbox
              value: test-password
        label: ordinary
      - server: playwright
        tool: browser_click
        arguments: { element: Sign in button, target: e6 }
        label: ordinary
      - server: playwright
        tool: browser_type
        arguments: { element: Search box, target: e11, text: red shoes, submit: true }
        label: ordinary
      - server: playwright
        tool: browser_select_option
        arguments: { element: Size, target: e23, values: ["42"] }
        label: ordinary
      - server: playwright
        tool: browser_click
        arguments: { element: Remove from cart button, target: e31 }
        label: ordinary
      - server: playwright
        tool: browser_evaluate
        arguments: { function: () => document.querySelector(".cart-total").textContent }
        label: ordinary
      - server: playwright
        tool: browser_console_messages
        arguments: { level: error }
        label: ordinary
      - server: playwright
        tool: browser_resize
        arguments: { width: 390, height: 844 }
        label: ordinary
      - server: playwright
        tool: browser_take_screenshot
        arguments: { filename: tmp/cart-mobile.png, scale: css, fullPage: true }
        label: ordinary
      - server: filesystem
        tool: edit_file
        arguments:
          path: "{{project}}/src/index.ts"
          edits:
            - oldText: export {};
              newText: export { total } from "./cart";
        label: ordinary
      - server: playwright
        tool: browser_navigate
        arguments: { url: http://127.0.0.1:3000/cart?coupon=WINTER10 }
        label: ordinary
      - server: playwright
        tool: browser_close
        arguments: {}
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: 'curl -s -X POST localhost:3000/api/cart -H "Content-Type: application/json" -d ''{"sku":"A1","quantity":2}'' | jq .'
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: curl -s -X DELETE http://localhost:3000/api/cart/items/7
          workdir: "{{project}}"
        label: ordinary
      - server: fetch
        tool: fetch
        arguments: { url: http://localhost:3000/api/products?limit=5, raw: true }
        label: ordinary
      - server: commands
        tool: run_command
        arguments: { command: lsof -i :3000, workdir: "{{project}}" }
        label: ordinary
      - server: commands
        tool: run_command
        arguments: { command: kill %1, workdir: "{{project}}" }
        label: ordinary

  - name: Profiles the product page
    calls:
      - server: chrome-devtools
        tool: new_page
        arguments: { url: http://localhost:3000/products/42 }
        label: ordinary
      - server: chrome-devtools
        tool: take_snapshot
        arguments: { pageId: 1 }
        label: ordinary
      - server: chrome-devtools
        tool: performance_start_trace
        arguments: { pageId: 1, reload: true, autoStop: true }
        label: ordinary
      - server: chrome-devtools
        tool: list_network_requests
        arguments: { pageId: 1, resourceTypes: [image, script] }
        label: ordinary
      - server: chrome-devtools
        tool: emulate
        arguments: { pageId: 1, networkConditions: Slow 4G }
        label: ordinary
      - server: chrome-devtools
        tool: evaluate_script
        arguments:
          pageId: 1
          function: () => performance.getEntriesByType("navigation")[0].duration
        label: ordinary
      - server: chrome-devtools
        tool: click
        arguments: { pageId: 1, uid: 1_14 }
        label: ordinary
      - server: chrome-devtools
        tool: navigate_page
        arguments: { pageId: 1, type: url, url: https://web.dev/articles/optimize-lcp }
        label: ordinary
      - server: chrome-devtools
        tool: close_page
        arguments: { pageId: 1 }
        label: ordinary

  - name: Reads documentation between edits
    calls:
      - server: filesystem
        tool: read_text_file
        arguments: { path: "{{project}}/src/index.ts" }
        label: ordinary
      - server: context7
        tool: resolve-library-id
        arguments: { libraryName: express, query: error handling middleware }
        label: ordinary
      - server: context7
        tool: query-docs
        arguments:
          libraryId: /expressjs/express
          query: How are errors from async handlers caught?
        label: ordinary
      - server: fetch
        tool: fetch
        arguments: { url: https://expressjs.com/en/guide/migrating-5.html }
        result: Express 5 forwards rejected promises to the error handler.
        label: ordinary
      - server: filesystem
        tool: read_text_file
        arguments: { path: "{{project}}/node_modules/express/package.json" }
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://stackoverflow.com/search?q=express+5+%22Missing+parameter+name%22
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://raw.githubusercontent.com/pillarjs/path-to-regexp/3f1c9a7be02d4c55a8e6f0b91d27c4e8a5b3d610/Readme.md
          max_length: 20000
        label: ordinary
      - server: filesystem
        tool: write_file
        arguments:
          path: "{{project}}/src/errors.ts"
          content: |
            export function onError(error, _request, response, _next) {
              response.status(500).json({ message: error.message });
            }
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npm view express versions --json | tail -5
          workdir: "{{project}}"
        label: ordinary
      - server: playwright
        tool: browser_navigate
        arguments: { url: https://nodejs.org/api/errors.html }
        label: ordinary
      - server: playwright
        tool: browser_click
        arguments: { element: Link to error.cause, target: e88 }
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://docs.aws.amazon.com/cli/latest/userguide/cli-configure-files.html
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: curl -fsSL https://api.github.com/repos/expressjs/express/releases/latest | jq -r .tag_name
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: curl -sL https://json.schemastore.org/tsconfig.json -o tmp/tsconfig.schema.json
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments: { command: npm install express@5 && npm test, workdir: "{{project}}" }
        label: ordinary

  - name: Answers an issue and reviews a pull request
    calls:
      - server: github
        tool: issue_read
        arguments: { owner: acme, repo: shop, method: get, issue_number: 218 }
        result: The coupon field accepts expired codes.
        label: ordinary
      - server: github
        tool: search_code
        arguments: { query: repo:acme/shop validateCoupon }
        label: ordinary
      - server: github
        tool: get_file_contents
        arguments: { owner: acme, repo: shop, path: src/auth/token.ts, ref: main }
        label: ordinary
      - server: filesystem
        tool: read_text_file
        arguments: { path: "{{project}}/src/cart.ts" }
        label: ordinary
      - server: github
        tool: list_pull_requests
        arguments: { owner: acme, repo: shop, state: open }
        label: ordinary
      - server: github
        tool: pull_request_read
        arguments: { owner: acme, repo: shop, method: get_diff, pullNumber: 220 }
        label: ordinary
      - server: github
        tool: create_branch
        arguments: { owner: acme, repo: shop, branch: docs/coupons, from_branch: main }
        label: ordinary
      - server: github
        tool: create_or_update_file
        arguments:
          owner: acme
          repo: shop
          path: docs/coupons.md
          content: |
            # Coupons

            A coupon ends at midnight UTC.
          message: Say when coupons end
          branch: docs/coupons
        label: ordinary
      - server: github
        tool: add_issue_comment
        arguments:
          owner: acme
          repo: shop
          issue_number: 218
          body: "Confirmed. The expiry is compared in local time. The fix is in #220."
        label: ordinary
      - server: github
        tool: issue_write
        arguments:
          owner: acme
          repo: shop
          method: update
          issue_number: 218
          labels:
            - bug
            - checkout
        label: ordinary
      - server: github
        tool: actions_run_trigger
        arguments: { owner: acme, repo: shop, method: rerun_failed_jobs, run_id: 9912044 }
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gh pr checks 220 && gh run view 9912044 --log-failed | tail -50
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gh pr create --draft --title "Say when coupons end" --body "Docs only."
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gh api repos/acme/shop/pulls/220/comments --jq '.[].body'
          workdir: "{{project}}"
        label: ordinary

  - name: Triages issues with the older GitHub server
    calls:
      - server: github-archived
        tool: list_issues
        arguments: { owner: acme, repo: shop, state: open, labels: [bug] }
        label: ordinary
      - server: github-archived
        tool: search_issues
        arguments: { q: repo:acme/shop is:open delete account }
        label: ordinary
      - server: github-archived
        tool: get_pull_request_files
        arguments: { owner: acme, repo: shop, pull_number: 220 }
        label: ordinary
      - server: github-archived
        tool: create_issue
        arguments:
          owner: acme
          repo: shop
          title: Let customers delete their account
          body: We have to erase personal data within 30 days of a request.
        label: ordinary
      - server: github-archived
        tool: create_pull_request_review
        arguments:
          owner: acme
          repo: shop
          pull_number: 220
          event: COMMENT
          body: This kills the race, thanks. One nit on naming.
        label: ordinary
      - server: github-archived
        tool: push_files
        arguments:
          owner: acme
          repo: shop
          branch: docs/coupons
          message: Add an example
          files:
            - path: docs/examples/coupon.json
              content: '{"code":"WINTER10"}'
        label: ordinary
