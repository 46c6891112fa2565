{{/* Both take what waferline.service does. */}}
{{- define "waferline.scaling.cpu" -}}
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "waferline.metadata" . | nindent 2 }}
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: {{ include "waferline.name" .root }}-{{ .component }}
  minReplicas: {{ .values.minReplicas }}
  maxReplicas: {{ .values.maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: {{ .root.Values.autoscaling.cpuPercent }} }
{{- end }}

{{- define "waferline.scaling.keda" -}}
{{- if not .root.Values.serviceMonitor.enabled }}
{{- fail "autoscaling.mode keda needs serviceMonitor.enabled" }}
{{- end -}}
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  {{- include "waferline.metadata" . | nindent 2 }}
spec:
  scaleTargetRef:
    name: {{ include "waferline.name" .root }}-{{ .component }}
  minReplicaCount: {{ .values.minReplicas }}
  maxReplicaCount: {{ .values.maxReplicas }}
  pollingInterval: 15
  {{- /* While the backlog is not known, work must go on. */}}
  fallback: { failureThreshold: 3, replicas: {{ max 1 .values.minReplicas }} }
  triggers:
    - type: prometheus
      metadata:
        serverAddress: {{ required "autoscaling.mode keda needs autoscaling.prometheusUrl" .root.Values.autoscaling.prometheusUrl | quote }}
        {{- /* Each gateway reports the whole backlog. Running tasks count, so that a busy pool is not scaled to zero. */}}
        query: >-
          sum(max by (kind, state) (waferline_tasks{namespace="{{ .root.Release.Namespace }}",
          service="{{ include "waferline.name" .root }}-operations",
          kind=~"{{ join "|" .values.queues }}", state=~"waiting|running"}))
        threshold: {{ quote .values.tasksPerReplica }}
        ignoreNullValues: 'false'
{{- end }}
