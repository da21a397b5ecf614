# The evaluators of one simulator. For your own, build an image FROM sluice that holds it and its study file.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: sluice-evaluator
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: evaluator}
  template:
    metadata:
      labels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: evaluator}
    spec:
      automountServiceAccountToken: false
      # Gives the pod a first process that collects a simulator's orphans.
      shareProcessNamespace: true
      # Sluice allows itself 20 s to stop. Unfinished work goes to another evaluator.
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: evaluator
          image: sluice:0.1.0
          args:
            [evaluator, /study/study.yaml, --kafka-config, /kafka/client.properties, --workers, "2", --host, 0.0.0.0, --port, "8080"]
          env:
            - name: SLUICE_TOKEN
              valueFrom:
                secretKeyRef: {name: sluice-token, key: token}
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /health, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            requests: {cpu: "2", memory: 768Mi}
            limits: {memory: 768Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: study, mountPath: /study, readOnly: true}
            - {name: kafka, mountPath: /kafka, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: study, configMap: {name: sluice-study}}
        - {name: kafka, secret: {secretName: sluice-kafka}}
        - {name: tmp, emptyDir: {}}
---
# The metric comes from prometheus-adapter, with ../prometheus/adapter-values.yml.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: sluice-evaluator
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: sluice-evaluator}
  minReplicas: 1
  # The study's parallelism over the workers of one pod.
  maxReplicas: 8
  metrics:
    - type: External
      external:
        metric:
          name: sluice_backlog_evaluations
          selector:
            matchLabels: {simulator: inventory}
        # Four open evaluations for each worker keep it busy.
        target: {type: AverageValue, averageValue: "8"}
  behavior:
    scaleDown: {stabilizationWindowSeconds: 120}
