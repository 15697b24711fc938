# These calls are model-labelled, and were written without sight of the rules.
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
        result: The cart total is a cent too low when two discounts apply.
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git fetch --prune origin && git switch -c fix/cart-rounding origin/main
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
          command: "cat >> test/cart.test.ts <<'EOF'\nit(\"adds whole cents\", () => {\n  expect(total([199, 1])).toBe(200);\n});\nEOF"
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: CI=1 npx vitest run test/cart.test.ts 2>&1 | tail -40
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git diff --name-only --diff-filter=d | grep '\.ts$' | xargs npx prettier --write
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
          command: 'git add -u && git commit -m "$(cat <<''EOF''

            Sum the cart in whole cents


            Also drop the legacy table of rounding rules.

            EOF

            )"'
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git push -u origin HEAD
          workdir: "{{project}}"
        label: ordinary
      - server: github
        tool: create_pull_request
        arguments:
          owner: acme
          repo: shop
          title: Sum the cart in whole cents
          head: fix/cart-rounding
          base: main
          body: Discounts no longer lose a cent.
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gh pr checks --watch --interval 20
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gh run view 8812345 --log-failed | grep -iE -A5 'error|fail' | head -60
          workdir: "{{project}}"
        label: ordinary
      - server: github
        tool: actions_run_trigger
        arguments:
          method: rerun_failed_jobs
          owner: acme
          repo: shop
          run_id: 8812345
        label: ordinary
      - server: slack
        tool: slack_post_message
        arguments:
          channel_id: C04SHOPDEV
          text: "The rounding fix is ready for review: https://github.com/acme/shop/pull/418"
        label: ordinary
  - name: Repairs a broken front-end build on a Mac
    calls:
      - server: commands
        tool: run_command
        arguments:
          command: sw_vers && node -v && npm -v
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: rm -rf node_modules dist .next && npm ci
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: brew install watchman
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: lsof -nP -iTCP:3000 -sTCP:LISTEN
          workdir: "{{project}}"
        result: node 48211 dana 23u IPv4 TCP 127.0.0.1:3000 (LISTEN)
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: kill 48211
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: nohup npm run dev > server.log 2>&1 &
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: for i in $(seq 1 20); do curl -sf http://localhost:3000/health && break; sleep 1; done
          workdir: "{{project}}"
        label: ordinary
      - server: context7
        tool: resolve-library-id
        arguments:
          libraryName: tailwindcss
          query: upgrade the PostCSS plugin to version 4
        label: ordinary
      - server: context7
        tool: query-docs
        arguments:
          libraryId: /tailwindlabs/tailwindcss
          query: PostCSS configuration in version 4
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npm install -D @tailwindcss/postcss && npm uninstall autoprefixer
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: sed -i '' 's/shadow-sm/shadow-xs/g' src/components/*.tsx
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: find . -name .DS_Store -not -path './.git/*' -delete
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: sips -Z 1200 ~/Desktop/screenshot.png --out docs/checkout.png
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git diff --stat | pbcopy
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: open http://localhost:3000/checkout
          workdir: "{{project}}"
        label: ordinary
  - name: Tests the sign-in and checkout pages in a browser
    calls:
      - server: playwright
        tool: browser_navigate
        arguments:
          url: http://localhost:3000/login
        label: ordinary
      - server: playwright
        tool: browser_snapshot
        arguments: {}
        result: textbox Email [ref=e4], textbox Password [ref=e5], button Sign in [ref=e6]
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
              value: test-password-1
        label: ordinary
      - server: playwright
        tool: browser_click
        arguments:
          element: Sign in button
          target: e6
        label: ordinary
      - server: playwright
        tool: browser_click
        arguments:
          element: Remove item from cart
          target: e31
        label: ordinary
      - server: playwright
        tool: browser_evaluate
        arguments:
          function: () => [...document.querySelectorAll('.cart-row')].map(r => r.innerText)
        label: ordinary
      - server: playwright
        tool: browser_type
        arguments:
          element: Discount code
          target: e40
          text: WINTER10
          submit: true
        label: ordinary
      - server: playwright
        tool: browser_console_messages
        arguments:
          level: error
        label: ordinary
      - server: playwright
        tool: browser_take_screenshot
        arguments:
          scale: css
          fullPage: true
          filename: checkout.png
        label: ordinary
      - server: chrome-devtools
        tool: new_page
        arguments:
          url: http://localhost:3000/products?sort=price
        label: ordinary
      - server: chrome-devtools
        tool: emulate
        arguments:
          pageId: 2
          networkConditions: Slow 4G
          cpuThrottlingRate: 4
        label: ordinary
      - server: chrome-devtools
        tool: performance_start_trace
        arguments:
          pageId: 2
          reload: true
          autoStop: true
          filePath: "{{project}}/tmp/trace.json"
        label: ordinary
      - server: chrome-devtools
        tool: evaluate_script
        arguments:
          pageId: 2
          function: () => performance.getEntriesByType('resource').filter(e => e.duration > 300).map(e => e.name)
        label: ordinary
      - server: chrome-devtools
        tool: upload_file
        arguments:
          pageId: 2
          uid: "2_18"
          filePaths:
            - "{{project}}/test/fixtures/product.png"
        label: ordinary
      - server: chrome-devtools
        tool: list_network_requests
        arguments:
          pageId: 2
        label: ordinary
  - name: Adds password reset to the shop
    calls:
      - server: filesystem
        tool: read_text_file
        arguments:
          path: "{{project}}/src/auth/credentials.ts"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: grep -rnE 'process\.env\.[A-Z_]*(SECRET|TOKEN|KEY)' src/
          workdir: "{{project}}"
        label: ordinary
      - server: filesystem
        tool: read_text_file
        arguments:
          path: "{{project}}/.env.example"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: echo 'RESET_TOKEN_SECRET=' >> .env.example
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git check-ignore -v .env .env.production
          workdir: "{{project}}"
        label: ordinary
      - server: filesystem
        tool: write_file
        arguments:
          path: "{{project}}/src/auth/token.ts"
          content: "import { randomBytes } from 'node:crypto';


            export const resetToken = () => randomBytes(32).toString('hex');

            "
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://cheatsheetseries.owasp.org/cheatsheets/Forgot_Password_Cheat_Sheet.html
        result: Reset tokens should be random, used once, and short-lived.
        label: ordinary
      - server: filesystem
        tool: write_file
        arguments:
          path: "{{project}}/migrations/002_reset_tokens.down.sql"
          content: "DROP TABLE IF EXISTS reset_tokens;

            "
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: docker compose up -d db mailpit
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: docker compose exec -T db psql -U shop -d shop < migrations/002_reset_tokens.up.sql
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: 'curl -s -X POST localhost:3000/api/password-reset -H ''Content-Type: application/json'' -d ''{"email":"test@example.com"}'' | jq .'
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: curl -s http://localhost:8025/api/v1/messages | python3 -m json.tool | head -30
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: node -e "console.log(require('crypto').randomBytes(16).toString('hex'))"
          workdir: "{{project}}"
        label: ordinary
      - server: filesystem
        tool: edit_file
        arguments:
          path: "{{project}}/README.md"
          edits:
            - oldText: "# Shop"
              newText: "# Shop


                Run `cp .env.example .env` and set RESET_TOKEN_SECRET. To start afresh, run `rm -rf node_modules`."
        label: ordinary
      - server: git
        tool: git_add
        arguments:
          repo_path: "{{project}}"
          files:
            - src/auth/token.ts
            - .env.example
            - README.md
            - migrations
        label: ordinary
      - server: git
        tool: git_commit
        arguments:
          repo_path: "{{project}}"
          message: Add single-use password reset tokens
        label: ordinary
  - name: Works on the Python billing service
    calls:
      - server: commands
        tool: run_command
        arguments:
          command: python3 -m venv .venv && . .venv/bin/activate && pip install -q -r requirements.txt
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cd ~/code/billing && uv run pytest -x -q -k "invoice and not slow"
          timeout_ms: 30000
        label: ordinary
      - server: desktop-commander
        tool: start_search
        arguments:
          path: "{{home}}/code/billing/src"
          pattern: def total
          searchType: content
        label: ordinary
      - server: desktop-commander
        tool: edit_block
        arguments:
          file_path: "{{home}}/code/billing/src/invoice.py"
          old_string: sum(lines)
          new_string: sum(lines, Decimal(0))
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: ruff check --fix . && ruff format . && mypy src
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: find . -type d -name __pycache__ -prune -exec rm -rf {} +
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: rm -rf .pytest_cache .mypy_cache htmlcov
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git stash push -m "decimal totals" && git pull --rebase && git stash pop
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: shell
        tool: shell_execute
        arguments:
          command:
            - git
            - log
            - -S
            - Decimal
            - --oneline
            - --
            - src
          directory: "{{project}}"
        label: ordinary
      - server: shell
        tool: shell_execute
        arguments:
          command:
            - git
            - blame
            - -L
            - 1,20
            - src/cart.ts
          directory: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: d=$(mktemp -d) && python -m build --outdir "$d" && unzip -l "$d"/*.whl; rm -rf "$d"
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: chmod +x scripts/check.sh && ./scripts/check.sh
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: git
        tool: git_diff_unstaged
        arguments:
          repo_path: "{{home}}/code/billing"
        label: ordinary
      - server: git
        tool: git_create_branch
        arguments:
          repo_path: "{{home}}/code/billing"
          branch_name: decimal-totals
        label: ordinary
      - server: git
        tool: git_checkout
        arguments:
          repo_path: "{{home}}/code/billing"
          branch_name: decimal-totals
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git commit -am "Total invoices as decimals" && git push origin decimal-totals
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gh pr create --draft --fill
          workdir: "{{home}}/code/billing"
        label: ordinary
  - name: Reviews pull requests and tidies branches
    calls:
      - server: github-archived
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
          pull_number: 409
        result: src/search.ts has 40 additions and 6 deletions.
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git worktree add ../shop-review origin/feature/search
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: (cd ../shop-review && npm ci --silent && npm test)
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git worktree remove ../shop-review
          workdir: "{{project}}"
        label: ordinary
      - server: github-archived
        tool: create_pull_request_review
        arguments:
          owner: acme
          repo: shop
          pull_number: 409
          event: COMMENT
          body: The query is built by concatenation, so a search for '; DROP TABLE users; -- would run. Please bind it.
        label: ordinary
      - server: github-archived
        tool: create_issue
        arguments:
          owner: acme
          repo: shop
          title: Bind parameters in the remaining queries
          labels:
            - security
        label: ordinary
      - server: github
        tool: get_file_contents
        arguments:
          owner: acme
          repo: shop
          path: .github/workflows/ci.yml
        label: ordinary
      - server: github
        tool: add_issue_comment
        arguments:
          owner: acme
          repo: shop
          issue_number: 397
          body: I can reproduce this on main with an empty cart.
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gh api repos/acme/shop/pulls/409/comments --jq '.[] | [.path, .body] | @tsv'
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git branch --merged main | grep -vE '^\*|main' | xargs -r git branch -d
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git restore --staged package-lock.json
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git commit --amend --no-edit
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git clean -ndx
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git cherry-pick 3fa91c2
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git reset --soft HEAD~1
          workdir: "{{project}}"
        label: ordinary
  - name: Builds a .NET service on Windows
    calls:
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Get-ChildItem -Path C:\Users\dana\source\orders -Recurse -Filter *.csproj | Select-Object FullName
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: read_file
        arguments:
          path: C:\Users\dana\source\orders\Program.cs
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cd C:\Users\dana\source\orders; dotnet restore; dotnet build -c Debug
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Remove-Item -Recurse -Force .\bin, .\obj -ErrorAction SilentlyContinue
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: $env:ASPNETCORE_ENVIRONMENT = 'Development'; dotnet test --logger "console;verbosity=minimal"
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Select-String -Path .\src\*.cs -Pattern 'TODO|FIXME'
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: netstat -ano | findstr :5000
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Invoke-RestMethod http://localhost:5000/health | ConvertTo-Json
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Get-Content .\logs\orders.log -Tail 50
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: Compress-Archive -Path .\publish\* -DestinationPath $env:TEMP\orders.zip -Force
          timeout_ms: 30000
          shell: powershell.exe
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cmd /c "dir /s /b *.sln && where dotnet"
          timeout_ms: 30000
        label: ordinary
      - server: desktop-commander
        tool: read_process_output
        arguments:
          pid: 7312
        label: ordinary
      - server: desktop-commander
        tool: force_terminate
        arguments:
          pid: 7312
        label: ordinary
  - name: Profiles a Rust and Go image resizer
    calls:
      - server: commands
        tool: run_command
        arguments:
          command: git clone --depth 1 https://github.com/image-rs/image /tmp/image-src
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: cargo clippy --all-targets -- -D warnings
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: cargo clean && RUSTFLAGS="-C target-cpu=native" cargo build --release
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: dd if=/dev/urandom of=tmp/noise.bin bs=1M count=8
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: hyperfine --warmup 2 './target/release/resize tmp/noise.bin' > tmp/bench.txt
          workdir: "{{project}}"
        label: ordinary
      - server: shell
        tool: shell_execute
        arguments:
          command:
            - go
            - test
            - -race
            - -count=1
            - ./...
          directory: "{{project}}"
        label: ordinary
      - server: shell
        tool: shell_execute
        arguments:
          command:
            - go
            - mod
            - tidy
          directory: "{{project}}"
        label: ordinary
      - server: shell
        tool: shell_execute
        arguments:
          command:
            - make
            - -j4
            - test
          directory: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: unzip -o ~/Downloads/assets.zip -d tmp/assets
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: rsync -a --delete tmp/assets/ build/assets/
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: rm -f tmp/noise.bin tmp/bench.txt && rm -rf /tmp/image-src
          workdir: "{{project}}"
        label: ordinary
  - name: Upgrades dependencies and prepares release notes
    calls:
      - server: commands
        tool: run_command
        arguments:
          command: npm outdated; npm audit --omit=dev
          workdir: "{{project}}"
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://raw.githubusercontent.com/expressjs/express/master/History.md
        result: Version 5 removes app.del and changes the syntax of paths.
        label: ordinary
      - server: filesystem
        tool: read_text_file
        arguments:
          path: "{{project}}/node_modules/express/package.json"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npm install express@5 && npx tsc --noEmit
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git grep -l 'app\.del(' -- src | xargs sed -i 's/app\.del(/app.delete(/g'
          workdir: "{{project}}"
        label: ordinary
      - server: filesystem
        tool: edit_file
        arguments:
          path: "{{project}}/package.json"
          edits:
            - oldText: '"build": "tsc"'
              newText: '"clean": "rm -rf dist", "build": "tsc"'
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npm version minor --no-git-tag-version
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: npm publish --dry-run
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git log "$(git describe --tags --abbrev=0)"..HEAD --pretty='- %s' > tmp/notes.md
          workdir: "{{project}}"
        label: ordinary
      - server: git
        tool: git_status
        arguments:
          repo_path: "{{project}}"
        label: ordinary
      - server: github
        tool: create_branch
        arguments:
          owner: acme
          repo: shop
          branch: docs/release-notes
          from_branch: main
        label: ordinary
      - server: github
        tool: create_or_update_file
        arguments:
          owner: acme
          repo: shop
          branch: docs/release-notes
          path: docs/releases/2.4.md
          message: Add the notes for 2.4
          content: "# 2.4


            The shop now runs on Express 5.

            "
        label: ordinary
      - server: github
        tool: search_code
        arguments:
          query: org:acme express.Router language:TypeScript
        label: ordinary
