# For a Prometheus in the cluster, with the secret sluice-token mounted at /run/secrets/sluice.
rule_files: [alerts.yml]

scrape_configs:
  - job_name: sluice
    scrape_interval: 5s
    authorization: {credentials_file: /run/secrets/sluice/token}
    kubernetes_sd_configs:
      - role: pod
        selectors:
          - {role: pod, label: app.kubernetes.io/name=sluice}
    relabel_configs:
      - {source_labels: [__meta_kubernetes_pod_container_port_name], regex: http, action: keep}
      - source_labels: [__meta_kubernetes_pod_label_app_kubernetes_io_component]
        target_label: job
        replacement: sluice-$1
      - {source_labels: [__meta_kubernetes_namespace], target_label: namespace}
      - {source_labels: [__meta_kubernetes_pod_name], target_label: instance}
