groups:
  - name: gatekeeper
    rules:
      - alert: GatekeeperDown
        expr: up{job="gatekeeper"} == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} does not answer."

      - alert: GatekeeperCannotRecord
        expr: sum by (instance) (increase(gatekeeper_calls_total{verdict="audit_unavailable"}[5m])) > 0
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} refuses calls, because a store is out of reach."

      - alert: GatekeeperPolicyBroken
        expr: gatekeeper_policy_broken == 1
        labels: { severity: critical }
        annotations:
          summary: "The last edit of the policy is not in force on {{ $labels.instance }}."

      - alert: GatekeeperServerDown
        expr: max by (server) (gatekeeper_upstream_up) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.server }} is down for every replica."

      - alert: GatekeeperBreakerOpen
        expr: max by (server) (gatekeeper_breaker_state) > 0
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: "The circuit breaker of {{ $labels.server }} is not closed."

      - alert: GatekeeperErrorRate
        expr: |
          sum by (server) (rate(gatekeeper_failures_total{reason=~"timeout|upstream|tool_error"}[5m]))
            / sum by (server) (rate(gatekeeper_calls_total[5m])) > 0.25
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $value | humanizePercentage }} of the calls to {{ $labels.server }} fail."

      - alert: GatekeeperSlowCalls
        expr: histogram_quantile(0.95, sum by (server, le) (rate(gatekeeper_call_duration_seconds_bucket[5m]))) > 30
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "One call in twenty to {{ $labels.server }} takes over 30 s."

      - alert: GatekeeperRefusals
        expr: sum by (server) (increase(gatekeeper_failures_total{reason=~"refused|validation"}[5m])) > 20
        labels: { severity: warning }
        annotations:
          summary: "Many calls to {{ $labels.server }} are refused."

      - alert: GatekeeperToolChanged
        expr: max by (server) (gatekeeper_tools_changed) > 0
        labels: { severity: warning }
        annotations:
          summary: "Tools of {{ $labels.server }} differ from their pins."

      - alert: GatekeeperApprovalWaiting
        expr: max(gatekeeper_approvals_waiting) > 0
        for: 10m
        labels: { severity: info }
        annotations:
          summary: Calls have been waiting for a person for ten minutes.
