{{- $site := dict }}
{{- if .Values.ingress.enabled }}
{{- /* Or all callers would have the controller's address, and be throttled as one. */}}
{{- $_ := set $site "WAFERLINE_TRUST_PROXY" 1 }}
{{- if .Values.ingress.tlsSecret }}
{{- $_ := set $site "WAFERLINE_PUBLIC_URL" (printf "https://%s" .Values.ingress.host) }}
{{- end }}
{{- end }}
{{- $gateway := dict "root" . "component" "gateway" "settings" $site "values" .Values.gateway "args" (list "run" "api" "--host" "0.0.0.0" "--port" "4280") }}
{{ include "waferline.service" $gateway }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "waferline.metadata" $gateway | nindent 2 }}
spec:
  selector:
    {{- include "waferline.selector" $gateway | nindent 4 }}
  ports:
    - { name: http, port: 80, targetPort: http }
{{- with .Values.ingress }}
{{- if .enabled }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "waferline.metadata" $gateway | nindent 2 }}
  annotations: {{ toJson .annotations }}
spec:
  {{- with .className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- if .tlsSecret }}
  tls:
    - { hosts: [{{ quote .host }}], secretName: {{ quote .tlsSecret }} }
  {{- end }}
  rules:
    - host: {{ required "ingress.enabled needs ingress.host" .host | quote }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ include "waferline.name" $ }}-gateway
                port: { name: http }
{{- end }}
{{- end }}
