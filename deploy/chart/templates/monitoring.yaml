{{- if .Values.serviceMonitor.enabled }}
{{- $operations := dict "root" . "component" "operations" }}
apiVersion: v1
kind: Service
metadata:
  {{- include "waferline.metadata" $operations | nindent 2 }}
spec:
  clusterIP: None
  {{- /* A pod's metrics matter most when it is not ready. */}}
  publishNotReadyAddresses: true
  selector:
    {{- include "waferline.release" . | nindent 4 }}
  ports:
    - { name: operations, port: 9464, targetPort: operations }
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- $metadata := include "waferline.metadata" $operations | fromYaml }}
  {{- mergeOverwrite $metadata (dict "labels" .Values.serviceMonitor.labels) | toYaml | nindent 2 }}
spec:
  selector:
    matchLabels:
      {{- include "waferline.selector" $operations | nindent 6 }}
  endpoints:
    - { port: operations, path: /metrics, interval: {{ .Values.serviceMonitor.interval }} }
{{- end }}
