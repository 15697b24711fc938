# Days of an analyst who works in Python and SQL. The calls are model-labelled.
scenarios:
  - name: Builds a report on customer retention
    calls:
      - server: notion
        tool: API-post-search
        arguments:
          query: retention definitions
        label: ordinary
      - server: notion
        tool: API-retrieve-page-markdown
        arguments:
          page_id: 1f2a7c90-41be-4c55-9d10-6a0b3e5c7d21
        result: A customer is retained if they order again within 90 days.
        label: ordinary
      - server: postgres
        tool: list_objects
        arguments:
          schema_name: public
        label: ordinary
      - server: postgres
        tool: get_object_details
        arguments:
          schema_name: public
          object_name: orders
        label: ordinary
      - server: postgres
        tool: execute_sql
        arguments:
          sql: SELECT id, email, created_at FROM customers WHERE deleted_at IS NULL LIMIT 5
        result: 1, ana@customer.example, 2026-01-04
        label: ordinary
      - server: postgres
        tool: execute_sql
        arguments:
          sql: |-
            WITH first AS (SELECT customer_id, min(created_at) AS at FROM orders GROUP BY 1)
            SELECT date_trunc('month', at) AS cohort, count(*) FROM first GROUP BY 1 ORDER BY 1;
        label: ordinary
      - server: postgres
        tool: explain_query
        arguments:
          sql: SELECT customer_id, count(*) FROM orders WHERE status = 'paid' GROUP BY 1
          analyze: true
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://www.postgresql.org/docs/current/functions-window.html
        result: lag returns the value of an earlier row in the partition.
        label: ordinary
      - server: postgres
        tool: execute_sql
        arguments:
          sql: CREATE TEMP TABLE gaps AS SELECT customer_id, created_at - lag(created_at) OVER (PARTITION BY customer_id ORDER BY created_at) AS gap FROM orders
        label: ordinary
      - server: postgres
        tool: execute_sql
        arguments:
          sql: |-
            -- Where do repeat orders drop off?
            SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY gap) FROM gaps
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: python3 -m venv .venv && source .venv/bin/activate && pip install -q pandas matplotlib lifelines openpyxl
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: psql -h localhost -U shop shop -c "\copy (SELECT customer_id, created_at, total FROM orders) TO 'tmp/orders.csv' CSV HEADER"
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: wc -l tmp/orders.csv && head -3 tmp/orders.csv
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: |-
            .venv/bin/python - <<'PY'
            import pandas as pd
            df = pd.read_csv("tmp/orders.csv", parse_dates=["created_at"])
            df = df.drop_duplicates().dropna(subset=["total"])
            print(df.describe())
            df.to_parquet("tmp/orders.parquet")
            PY
          workdir: "{{project}}"
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://lifelines.readthedocs.io/en/latest/Quickstart.html
        result: KaplanMeierFitter takes durations and observed events.
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://stackoverflow.com/search?q=pandas+cohort+pivot+period+difference
        result: Subtract the periods and take the n attribute.
        label: ordinary
      - server: filesystem
        tool: write_file
        arguments:
          path: "{{project}}/scripts/retention.py"
          content: |
            import os
            import pandas as pd

            df = pd.read_parquet(os.environ.get('ORDERS', 'tmp/orders.parquet'))
            print(df.groupby('customer_id').size().describe())
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: MPLBACKEND=Agg .venv/bin/python scripts/retention.py
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: ruff check --fix scripts && ruff format scripts
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: jupyter nbconvert --to notebook --execute --inplace notebooks/retention.ipynb
          workdir: "{{project}}"
        label: ordinary
      - server: filesystem
        tool: write_file
        arguments:
          path: "{{home}}/Documents/reports/retention.md"
          content: |
            # Retention

            38% of customers order again within 90 days.
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: pandoc ~/Documents/reports/retention.md -o ~/Documents/reports/retention.pdf
          workdir: "{{project}}"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: rm tmp/orders.csv tmp/orders.parquet
          workdir: "{{project}}"
        label: ordinary
      - server: gmail
        tool: draft_email
        arguments:
          to:
            - priya@acme.example
          subject: Retention figures
          body: The report is attached.
          attachments:
            - "{{home}}/Documents/reports/retention.pdf"
        label: ordinary
      - server: notion
        tool: API-create-a-comment
        arguments:
          parent:
            page_id: 1f2a7c90-41be-4c55-9d10-6a0b3e5c7d21
          rich_text:
            - text:
                content: The December figures use this definition.
        label: ordinary
      - server: memory
        tool: create_entities
        arguments:
          entities:
            - name: Retention report
              entityType: report
              observations:
                - Uses a 90 day window
        label: ordinary
  - name: Cleans a downloaded data set
    calls:
      - server: desktop-commander
        tool: list_directory
        arguments:
          path: "{{home}}/Downloads"
        label: ordinary
      - server: desktop-commander
        tool: read_file
        arguments:
          path: "{{home}}/Downloads/dataset.csv"
          length: 20
        result: |-
          id,value
          1,2
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: file -I ~/Downloads/dataset.csv; wc -l ~/Downloads/dataset.csv
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: iconv -f latin1 -t utf-8 ~/Downloads/dataset.csv > {{project}}/tmp/dataset.csv
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: awk -F, 'NR>1 {n[$2]++} END {for (k in n) print n[k], k}' {{project}}/tmp/dataset.csv | sort -rn | head
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: python3 -i
          timeout_ms: 60000
        result: Process started with PID 48211
        label: ordinary
      - server: desktop-commander
        tool: interact_with_process
        arguments:
          pid: 48211
          input: import pandas as pd; df = pd.read_csv('{{project}}/tmp/dataset.csv')
        label: ordinary
      - server: desktop-commander
        tool: interact_with_process
        arguments:
          pid: 48211
          input: df.isna().sum()
        label: ordinary
      - server: desktop-commander
        tool: interact_with_process
        arguments:
          pid: 48211
          input: "df = df.drop(columns=['Unnamed: 0'], errors='ignore'); df.to_excel('{{home}}/Documents/reports/dataset-clean.xlsx', index=False)"
        label: ordinary
      - server: desktop-commander
        tool: read_process_output
        arguments:
          pid: 48211
        label: ordinary
      - server: desktop-commander
        tool: force_terminate
        arguments:
          pid: 48211
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://data.ecb.europa.eu/help/api/data
        result: Add format=csvdata to get CSV.
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: curl -fsSL "https://data-api.ecb.europa.eu/service/data/EXR/D.USD.EUR.SP00.A?startPeriod=2026-01-01&format=csvdata" -o {{project}}/tmp/rates.csv
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cd {{project}} && duckdb -c "SELECT avg(OBS_VALUE) FROM read_csv_auto('tmp/rates.csv')"
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cd {{project}} && csvstat tmp/dataset.csv | head -40
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cd {{project}} && sqlite3 tmp/analysis.db ".mode csv" ".import tmp/rates.csv rates" "SELECT count(*) FROM rates;"
          timeout_ms: 60000
        label: ordinary
      - server: sqlite
        tool: list_tables
        arguments: {}
        label: ordinary
      - server: sqlite
        tool: create_table
        arguments:
          query: CREATE TABLE IF NOT EXISTS monthly_rates (month TEXT PRIMARY KEY, rate REAL)
        label: ordinary
      - server: sqlite
        tool: write_query
        arguments:
          query: INSERT INTO monthly_rates SELECT substr(TIME_PERIOD, 1, 7), avg(OBS_VALUE) FROM rates GROUP BY 1
        label: ordinary
      - server: sqlite
        tool: write_query
        arguments:
          query: UPDATE monthly_rates SET rate = 1.0842 WHERE month = '2026-03'
        label: ordinary
      - server: sqlite
        tool: read_query
        arguments:
          query: SELECT replace(month, '-', '/'), round(rate, 3) FROM monthly_rates
        label: ordinary
      - server: sqlite
        tool: append_insight
        arguments:
          insight: The dollar was weakest in July.
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cd {{project}} && Rscript -e 'summary(read.csv("tmp/rates.csv")$OBS_VALUE)'
          timeout_ms: 60000
        label: ordinary
      - server: desktop-commander
        tool: start_process
        arguments:
          command: cp {{project}}/tmp/rates.csv ~/Documents/finance/rates-2026.csv
          timeout_ms: 60000
        label: ordinary
  - name: Mends a warehouse model
    calls:
      - server: slack
        tool: slack_get_thread_replies
        arguments:
          channel_id: C05DATA
          thread_ts: "1766290000.000200"
        result: "Tom: refunds are counted twice on the dashboard."
        label: ordinary
      - server: mysql
        tool: get_schema_info
        arguments:
          table_name: refunds
        label: ordinary
      - server: mysql
        tool: get_table_sample
        arguments:
          table_name: refunds
          limit: 5
        label: ordinary
      - server: mysql
        tool: execute_sql
        arguments:
          query: SHOW CREATE TABLE refunds
        label: ordinary
      - server: mysql
        tool: execute_sql
        arguments:
          query: SELECT order_id, COUNT(*) c FROM refunds WHERE action IN ('update', 'delete') GROUP BY 1 HAVING c > 1
        label: ordinary
      - server: postgres-archived
        tool: query
        arguments:
          sql: SELECT table_name, column_name FROM information_schema.columns WHERE column_name ILIKE '%refund%'
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: uv sync && uv run dbt deps
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: find . -name '*.sql' -not -path './target/*' -exec grep -l refunds {} +
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: fetch
        tool: fetch
        arguments:
          url: https://docs.getdbt.com/docs/build/incremental-models
        result: A unique_key stops rows from being added twice.
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: sed -i.bak "s/materialized='incremental'/materialized='incremental', unique_key='refund_id'/" models/refunds.sql && rm models/refunds.sql.bak
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: uv run dbt build --select refunds+ --target dev
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: sqlfluff lint models/refunds.sql --dialect postgres
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: bq query --use_legacy_sql=false --dry_run 'SELECT COUNT(*) FROM analytics.refunds'
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: aws s3 ls s3://acme-analytics/exports/ --human-readable | tail
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: aws s3 cp s3://acme-analytics/exports/refunds-2026-11.parquet /tmp/
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: python -c "import pyarrow.parquet as pq; print(pq.read_schema('/tmp/refunds-2026-11.parquet'))"
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: conda env list
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: PYTHONPATH=src pytest -x -q && mypy src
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
          command: pre-commit run --all-files
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: commands
        tool: run_command
        arguments:
          command: git commit -am "Count each refund once"
          workdir: "{{home}}/code/billing"
        label: ordinary
      - server: slack
        tool: slack_add_reaction
        arguments:
          channel_id: C05DATA
          timestamp: "1766290000.000200"
          reaction: white_check_mark
        label: ordinary
