# Each replica is scraped by itself. The file holds a key from: gatekeeper key prometheus --role monitor
global:
  scrape_interval: 15s
  evaluation_interval: 15s
rule_files: [prometheus-rules.yaml]
scrape_configs:
  - job_name: gatekeeper
    authorization: { credentials_file: gatekeeper.key }
    static_configs:
      - targets: ["gatekeeper-1:8080", "gatekeeper-2:8080"]
