# A site with an ingress, a private authority, closed egress, and workers that scale by their backlog.
image: { repository: registry.fab.example/waferline }
secrets: { services: waferline, owner: waferline-owner }
s3: { endpoint: 'https://objects.fab.example:9000' }
caConfigMap: fab-authorities

pools:
  verification: { minReplicas: 0 }
  extraction: { minReplicas: 0 }
autoscaling: { mode: keda, prometheusUrl: 'http://prometheus-operated.monitoring:9090' }
serviceMonitor: { enabled: true, labels: { release: prometheus } }

ingress:
  enabled: true
  className: nginx
  host: waferline.fab.example
  tlsSecret: waferline-tls
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: '0'
    nginx.ingress.kubernetes.io/proxy-request-buffering: 'off'
    nginx.ingress.kubernetes.io/proxy-read-timeout: '300'

networkPolicy:
  clients:
    - namespaceSelector:
        matchLabels: { kubernetes.io/metadata.name: ingress-nginx }
  egress:
    - to: [{ ipBlock: { cidr: 192.0.2.0/24 } }]
      ports: [{ port: 5432 }, { port: 6379 }, { port: 9000 }]
  gatewayEgress:
    - to: [{ ipBlock: { cidr: 198.51.100.10/32 } }]
      ports: [{ port: 443 }]
