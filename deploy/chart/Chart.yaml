apiVersion: v2
name: waferline
description: Waferline's gateway, ingestion and workers, on your PostgreSQL, Redis and S3
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: '>=1.27.0-0'
