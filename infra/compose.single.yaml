# Everything in one container, with its own PostgreSQL and a folder of objects. See docs/deployment.md.
services:
  waferline:
    build: { context: .., dockerfile: deploy/Dockerfile }
    env_file: settings.env
    ports: ['127.0.0.1:4280:4280']
    volumes: ['data:/data']
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']
    restart: unless-stopped
    # Beyond the drain, for PostgreSQL to stop.
    stop_grace_period: 120s
volumes:
  data:
