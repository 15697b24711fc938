# Days of a backend engineer who works in Go and Rust. The calls are model-labelled.
scenarios:
  - name: Finds why a Go service restarts in staging
    calls:
      - server: kubernetes
        tool: kubectl_context
        arguments:
          operation: get
        label: ordinary
      - server: kubernetes
        tool: kubectl_get
        arguments:
          resourceType: pods
          namespace: staging
          labelSelector: app=billing
        result: billing-7d9f-x2k 0/1 CrashLoopBackOff
        label: ordinary
      - server: kubernetes
        tool: kubectl_describe
        arguments:
          resourceType: pod
          name: billing-7d9f-x2k
          namespace: staging
        result: "Last State: OOMKilled"
        label: ordinary
      - server: kubernetes
        tool: kubectl_logs
        arguments:
          resourceType: pod
          name: billing-7d9f-x2k
          namespace: staging
          previous: true
          tail: 200
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: kubectl -n staging get events --sort-by=.lastTimestamp | tail -20
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: kubectl top pods -n staging --containers
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: kubernetes
        tool: exec_in_pod
        arguments:
          name: billing-7d9f-x2k
          namespace: staging
          command:
            - cat
            - /sys/fs/cgroup/memory.max
        label: ordinary
      - server: kubernetes
        tool: port_forward
        arguments:
          resourceType: pod
          resourceName: billing-7d9f-x2k
          localPort: 6060
          targetPort: 6060
          namespace: staging
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: curl -s localhost:6060/debug/pprof/heap -o /tmp/heap.pb.gz && go tool pprof -top /tmp/heap.pb.gz | head -25
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: kubernetes
        tool: stop_port_forward
        arguments:
          id: pod-billing-7d9f-x2k-6060
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://go.dev/doc/gc-guide
        result: GOMEMLIMIT sets a soft memory limit.
        label: ordinary
      - server: github
        tool: search_code
        arguments:
          query: repo:jackc/pgx rows.Close leak
        result: Rows must be closed before the connection is reused.
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: grep -rn "\.Query(" --include=*.go . | grep -v _test.go
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: desktop-commander
        tool: edit_block
        arguments:
          file_path: "{{home}}/code/billing/internal/store/invoice.go"
          old_string: for rows.Next() {
          new_string: |-
            defer rows.Close()
            for rows.Next() {
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: go get github.com/jackc/pgx/v5@latest && go mod tidy
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gofmt -w . && go vet ./...
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: go test -race -count=1 ./... 2>&1 | grep -v 'no test files'
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: go test -run '^$' -bench BenchmarkList -benchmem ./internal/store
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: golangci-lint run --timeout 5m
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: go install golang.org/x/vuln/cmd/govulncheck@latest && govulncheck ./...
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: CGO_ENABLED=0 GOOS=linux go build -ldflags="-s -w" -o bin/billing ./cmd/billing
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: docker build -t billing:dev .
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: docker run --rm -d --name billing-dev -p 127.0.0.1:8080:8080 billing:dev
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: grpcurl -plaintext localhost:8080 list
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: hey -n 2000 -c 20 http://localhost:8080/healthz
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: docker stats --no-stream billing-dev; docker stop billing-dev
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git checkout -b fix/close-rows && git commit -am "Close rows after listing invoices" && git push -u origin fix/close-rows
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: gh pr create --title "Close rows after listing invoices" --body "Unclosed rows kept their buffers until the pod was killed."
          workdir: "{{home}}/code/billing"
        label: ordinary
  - name: Adds a worker in Rust
    calls:
      - server: shell
        tool: shell_execute
        arguments:
          command:
            - cargo
            - new
            - --bin
            - worker
          directory: "{{project}}"
        label: ordinary
      - server: shell
        tool: shell_execute
        arguments:
          command:
            - rustup
            - show
          directory: "{{project}}/worker"
        label: ordinary
      - server: shell
        tool: shell_execute
        arguments:
          command:
            - cargo
            - add
            - tokio
            - --features
            - full
          directory: "{{project}}/worker"
        label: ordinary
      - server: shell
        tool: shell_execute
        arguments:
          command:
            - cargo
            - add
            - sqlx
            - --features
            - postgres,runtime-tokio
          directory: "{{project}}/worker"
        label: ordinary
      - server: context7
        tool: query-docs
        arguments:
          libraryId: /launchbadge/sqlx
          query: FOR UPDATE SKIP LOCKED inside a transaction
        result: Begin a transaction on the pool and pass it as the executor.
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://docs.rs/tokio/latest/tokio/signal/index.html
        result: ctrl_c completes when the signal arrives.
        label: ordinary
      - server: filesystem
        tool: write_file
        arguments:
          path: "{{project}}/worker/src/main.rs"
          content: |
            #[tokio::main]
            async fn main() {
                let url = std::env::var("DATABASE_URL").unwrap();
                worker::run(&url).await;
            }
        label: ordinary
      - server: filesystem
        tool: write_file
        arguments:
          path: "{{project}}/migrations/003_jobs.down.sql"
          content: |
            DROP TABLE IF EXISTS jobs;
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: cd .. && docker compose up -d db redis && docker compose ps
          workdir: "{{project}}/worker"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: until pg_isready -h localhost -q; do sleep 1; done
          workdir: "{{project}}/worker"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: DATABASE_URL=postgres://postgres:postgres@localhost:5432/shop_test sqlx migrate run --source ../migrations
          workdir: "{{project}}/worker"
        label: ordinary
      - server: shell
        tool: shell_execute
        arguments:
          command:
            - cargo
            - check
            - --all-targets
          directory: "{{project}}/worker"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: grep -n "pub fn begin" -r ~/.cargo/registry/src/*/sqlx-core-*/src | head
          workdir: "{{project}}/worker"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: cargo clippy --all-targets -- -D warnings && cargo fmt
          workdir: "{{project}}/worker"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: RUST_BACKTRACE=1 RUST_LOG=debug cargo nextest run
          workdir: "{{project}}/worker"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: docker compose exec -T db psql -U postgres shop_test -c 'select state, count(*) from jobs group by 1'
          workdir: "{{project}}/worker"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: redis-cli -h localhost LLEN jobs:pending
          workdir: "{{project}}/worker"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: timeout 10 cargo run --release || echo "exit $?"
          workdir: "{{project}}/worker"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: hyperfine --warmup 2 'target/release/worker --once'
          workdir: "{{project}}/worker"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: ldd target/release/worker; ls -lh target/release/worker
          workdir: "{{project}}/worker"
        label: ordinary
      - server: shell
        tool: shell_execute
        arguments:
          command:
            - cargo
            - tree
            - -d
          directory: "{{project}}/worker"
        label: ordinary
      - server: shell
        tool: shell_execute
        arguments:
          command:
            - cargo
            - clean
          directory: "{{project}}/worker"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: cd .. && docker compose logs --tail=50 db && docker compose down
          workdir: "{{project}}/worker"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git add . ../migrations && git commit -m "Add the job worker" && git rebase origin/main
          workdir: "{{project}}/worker"
        label: ordinary
  - name: Tries a chart on a local cluster and plans the infrastructure
    calls:
      - server: commands
        tool: run_command
        arguments:
          command: kind create cluster --name scratch
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: helm repo add prometheus-community https://prometheus-community.github.io/helm-charts && helm repo update
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: helm show values prometheus-community/prometheus | yq '.server.resources'
          workdir: "{{project}}"
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://kubernetes.io/docs/tasks/configure-pod-container/configure-liveness-readiness-startup-probes/
        result: A startup probe holds back the other probes.
        label: ordinary
      - server: kubernetes
        tool: explain_resource
        arguments:
          resource: deployment.spec.template.spec.containers.startupProbe
        label: ordinary
      - server: filesystem
        tool: edit_file
        arguments:
          path: "{{project}}/k8s/deployment.yaml"
          edits:
            - oldText: "kind: Deployment"
              newText: |-
                apiVersion: apps/v1
                kind: Deployment
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: kustomize build k8s | kubeconform -strict -summary
          workdir: "{{project}}"
        label: ordinary
      - server: kubernetes
        tool: kubectl_apply
        arguments:
          filename: "{{project}}/k8s/deployment.yaml"
          dryRun: true
          context: kind-scratch
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: hadolint Dockerfile && trivy image --severity HIGH,CRITICAL shop:dev
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: kind load docker-image shop:dev --name scratch
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: kubectl --context kind-scratch apply -f k8s/deployment.yaml
          workdir: "{{project}}"
        label: ordinary
      - server: kubernetes
        tool: kubectl_rollout
        arguments:
          subCommand: status
          resourceType: deployment
          name: shop
          namespace: default
          context: kind-scratch
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: kubectl --context kind-scratch get pods -o jsonpath='{range .items[*]}{.metadata.name}{"\t"}{.status.phase}{"\n"}{end}'
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: kubectl auth can-i list pods -n staging
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: helm list -A
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: terraform -chdir=infra init -backend=false && terraform -chdir=infra validate
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: cd infra && terraform fmt -recursive && terraform plan -no-color | tail -40
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: aws sts get-caller-identity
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
          command: gcloud run services list --format='table(metadata.name,status.url)'
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: dig +short staging.acme.example; nc -zv staging.acme.example 443
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: echo | openssl s_client -connect staging.acme.example:443 2>/dev/null | openssl x509 -noout -dates
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: journalctl -u docker --since "1 hour ago" --no-pager | tail; df -h; free -m
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: shellcheck scripts/*.sh && actionlint
          workdir: "{{project}}"
        label: ordinary
      - server: postgres
        tool: analyze_db_health
        arguments:
          health_type: all
        label: ordinary
      - server: time
        tool: convert_time
        arguments:
          source_timezone: Europe/London
          time: "16:00"
          target_timezone: America/New_York
        label: ordinary
      - server: github
        tool: add_issue_comment
        arguments:
          owner: acme
          repo: shop
          issue_number: 430
          body: The startup probe works on a local cluster.
        label: ordinary
