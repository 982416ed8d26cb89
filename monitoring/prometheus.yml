global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: shortlist
    # List every instance: each reports only the markets that it hosts.
    static_configs:
      - targets: ["shortlist:8080"]
    # With http-token set, add:
    # authorization:
    #   credentials_file: /run/secrets/shortlist-token
