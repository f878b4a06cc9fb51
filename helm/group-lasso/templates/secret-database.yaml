{{- with .Values.postgresql.password }}
apiVersion: v1
kind: Secret
metadata:
  {{- include "group-lasso.metadata" (dict "root" $ "suffix" "database") | nindent 2 }}
type: Opaque
data:
  {{ quote $.Values.postgresql.existingSecretKey }}: {{ b64enc . | quote }}
{{- end }}
