# Replicas behind the Service "variated", scaled by their use of the CPU.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: variated
spec:
  # No "replicas": the autoscaler owns that number.
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels: {app.kubernetes.io/name: variated}
  template:
    metadata:
      labels: {app.kubernetes.io/name: variated}
    spec:
      # drain-delay, then drain-timeout, and a margin.
      terminationGracePeriodSeconds: 45
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: variated}
      containers:
        - name: variated
          image: variated:1.2.0
          ports:
            - {name: http, containerPort: 8080}
          env:
            # As many as the CPUs requested. With no CPU limit, "auto" would be the whole node.
            - {name: VARIATED_THREADS, value: "2"}
            - {name: VARIATED_MAX_MEMORY, value: 512M}
            # Time for every node to learn that this pod is leaving.
            - {name: VARIATED_DRAIN_DELAY, value: "10"}
            - {name: VARIATED_DRAIN_TIMEOUT, value: "25"}
          resources:
            requests: {cpu: "2", memory: 256Mi}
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
  name: variated
spec:
  selector: {app.kubernetes.io/name: variated}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: variated
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: variated}
  minReplicas: 3
  maxReplicas: 20
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: variated
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: variated}
