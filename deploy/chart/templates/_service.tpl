{{/* A replicated service with its budget, autoscaler and network policy. Takes the root, a component, its args, its values, and any settings that those may override. */}}
{{- define "waferline.service" -}}
{{- $root := .root }}
{{- $all := .root.Values }}
{{- $own := .values }}
{{- $isGateway := eq .component "gateway" }}
{{- $scaling := ternary "cpu" $all.autoscaling.mode (and $isGateway (eq $all.autoscaling.mode "keda")) }}
{{- $delay := $own.drainDelaySeconds | default 0 }}
{{- if gt (int $own.minReplicas) (int $own.maxReplicas) }}
{{- fail (printf "%s: minReplicas is above maxReplicas" .component) }}
{{- end }}
{{- if and (eq (int $own.minReplicas) 0) (ne $scaling "keda") }}
{{- fail (printf "%s: only autoscaling.mode keda can start a pool from zero" .component) }}
{{- end }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "waferline.metadata" . | nindent 2 }}
spec:
  {{- if eq $scaling "none" }}
  replicas: {{ $own.minReplicas }}
  {{- end }}
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 25% }
  selector:
    matchLabels:
      {{- include "waferline.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "waferline.selector" . | nindent 8 }}
      annotations: {{ toJson $all.podAnnotations }}
    spec:
      {{- include "waferline.pod" $root | nindent 6 }}
      terminationGracePeriodSeconds: {{ add $delay $own.drainSeconds 5 }}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "waferline.selector" . | nindent 14 }}
      containers:
        - name: {{ .component }}
          args: {{ toJson .args }}
          {{- include "waferline.container" $root | nindent 10 }}
            {{- if $all.redis }}
            {{- include "waferline.secretEnv" (list $all.secrets.services (list "REDIS_URL")) | nindent 12 }}
            {{- end }}
            {{- $operations := dict "WAFERLINE_OPS_HOST" "0.0.0.0" "WAFERLINE_OPS_PORT" 9464 "WAFERLINE_DRAIN_DELAY_SECONDS" $delay "WAFERLINE_DRAIN_SECONDS" $own.drainSeconds }}
            {{- include "waferline.env" (mergeOverwrite $operations (.settings | default dict) $all.settings ($own.settings | default dict)) | nindent 12 }}
          ports:
            {{- if $isGateway }}
            - { name: http, containerPort: 4280 }
            {{- end }}
            - { name: operations, containerPort: 9464 }
          startupProbe:
            httpGet: { path: /livez, port: operations }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /livez, port: operations }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: operations }
            periodSeconds: 5
            timeoutSeconds: 5
          resources: {{ toJson $own.resources }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "waferline.metadata" . | nindent 2 }}
spec:
  maxUnavailable: 1
  {{- /* Or an outage of the database would hold up the draining of nodes. */}}
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "waferline.selector" . | nindent 6 }}
{{- if ne $scaling "none" }}
---
{{ include (printf "waferline.scaling.%s" $scaling) . }}
{{- end }}
{{- with $all.networkPolicy }}
{{- if .enabled }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "waferline.metadata" $ | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "waferline.selector" $ | nindent 6 }}
  policyTypes: [Ingress, Egress]
  {{- $rules := list }}
  {{- if $isGateway }}
  {{- $rules = append $rules (dict "from" .clients "ports" (list (dict "port" "http"))) }}
  {{- end }}
  {{- if .monitoring }}
  {{- $rules = append $rules (dict "from" .monitoring "ports" (list (dict "port" "operations"))) }}
  {{- end }}
  ingress: {{ toJson $rules }}
  egress: {{ include "waferline.egress" (dict "root" $root "more" (ternary .gatewayEgress list $isGateway)) }}
{{- end }}
{{- end }}
{{- end }}
