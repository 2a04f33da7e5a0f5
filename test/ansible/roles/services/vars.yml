inventory_hostname: metrics1.example.org
metrics_version: 2.45.0
metrics_dir: /etc/prometheus
metrics_umask: 0027
metrics_memory: 1.5G
metrics_flags: { storage.tsdb.retention.time: 30d, web.enable-lifecycle, enable-feature: [a, b] }
metrics_environment: { GOMAXPROCS: 2, GREETING: "it's on" }
metrics_global: { scrape_interval: 15s, evaluation_interval: 15s }
metrics_labels: { host: "{{ inventory_hostname.split('.') | first }}", replica: "1", paged: "yes" }
metrics_scrapes:
  - job_name: node
    file_sd_configs:
      - files: ["{{ metrics_dir }}/file_sd/*.yml"]
    relabel_configs:
      - { source_labels: [__address__], regex: '(.*):\d+', replacement: "${1}", target_label: instance }
  - job_name: self
    honor_labels: yes
    static_configs:
      - targets: ["{{ inventory_hostname }}:9090"]
metrics_rules:
  - alert: Down
    expr: 'up{job=~"node|self"} == 0 and on (instance) (time() - node_boot_time_seconds{job="node"}) > 600'
    for: 5m
    annotations:
      summary: !unsafe "{{ $labels.instance }} is down"
      description: "{% raw %}{{ $labels.instance }} of job {{ $labels.job }} has been down for more than five minutes.\nLook at it.{% endraw %}"
