apiVersion: apps/v1
kind: Deployment
metadata:
  name: rollerspec
spec:
  # The autoscaler sets the number of replicas, from three up. A number here would reset it on every apply.
  selector:
    matchLabels:
      app.kubernetes.io/name: rollerspec
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: rollerspec
      # Prometheus must send a key, as its bearer token.
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8000"
    spec:
      # The pause before stopping, and then the longest that a file check may take.
      terminationGracePeriodSeconds: 195
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: rollerspec
      containers:
        - name: rollerspec
          image: rollerspec:2.0.0
          args: [serve, --host, 0.0.0.0, --no-migrate]
          ports:
            - {name: http, containerPort: 8000}
          # The secret must hold keys, or the service does not start.
          envFrom:
            - secretRef:
                name: rollerspec
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            # One worker with answers on their way, and its four helpers at their caps. There is no CPU limit: it
            # would throttle the event loop along with the helpers, whatever their priority.
            limits: {memory: 3584Mi}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 30
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          lifecycle:
            # Lets the pod leave the service's endpoints before it stops listening.
            preStop:
              exec:
                command: [sleep, "5"]
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: 4Gi}
