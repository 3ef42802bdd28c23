apiVersion: v1
kind: Service
metadata:
  name: rollerspec
spec:
  selector:
    app.kubernetes.io/name: rollerspec
  ports:
    - {name: http, port: 80, targetPort: http}
