# Tutti with Postgres and Redis. Copy .env.example to .env first; docs/install.md has the steps.
x-server: &server
  build: .
  init: true
  restart: unless-stopped
  # Time to store everything.
  stop_grace_period: 30s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  environment:
    DATABASE_URL: postgres://tutti@postgres:5432/tutti
    # Apart from the address, where some of its characters would need escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Choose a POSTGRES_PASSWORD in .env}
    REDIS_URL: redis://redis:6379
    TUTTI_PUBLIC_URL: ${TUTTI_PUBLIC_URL:?Set TUTTI_PUBLIC_URL in .env to the address that pupils will open}
    TUTTI_TRUST_PROXY: ${TUTTI_TRUST_PROXY:-0}
    TUTTI_LOG_LEVEL: ${TUTTI_LOG_LEVEL:-warn}
    TUTTI_METRICS_TOKEN: ${TUTTI_METRICS_TOKEN:-}
    TUTTI_OIDC_ISSUER: ${TUTTI_OIDC_ISSUER:-}
    TUTTI_OIDC_CLIENT_ID: ${TUTTI_OIDC_CLIENT_ID:-}
    TUTTI_OIDC_CLIENT_SECRET: ${TUTTI_OIDC_CLIENT_SECRET:-}
    TUTTI_OIDC_TEACHER_DOMAINS: ${TUTTI_OIDC_TEACHER_DOMAINS:-}
    TUTTI_OIDC_PUPIL_DOMAINS: ${TUTTI_OIDC_PUPIL_DOMAINS:-}

services:
  tutti:
    <<: *server
    ports: ['${PUBLISHED_PORT:-3000}:3000']
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_healthy }

  tutti-2:
    <<: *server
    profiles: [https]
    depends_on:
      tutti: { condition: service_healthy }

  proxy:
    image: caddy:2-alpine
    profiles: [https]
    restart: unless-stopped
    ports: ['80:80', '443:443']
    environment:
      SITE: ${TUTTI_PUBLIC_URL}
      CERTIFICATE: ${CERTIFICATE:-internal}
      SERVERS: tutti:3000 tutti-2:3000
    volumes:
      - ./deploy/Caddyfile:/etc/caddy/Caddyfile:ro
      - ./deploy/certificates:/certificates:ro
      - proxy:/data
    depends_on: [tutti, tutti-2]

  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: tutti
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      # Over TCP, because the image's first start runs a passing server on the local socket alone.
      test: [CMD, pg_isready, -h, 127.0.0.1, -p, '5432', -U, tutti]
      interval: 5s
      start_period: 60s

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    # It only carries messages, so nothing needs saving.
    command: [redis-server, --save, '', --appendonly, 'no']
    healthcheck:
      test: [CMD, redis-cli, -p, '6379', ping]
      interval: 5s

volumes:
  postgres:
  proxy:
