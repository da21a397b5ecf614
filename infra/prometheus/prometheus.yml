# For the Compose stack, in which a service's name resolves to each of its containers.
global:
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: sluice-solver
    authorization: {credentials_file: /run/secrets/sluice_token}
    dns_sd_configs:
      - {names: [solver], type: A, port: 8080, refresh_interval: 5s}
  - job_name: sluice-evaluator
    authorization: {credentials_file: /run/secrets/sluice_token}
    dns_sd_configs:
      - {names: [evaluator], type: A, port: 8080, refresh_interval: 5s}
