# Apart from the API's Service, so that a load balancer never exposes the metrics, and workers are scraped too.
apiVersion: v1
kind: Service
metadata:
  {{- include "group-lasso.metadata" (dict "root" . "suffix" "metrics" "labels" (dict "app.kubernetes.io/component" "metrics")) | nindent 2 }}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    {{- include "group-lasso.selectorLabels" . | nindent 4 }}
  ports:
    - {name: management, port: 8081, targetPort: management}
