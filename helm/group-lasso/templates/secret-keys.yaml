{{- if and .Values.auth.keyNames (not .Values.auth.existingSecret) }}
{{- $installed := lookup "v1" "Secret" .Release.Namespace (include "group-lasso.keySecret" .) | default dict }}
apiVersion: v1
kind: Secret
metadata:
  {{- include "group-lasso.metadata" (dict "root" . "suffix" "keys") | nindent 2 }}
  annotations:
    # Like the data that they open, the keys outlive the release.
    helm.sh/resource-policy: keep
type: Opaque
data:
  {{- range .Values.auth.keyNames }}
  {{ quote . }}: {{ dig "data" . "" $installed | default (randAlphaNum 40 | b64enc) | quote }}
  {{- end }}
{{- end }}
