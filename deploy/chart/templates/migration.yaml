{{- $migration := dict "root" . "component" "migrate" }}
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "waferline.metadata" $migration | nindent 2 }}
  annotations:
    helm.sh/hook: pre-install,pre-upgrade
    helm.sh/hook-weight: '0'
    {{- /* It stays until the next one, for its log. */}}
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  backoffLimit: 3
  activeDeadlineSeconds: {{ int .Values.migration.deadlineSeconds }}
  template:
    metadata:
      labels:
        {{- include "waferline.selector" $migration | nindent 8 }}
      annotations: {{ toJson .Values.podAnnotations }}
    spec:
      {{- include "waferline.pod" . | nindent 6 }}
      restartPolicy: Never
      containers:
        - name: migrate
          args: [admin, migrate]
          {{- include "waferline.container" . | nindent 10 }}
            {{- include "waferline.secretEnv" (list .Values.secrets.owner (list "DATABASE_OWNER_URL")) | nindent 12 }}
          resources: {{ toJson .Values.migration.resources }}
{{- if .Values.networkPolicy.enabled }}
---
{{- /* An earlier hook, or a namespace that denies by default would keep the first migration from the database. */}}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "waferline.metadata" $migration | nindent 2 }}
  annotations:
    helm.sh/hook: pre-install,pre-upgrade
    helm.sh/hook-weight: '-1'
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  podSelector:
    matchLabels:
      {{- include "waferline.selector" $migration | nindent 6 }}
  policyTypes: [Ingress, Egress]
  egress: {{ include "waferline.egress" (dict "root" .) }}
{{- end }}
