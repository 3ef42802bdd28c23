apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: rollerspec
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: rollerspec
