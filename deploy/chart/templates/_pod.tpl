{{/* What the pods of the services and of the migration share. It names nothing that the chart creates, as the migration runs before any of that exists. */}}
{{- define "waferline.pod" -}}
automountServiceAccountToken: false
{{- /* A Service called waferline would otherwise set WAFERLINE_PORT. */}}
enableServiceLinks: false
securityContext: {{ toJson .Values.podSecurityContext }}
nodeSelector: {{ toJson .Values.nodeSelector }}
tolerations: {{ toJson .Values.tolerations }}
{{- with .Values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ quote . }}
  {{- end }}
{{- end }}
volumes:
  - name: scratch
    emptyDir: { sizeLimit: {{ quote .Values.scratchSize }} }
  {{- with .Values.caConfigMap }}
  - name: authorities
    configMap: { name: {{ quote . }} }
  {{- end }}
{{- end }}

{{/* It ends within `env`, for the caller to go on. */}}
{{- define "waferline.container" -}}
image: "{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}"
imagePullPolicy: {{ .Values.image.pullPolicy }}
securityContext:
  readOnlyRootFilesystem: true
  allowPrivilegeEscalation: false
  capabilities: { drop: [ALL] }
volumeMounts:
  - { name: scratch, mountPath: /tmp }
  {{- if .Values.caConfigMap }}
  - { name: authorities, mountPath: /etc/waferline, readOnly: true }
  {{- end }}
env:
  {{- include "waferline.secretEnv" (list .Values.secrets.services (list "DATABASE_URL" "S3_ACCESS_KEY" "S3_SECRET_KEY")) | nindent 2 }}
  {{- include "waferline.env" (dict "S3_ENDPOINT" .Values.s3.endpoint "S3_BUCKET" .Values.s3.bucket "S3_REGION" .Values.s3.region) | nindent 2 }}
  {{- if .Values.caConfigMap }}
  - { name: NODE_EXTRA_CA_CERTS, value: /etc/waferline/ca.crt }
  {{- end }}
{{- end }}

{{/* Numbers go through JSON, since Go would print a large one with an exponent. */}}
{{- define "waferline.env" -}}
{{- range $name, $value := . }}
- { name: {{ $name }}, value: {{ ternary $value (toJson $value) (kindIs "string" $value) | quote }} }
{{- end }}
{{- end }}

{{/* Key by key, so that a container gets no more of a Secret than it needs. Takes the Secret's name and the keys. */}}
{{- define "waferline.secretEnv" -}}
{{- range last . }}
- name: {{ . }}
  valueFrom:
    secretKeyRef: { name: {{ first $ | quote }}, key: {{ . }} }
{{- end }}
{{- end }}

{{/* Takes the root and further rules. */}}
{{- define "waferline.egress" -}}
{{- with .root.Values.networkPolicy.egress -}}
{{- $dns := dict "ports" (list (dict "port" 53 "protocol" "UDP") (dict "port" 53 "protocol" "TCP")) -}}
{{ concat (list $dns) . ($.more | default list) | toJson }}
{{- else -}}
[{}]
{{- end }}
{{- end }}
