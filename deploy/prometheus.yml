global:
  scrape_interval: 15s
rule_files: [alerts.yml]
scrape_configs:
  - job_name: wallflux
    metrics_path: /q/metrics
    authorization:
      credentials_file: /tmp/read-token
    static_configs:
      - targets: ["ingest:8080", "preprocess:8080", "inference:8080", "design:8080", "dashboard:8080", "notify:8080"]
