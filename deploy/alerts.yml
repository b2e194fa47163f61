# docs/operations.md says what to do about each.
groups:
  - name: wallflux
    rules:
      - alert: WallfluxServiceDown
        expr: up{job="wallflux"} == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.instance }} does not answer"}
      - alert: WallfluxTopologyStopped
        expr: wallflux_topology_running == 0
        for: 15m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.instance }} has not processed for 15 minutes"}
      - alert: WallfluxLagGrowing
        expr: (wallflux_lag > 1000 and deriv(wallflux_lag[15m]) > 0) or wallflux_dashboard_lag > 10000
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.instance }} is falling behind"}
      - alert: WallfluxNoReadings
        expr: sum(rate(wallflux_readings_accepted_total[30m])) == 0 and sum(rate(wallflux_readings_accepted_total[1d])) > 0
        for: 30m
        labels: {severity: warning}
        annotations: {summary: "Readings have stopped arriving"}
      - alert: WallfluxManyRejected
        expr: sum(rate(wallflux_rejected_total[15m])) > 0.05 * sum(rate(wallflux_readings_accepted_total[15m]))
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "More than 5 % of readings are rejected"}
      - alert: WallfluxFitsFailing
        expr: sum(rate(wallflux_fit_failures_total[30m])) > 0.01 * sum(rate(wallflux_fit_seconds_count[30m]))
        for: 30m
        labels: {severity: warning}
        annotations: {summary: "More than 1 % of fits fail"}
      - alert: WallfluxThreadsFailing
        expr: increase(wallflux_stream_threads_replaced_total[15m]) > 3
        for: 1m
        labels: {severity: warning}
        annotations: {summary: "The stream thread of {{ $labels.instance }} keeps failing"}
      - alert: WallfluxChangelogUnderReplicated
        expr: wallflux_changelogs_underreplicated > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "The state of {{ $labels.instance }} has too few replicas in Kafka"}
      - alert: WallfluxDeliveryFailing
        expr: wallflux_notify_failing_seconds > 900
        for: 1m
        labels: {severity: warning}
        annotations: {summary: "Nothing has reached the destination {{ $labels.destination }} for 15 minutes"}
      - alert: WallfluxNotificationAbandoned
        expr: increase(wallflux_notifications_total{outcome="abandoned"}[1h]) > 0
        labels: {severity: warning}
        annotations: {summary: "The destination {{ $labels.destination }} refused a message for good"}
