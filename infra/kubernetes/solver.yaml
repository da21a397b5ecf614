# Solvers keep nothing on disk. They share the studies, and any of them answers for any study.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: sluice-solver
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: solver}
  template:
    metadata:
      labels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: solver}
    spec:
      automountServiceAccountToken: false
      # The pause before stopping, and the 20 s that Sluice allows itself to hand its studies over.
      terminationGracePeriodSeconds: 35
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: solver
          image: sluice:0.1.0
          args: [solver, --kafka-config, /kafka/client.properties, --host, 0.0.0.0, --port, "8080"]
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
          readinessProbe:
            httpGet: {path: /health, port: http}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /health, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          lifecycle:
            # Keeps answering until the Service has stopped sending requests here.
            preStop:
              exec: {command: [sleep, "5"]}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: kafka, mountPath: /kafka, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: kafka, secret: {secretName: sluice-kafka}}
        - {name: tmp, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata:
  name: sluice-solver
spec:
  selector: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: solver}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: sluice-solver
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: sluice, app.kubernetes.io/component: solver}
