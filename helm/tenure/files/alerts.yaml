groups:
  - name: tenure-operator
    rules:
      - alert: TenureNoLeader
        expr: absent(tenure_operator_leader == 1)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No operator leads, so changes to tenants and agents wait. Calls go on.
      - alert: TenureRegistryDown
        expr: tenure_operator_registry_up == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: The operator cannot reach PostgreSQL.
      - alert: TenureSharedRuntimeDown
        expr: tenure_operator_shared_runtime_up == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: The shared LangFlow does not answer, so calls to shared agents fail.
      - alert: TenureResourcesStalled
        expr: max by (kind) (tenure_resources{phase="Stalled"}) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} of kind {{ $labels.kind }} are stalled. Their conditions say what to change."
      - alert: TenureResourcesPending
        expr: max by (kind, phase) (tenure_resources{phase=~"Pending|Terminating"}) > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "For an hour, some of kind {{ $labels.kind }} have been {{ $labels.phase }}."
  - name: tenure-gateway
    rules:
      - alert: TenureGatewayDown
        expr: absent(tenure_gateway_open_runs)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No gateway is being scraped. If none runs, every call fails.
      - alert: TenureRunsFailing
        expr: >-
          sum(rate(tenure_gateway_run_duration_seconds_count{outcome=~"failed|timed_out|unavailable"}[5m]))
          / sum(rate(tenure_gateway_run_duration_seconds_count[5m])) > 0.1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of runs fail."
      - alert: TenureRuntimeDatabaseLocked
        expr: sum(increase(tenure_gateway_run_failures_total{kind="database_locked"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Runs fail because a LangFlow's SQLite is locked. Give that runtime a PostgreSQL database.
      - alert: TenureUsageBacklog
        expr: tenure_gateway_unmetered_runs - tenure_gateway_open_runs > 1000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The usage of {{ $value }} runs waits in {{ $labels.pod }}, and is lost if that pod is killed."
      - alert: TenureRedisDown
        expr: tenure_gateway_redis_up == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.pod }} cannot reach Redis, and counts rate limits on its own."
      - alert: TenureMailLate
        expr: max(tenure_api_mail_oldest_seconds) > 600
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "A mail has waited {{ $value | humanizeDuration }} for the SMTP server."
      - alert: TenureJobLate
        expr: min by (name) (tenure_job_late_seconds) > 600
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The job {{ $labels.name }} was due {{ $value | humanizeDuration }} ago, and has not finished."
      - alert: TenureJobFailing
        expr: min by (name) (tenure_job_last_run_failed) == 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The job {{ $labels.name }} keeps failing. `tenure job list` shows why."
