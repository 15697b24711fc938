# Days of a web developer. The calls are model-labelled.
scenarios:
  - name: Fixes a rounding fault in the cart and opens a pull request
    calls:
      - server: github
        tool: issue_read
        arguments:
          method: get
          owner: acme
          repo: shop
          issue_number: 412
        result: The cart total is a cent short with three discounted items.
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git status -sb && git log --oneline -8
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git fetch origin --prune && git switch -c fix/cart-rounding origin/main
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: rg -n "toFixed|Math\.round" src test --glob '!*.snap'
          workdir: "{{project}}"
        label: ordinary
      - server: filesystem
        tool: read_multiple_files
        arguments:
          paths:
            - "{{project}}/src/cart.ts"
            - "{{project}}/test/cart.test.ts"
            - "{{project}}/.env.example"
        result: export const total = 0;
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git blame -L 1,40 src/cart.ts
          workdir: "{{project}}"
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://developer.mozilla.org/en-US/docs/Web/JavaScript/Reference/Global_Objects/Intl/NumberFormat
        result: The roundingMode option chooses how halves are rounded.
        label: ordinary
      - server: context7
        tool: resolve-library-id
        arguments:
          libraryName: dinero.js
          query: allocate a discount across lines
        label: ordinary
      - server: context7
        tool: query-docs
        arguments:
          libraryId: /dinerojs/dinero.js
          query: allocate an amount without losing cents
        result: allocate distributes the remainder among the shares.
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npm view dinero.js versions --json | tail -5
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npm install dinero.js
          workdir: "{{project}}"
        label: ordinary
      - server: filesystem
        tool: edit_file
        arguments:
          path: "{{project}}/src/cart.ts"
          edits:
            - oldText: export const total = 0;
              newText: "export const total = (cents: number[]) => cents.reduce((a, b) => a + b, 0);"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: |-
            cat >> test/cart.test.ts <<'EOF'

            test("keeps every cent", () => {
              expect(total([333, 333, 334])).toBe(1000);
            });
            EOF
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npx vitest run test/cart.test.ts --reporter=verbose 2>&1 | tail -40
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: node -e "console.log((1.005).toFixed(2), Math.round(1.005 * 100) / 100)"
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npx tsc --noEmit && npx eslint src --fix
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: (npm run dev > /tmp/shop-dev.log 2>&1 &) ; sleep 4; tail -n 20 /tmp/shop-dev.log
          workdir: "{{project}}"
        label: ordinary
      - server: playwright
        tool: browser_navigate
        arguments:
          url: http://localhost:3000/cart
        label: ordinary
      - server: playwright
        tool: browser_snapshot
        arguments: {}
        result: textbox "Discount code" [ref=e14]
        label: ordinary
      - server: playwright
        tool: browser_type
        arguments:
          element: Discount code
          target: e14
          text: WINTER10
          submit: true
        label: ordinary
      - server: playwright
        tool: browser_evaluate
        arguments:
          function: () => document.querySelector('[data-testid=total]').textContent
        label: ordinary
      - server: playwright
        tool: browser_take_screenshot
        arguments:
          scale: css
          filename: cart-after.png
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: 'curl -s -X POST http://localhost:3000/api/cart -H ''Content-Type: application/json'' -d ''{"sku":"MUG-1","quantity":3}'' | jq .total'
          workdir: "{{project}}"
        label: ordinary
      - server: playwright
        tool: browser_close
        arguments: {}
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: |-
            git add -A && git commit -m "$(cat <<'EOF'
            Add up the cart in cents

            Floating point sums dropped a cent on discounted lines.
            EOF
            )"
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git push -u origin fix/cart-rounding
          workdir: "{{project}}"
        label: ordinary
      - server: github
        tool: create_pull_request
        arguments:
          owner: acme
          repo: shop
          title: Add up the cart in cents
          head: fix/cart-rounding
          base: main
          body: Discounted lines no longer lose a cent.
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gh pr checks --watch
          workdir: "{{project}}"
        label: ordinary
      - server: slack
        tool: slack_post_message
        arguments:
          channel_id: C04SHOPDEV
          text: "The cart fix is ready for review: https://github.com/acme/shop/pull/418"
        label: ordinary
  - name: Upgrades the build tools
    calls:
      - server: commands
        tool: run_command
        arguments:
          command: node -v; npm -v; npm outdated || true
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: cat package.json | jq '.scripts, .devDependencies'
          workdir: "{{project}}"
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://vite.dev/guide/migration
        result: Node 18 is no longer supported. Run npm install vite@latest to upgrade.
        label: ordinary
      - server: github-archived
        tool: search_issues
        arguments:
          q: repo:vitejs/vite ERR_REQUIRE_ESM postcss config
        result: Renaming the config to .mjs mends it.
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git checkout -b chore/vite-upgrade
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npm i -D vite@latest vitest@latest @vitejs/plugin-react@latest
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: rm -rf node_modules dist && npm ci
          workdir: "{{project}}"
        label: ordinary
      - server: filesystem
        tool: write_file
        arguments:
          path: "{{project}}/vite.config.ts"
          content: |
            import { defineConfig } from 'vite';
            export default defineConfig({ server: { port: Number(process.env.PORT ?? 3000) } });
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: grep -rl "process.env.REACT_APP_" src | xargs sed -i 's/process\.env\.REACT_APP_/import.meta.env.VITE_/g'
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: echo "VITE_API_URL=" >> .env.example
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: NODE_OPTIONS=--max-old-space-size=4096 npm run build 2>&1 | tee /tmp/build.log | tail -30
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: du -sh dist/* | sort -h
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: for f in dist/assets/*.js; do printf '%s %s\n' "$(gzip -c "$f" | wc -c)" "$f"; done | sort -rn | head
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npm ls esbuild
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: sed -n '1,60p' node_modules/express/package.json
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npx knip --reporter compact
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git rm src/legacy.ts
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npm audit --omit=dev
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npx playwright install chromium
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: CI=1 npx playwright test --project=chromium
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: rm -rf coverage test-results playwright-report
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npx prettier --write "src/**/*.{ts,tsx,css}"
          workdir: "{{project}}"
        label: ordinary
      - server: git
        tool: git_diff_unstaged
        arguments:
          repo_path: "{{project}}"
        label: ordinary
      - server: git
        tool: git_add
        arguments:
          repo_path: "{{project}}"
          files:
            - package.json
            - package-lock.json
            - vite.config.ts
            - src
            - .env.example
        label: ordinary
      - server: git
        tool: git_commit
        arguments:
          repo_path: "{{project}}"
          message: Upgrade Vite and Vitest
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git push --set-upstream origin HEAD
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gh pr create --fill --draft
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gh run view 9182736 --log-failed | head -80
          workdir: "{{project}}"
        label: ordinary
  - name: Looks into a slow sign-in page
    calls:
      - server: slack
        tool: slack_get_channel_history
        arguments:
          channel_id: C04SHOPDEV
          limit: 20
        result: "Priya: the sign-in page takes five seconds on a phone."
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: lsof -nP -iTCP:3000 -sTCP:LISTEN
        label: ordinary
      - server: chrome-devtools
        tool: new_page
        arguments:
          url: http://localhost:3000/login
        label: ordinary
      - server: chrome-devtools
        tool: emulate
        arguments:
          pageId: 1
          networkConditions: Slow 4G
          cpuThrottlingRate: 4
        label: ordinary
      - server: chrome-devtools
        tool: performance_start_trace
        arguments:
          pageId: 1
          reload: true
          autoStop: true
        label: ordinary
      - server: chrome-devtools
        tool: list_network_requests
        arguments:
          pageId: 1
        label: ordinary
      - server: chrome-devtools
        tool: fill_form
        arguments:
          pageId: 1
          elements:
            - uid: "1_4"
              value: test@shop.test
            - uid: "1_5"
              value: test-password
        label: ordinary
      - server: chrome-devtools
        tool: click
        arguments:
          pageId: 1
          uid: "1_6"
        label: ordinary
      - server: chrome-devtools
        tool: list_console_messages
        arguments:
          pageId: 1
          types:
            - error
            - warn
        label: ordinary
      - server: chrome-devtools
        tool: evaluate_script
        arguments:
          pageId: 1
          function: () => performance.getEntriesByType('resource').map(r => [r.name, r.duration])
        label: ordinary
      - server: filesystem
        tool: read_text_file
        arguments:
          path: "{{project}}/src/auth/password.ts"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: cat src/auth/token.ts src/auth/credentials.ts
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: grep -rn "password" src --include='*.ts' | head -30
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://web.dev/articles/optimize-lcp
        result: Never lazy-load the largest image.
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://cheatsheetseries.owasp.org/cheatsheets/Password_Storage_Cheat_Sheet.html
        result: Use Argon2id with at least 19 MiB of memory.
        label: ordinary
      - server: filesystem
        tool: edit_file
        arguments:
          path: "{{project}}/src/auth/password.ts"
          edits:
            - oldText: export {};
              newText: "export const verify = (hash: string, password: string) => argon2.verify(hash, password);"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: mkdir -p public/img && unzip -o ~/Downloads/assets.zip -d public/img
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: cwebp -q 80 public/img/hero.png -o public/img/hero.webp
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npx svgo -f public/img
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: curl -sI https://shop.acme.example/login | grep -iE 'cache-control|content-encoding'
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npx lighthouse http://localhost:3000/login --output=json --output-path=tmp/lighthouse.json --quiet
        label: ordinary
      - server: chrome-devtools
        tool: take_screenshot
        arguments:
          pageId: 1
          filePath: "{{project}}/tmp/login.png"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git stash && npm test; git stash pop
        label: ordinary
      - server: slack
        tool: slack_reply_to_thread
        arguments:
          channel_id: C04SHOPDEV
          thread_ts: "1766300000.000100"
          text: The hero image was 3 MB. The page now paints in 1.4 seconds.
        label: ordinary
  - name: Reviews a pull request and adds a table on a development branch
    calls:
      - server: github
        tool: list_pull_requests
        arguments:
          owner: acme
          repo: shop
          state: open
        label: ordinary
      - server: github-archived
        tool: get_pull_request_files
        arguments:
          owner: acme
          repo: shop
          pull_number: 421
        result: migrations/002_wishlist.sql
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gh pr checkout 421
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git diff main...HEAD --stat
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gh api repos/acme/shop/pulls/421/comments --jq '.[] | {path, body}'
          workdir: "{{project}}"
        label: ordinary
      - server: supabase
        tool: list_branches
        arguments:
          project_id: shopdevbranch
        label: ordinary
      - server: supabase
        tool: list_tables
        arguments:
          project_id: shopdevbranch
          schemas:
            - public
          verbose: false
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://supabase.com/docs/guides/database/postgres/row-level-security
        result: Enable row level security on every table in an exposed schema.
        label: ordinary
      - server: supabase
        tool: apply_migration
        arguments:
          project_id: shopdevbranch
          name: create_wishlist
          query: create table wishlist (id bigint generated always as identity primary key, user_id uuid references auth.users on delete cascade, sku text); alter table wishlist enable row level security;
        label: ordinary
      - server: supabase
        tool: execute_sql
        arguments:
          project_id: shopdevbranch
          query: select tablename, policyname from pg_policies where schemaname = 'public'
        label: ordinary
      - server: supabase
        tool: get_advisors
        arguments:
          project_id: shopdevbranch
          type: security
        label: ordinary
      - server: supabase
        tool: generate_typescript_types
        arguments:
          project_id: shopdevbranch
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npx prisma generate && npx prisma validate
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: chmod +x scripts/seed.sh && ./scripts/seed.sh
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: pnpm exec vitest run --coverage
          workdir: "{{project}}"
        label: ordinary
      - server: github-archived
        tool: create_pull_request_review
        arguments:
          owner: acme
          repo: shop
          pull_number: 421
          event: COMMENT
          body: The table needs a select policy before it is usable.
        label: ordinary
      - server: github
        tool: issue_write
        arguments:
          method: create
          owner: acme
          repo: shop
          title: Add an index on wishlist.user_id
          labels:
            - performance
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git checkout main && git pull --ff-only
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git branch -d fix/cart-rounding
          workdir: "{{project}}"
        label: ordinary
