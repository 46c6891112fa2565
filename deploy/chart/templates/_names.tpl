{{/* Short enough for a pool's name and the prefix of KEDA's autoscaler to fit in 63 characters. */}}
{{- define "waferline.name" -}}
{{- ternary .Release.Name (printf "%s-waferline" .Release.Name) (contains "waferline" .Release.Name) | trunc 37 | trimSuffix "-" -}}
{{- end }}

{{- define "waferline.release" -}}
app.kubernetes.io/name: waferline
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{/* This and the next take the root and a component. */}}
{{- define "waferline.selector" -}}
{{ include "waferline.release" .root }}
app.kubernetes.io/component: {{ .component }}
{{- end }}

{{- define "waferline.metadata" -}}
name: {{ include "waferline.name" .root }}-{{ .component }}
namespace: {{ .root.Release.Namespace | quote }}
labels:
  {{- include "waferline.selector" . | nindent 2 }}
  app.kubernetes.io/version: {{ .root.Chart.AppVersion | quote }}
  app.kubernetes.io/managed-by: {{ .root.Release.Service }}
{{- end }}
