apiVersion: 1
providers:
  - name: Shortlist
    type: file
    options:
      path: /var/lib/grafana/dashboards
