# A daemon on every node. The Service "variated-local" sends each client to its own node's, so that
# no value crosses the network.
apiVersion: apps/v1
kind: DaemonSet
metadata:
  name: variated-local
spec:
  # A node has no other daemon to fall back on, so the new one starts before the old one stops.
  updateStrategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 25%}
  selector:
    matchLabels: {app.kubernetes.io/name: variated-local}
  template:
    metadata:
      labels: {app.kubernetes.io/name: variated-local}
    spec:
      # drain-delay, then drain-timeout, and a margin.
      terminationGracePeriodSeconds: 45
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: variated
          image: variated:1.2.0
          ports:
            - {name: http, containerPort: 8080}
          env:
            - {name: VARIATED_MAX_MEMORY, value: 512M}
            # Time for every node to learn that this pod is leaving.
            - {name: VARIATED_DRAIN_DELAY, value: "10"}
            - {name: VARIATED_DRAIN_TIMEOUT, value: "25"}
          resources:
            # Little is reserved: it works while the clients on its node wait for it.
            requests: {cpu: 250m, memory: 256Mi}
            limits: {memory: 1536Mi}
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 3
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 3
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
---
apiVersion: v1
kind: Service
metadata:
  name: variated-local
spec:
  internalTrafficPolicy: Local
  selector: {app.kubernetes.io/name: variated-local}
  ports:
    - {name: http, port: 8080, targetPort: http}
