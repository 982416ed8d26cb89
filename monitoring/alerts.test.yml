rule_files:
  - alerts.yml

tests:
  - name: a registry outage raises its own alert, and not the general one
    interval: 1m
    input_series:
      - { series: 'shortlist_ready{instance="a"}', values: 0x10 }
      - { series: 'shortlist_registry_waiting{instance="a"}', values: 1x10 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 8m
        exp_samples:
          - { labels: '{alertname="ShortlistWaitingForRegistry"}', value: 1 }

  - name: a concern raises its own alert once it has lasted, and a paused market raises none
    interval: 1m
    input_series:
      - { series: 'shortlist_attention{instance="a", concern="losing_passes"}', values: 2x30 }
      - { series: 'shortlist_attention{instance="b", concern="losing_passes"}', values: 1x30 }
      - { series: 'shortlist_attention{instance="a", concern="unknown_settings"}', values: 1x5 0x25 }
      - { series: 'shortlist_attention{instance="b", concern="unknown_settings"}', values: 1x30 }
      - { series: 'shortlist_attention{instance="a", concern="paused"}', values: 1x30 }
    promql_expr_test:
      - expr: count by (alertname, instance) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples:
          - { labels: '{alertname="ShortlistLosingPasses"}', value: 1 }
          - { labels: '{alertname="ShortlistUnknownSettings", instance="b"}', value: 1 }

  - name: each other fault raises its alert
    interval: 1m
    input_series:
      - { series: 'up{job="shortlist", instance="a"}', values: 0x20 }
      - { series: 'shortlist_ready{instance="b"}', values: 0x20 }
      - { series: 'shortlist_overdue_seconds{instance="b"}', values: 0+60x20 }
      - { series: 'shortlist_solve_failures_total{instance="b"}', values: 0+1x20 }
      - { series: 'shortlist_dead_letters_total{instance="b", reason="not-avro"}', values: 0x9 1x10 }
      - { series: 'jvm_memory_used_bytes{job="shortlist", instance="b", area="heap"}', values: 90x20 }
      - { series: 'jvm_memory_max_bytes{job="shortlist", instance="b", area="heap"}', values: 100x20 }
    promql_expr_test:
      - expr: count(ALERTS{alertstate="firing"})
        eval_time: 18m
        exp_samples:
          - { labels: "{}", value: 6 }
