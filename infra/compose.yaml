# Separate services on PostgreSQL, Redis and MinIO. Run make-secrets.sh first. See docs/deployment.md.
x-environment: &environment
  DATABASE_URL: postgresql://waferline_app:${APP_PASSWORD:?run make-secrets.sh}@postgres:5432/waferline
  REDIS_URL: redis://:${REDIS_PASSWORD:?run make-secrets.sh}@redis:6379/0
  S3_ENDPOINT: http://minio:9000
  S3_ACCESS_KEY: waferline
  S3_SECRET_KEY: ${MINIO_PASSWORD:?run make-secrets.sh}

x-service: &service
  image: waferline:0.1.0
  # The migration builds it. A public image of that name would be somebody else's.
  pull_policy: never
  env_file: settings.env
  environment: *environment
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_healthy }
  networks: [backing]
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  restart: unless-stopped
  stop_grace_period: 70s

x-check: &check
  interval: 5s
  timeout: 5s
  retries: 12

services:
  postgres:
    image: postgres:17.10-bookworm
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run make-secrets.sh}
      OWNER_PASSWORD: ${OWNER_PASSWORD:?run make-secrets.sh}
      APP_PASSWORD: ${APP_PASSWORD:?run make-secrets.sh}
    volumes:
      - postgres:/var/lib/postgresql/data
      - ./postgres/create-roles.sql:/docker-entrypoint-initdb.d/create-roles.sql:ro
    healthcheck:
      <<: *check
      # By TCP, on which the server that runs the script above does not listen.
      test: [CMD, pg_isready, --host, 127.0.0.1]
    shm_size: 256m
    networks: [backing]
    restart: unless-stopped
    stop_grace_period: 60s

  redis:
    image: redis:7.4.9-alpine
    # It keeps nothing on disk, since the tasks are rows in PostgreSQL. BullMQ needs that it evicts no key.
    command:
      - redis-server
      - --requirepass
      - ${REDIS_PASSWORD:?run make-secrets.sh}
      - --maxmemory
      - 256mb
      - --maxmemory-policy
      - noeviction
      - --save
      - ''
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?run make-secrets.sh}
    healthcheck:
      <<: *check
      test: [CMD, redis-cli, -e, ping]
    networks: [backing]
    restart: unless-stopped

  minio:
    image: ${MINIO_IMAGE:-quay.io/minio/minio:RELEASE.2025-09-07T16-13-09Z}
    command: [server, /data]
    environment:
      MINIO_ROOT_USER: waferline
      MINIO_ROOT_PASSWORD: ${MINIO_PASSWORD:?run make-secrets.sh}
      MINIO_BROWSER: 'off'
    volumes: ['objects:/data']
    healthcheck:
      <<: *check
      test: [CMD, mc, ready, local]
    networks: [backing]
    restart: unless-stopped

  migrate:
    <<: *service
    build: { context: .., dockerfile: deploy/Dockerfile }
    pull_policy: build
    command: [admin, migrate]
    environment:
      <<: *environment
      DATABASE_OWNER_URL: postgresql://waferline_owner:${OWNER_PASSWORD:?run make-secrets.sh}@postgres:5432/waferline
    depends_on:
      postgres: { condition: service_healthy }
      minio: { condition: service_healthy }
    healthcheck: { disable: true }
    restart: 'no'

  gateway:
    <<: *service
    command: [run, api, --host, 0.0.0.0]
    ports: ['127.0.0.1:4280:4280']
    networks: [backing, default]

  ingest:
    <<: *service
    command: [run, ingest]

  analysis:
    <<: *service
    command: [run, worker, --queues, 'read,analyse,statistics']
    deploy: { replicas: 2 }

  verification:
    <<: *service
    command: [run, worker, --queues, 'verify,check,reproduce']

  extraction:
    <<: *service
    command: [run, worker, --queues, extract]

networks:
  # Workers run users' model libraries, and have no route out.
  backing: { internal: true }

volumes:
  postgres:
  objects:
