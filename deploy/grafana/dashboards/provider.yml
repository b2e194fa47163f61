apiVersion: 1
providers:
  - {name: Wallflux, type: file, options: {path: /etc/grafana/provisioning/dashboards}}
