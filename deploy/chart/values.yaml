# docs/deployment.md explains these. image.repository, secrets and s3.endpoint have no defaults.
image:
  # Where you pushed the image of deploy/Dockerfile.
  repository: ''
  # By default the chart's appVersion. It may end in @sha256:DIGEST.
  tag: ''
  pullPolicy: IfNotPresent
  pullSecrets: []

# Names of Secrets that you create before installing. The chart makes none, so its releases hold no password.
secrets:
  # DATABASE_URL, REDIS_URL, S3_ACCESS_KEY and S3_SECRET_KEY.
  services: ''
  # DATABASE_OWNER_URL, which only the migration gets.
  owner: ''

# Without it the queues are in PostgreSQL.
redis: true

s3:
  endpoint: ''
  bucket: waferline
  region: ''

# A ConfigMap whose ca.crt holds the authorities of your database, Redis, store or identity provider.
caConfigMap: ''

# Further environment variables of every service.
settings:
  WAFERLINE_LOG_LEVEL: info

gateway:
  # Further environment variables of the gateway. They override the two that an ingress sets.
  settings: {}
  minReplicas: 2
  maxReplicas: 6
  # How long it goes on serving once its readiness fails, and then how long requests have to finish.
  drainDelaySeconds: 10
  drainSeconds: 60
  resources:
    requests: { cpu: 500m, memory: 1Gi }
    limits: { memory: 3Gi }

# A Deployment for each. `catalogue` belongs to the ingestion service, which takes `read` too.
pools:
  ingest:
    queues: [read, catalogue]
    maxReplicas: 4
  analysis:
    queues: [analyse, statistics]
    maxReplicas: 8
    tasksPerReplica: 4
  verification:
    queues: [verify, check, reproduce]
    drainSeconds: 900
  extraction:
    queues: [extract]
    drainSeconds: 900

poolDefaults:
  minReplicas: 1
  maxReplicas: 2
  # The backlog at which KEDA adds a replica.
  tasksPerReplica: 2
  drainSeconds: 120
  resources:
    requests: { cpu: '1', memory: 1Gi }
    limits: { memory: 4Gi }

autoscaling:
  # none: minReplicas. cpu: by processor use. keda: pools by their backlog, also from zero, and the gateway as for cpu.
  mode: cpu
  cpuPercent: 70
  # For keda: the Prometheus that follows serviceMonitor.
  prometheusUrl: ''

migration:
  deadlineSeconds: 3600
  resources:
    requests: { cpu: 100m, memory: 256Mi }
    limits: { memory: 1Gi }

# For /tmp, the only place that a container can write.
scratchSize: 2Gi
nodeSelector: {}
tolerations: []
podAnnotations: {}
podSecurityContext:
  runAsNonRoot: true
  runAsUser: 1000
  runAsGroup: 1000
  seccompProfile: { type: RuntimeDefault }

# It sets WAFERLINE_TRUST_PROXY to one proxy and, with tlsSecret, WAFERLINE_PUBLIC_URL.
ingress:
  enabled: false
  className: ''
  host: ''
  tlsSecret: ''
  # The controller must pass WebSockets and bodies of up to 2 GiB.
  annotations: {}

networkPolicy:
  enabled: true
  # Peers that may reach the gateway. Without any, all may.
  clients: []
  # Peers that may reach the operations ports. Without any, none may.
  monitoring:
    - namespaceSelector:
        matchLabels: { kubernetes.io/metadata.name: monitoring }
  # Rules for the database, Redis and the store, beside which only DNS is allowed. Without any, all egress is.
  egress: []
  # Further rules of the gateway, for the identity provider.
  gatewayEgress: []

serviceMonitor:
  enabled: false
  interval: 15s
  labels: {}
