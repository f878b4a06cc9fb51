{{- with .Values.monitoring.dashboard }}
{{- if .enabled }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "group-lasso.metadata" (dict "root" $ "suffix" "dashboard" "labels" .labels) | nindent 2 }}
data:
  group-lasso.json: |
    {{- $.Files.Get "monitoring/dashboard.json" | nindent 4 }}
{{- end }}
{{- end }}
