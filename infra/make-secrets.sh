#!/bin/sh
# Writes the passwords that compose.yaml needs to .env beside it. They are hexadecimal, as they become parts of URLs.
set -eu
file=$(dirname "$0")/.env
if [ -e "$file" ]; then
  echo "$file exists, and the volumes may hold its passwords; it is left as it is" >&2
  exit 1
fi
umask 077
for name in POSTGRES_PASSWORD OWNER_PASSWORD APP_PASSWORD REDIS_PASSWORD MINIO_PASSWORD; do
  echo "$name=$(od -An -N20 -tx1 /dev/urandom | tr -d ' \n')"
done > "$file"
