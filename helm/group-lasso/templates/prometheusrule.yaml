{{- with .Values.monitoring.prometheusRule }}
{{- if .enabled }}
{{- $release := printf "job=%q, namespace=%q" (include "group-lasso.fullname" $) $.Release.Namespace }}
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  {{- include "group-lasso.metadata" (dict "root" $ "labels" .labels) | nindent 2 }}
spec:
  {{- $.Files.Get "monitoring/alerts.yaml" | replace "job=\"group-lasso\"" $release | fromYaml | toYaml | nindent 2 }}
{{- end }}
{{- end }}
