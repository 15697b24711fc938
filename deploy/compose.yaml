# Two replicas with PostgreSQL, Redis and nginx. See docs/replicas.md.
# Set POSTGRES_PASSWORD and REDIS_PASSWORD to letters and digits, and put your keys in config/policy.yaml.
name: gatekeeper

x-replica: &replica
  build: { context: .., dockerfile: deploy/Dockerfile }
  init: true
  restart: unless-stopped
  # Longer than `http.drain`.
  stop_grace_period: 35s
  environment:
    GATEKEEPER_POSTGRES_URL: postgres://gatekeeper:${POSTGRES_PASSWORD:?}@postgres/gatekeeper
    GATEKEEPER_REDIS_URL: redis://:${REDIS_PASSWORD:?}@redis
  volumes:
    - ./config:/etc/gatekeeper:ro
    # The replicas share the key that signs the log.
    - state:/var/lib/gatekeeper
  depends_on: [postgres, redis]

services:
  gatekeeper-1: *replica
  gatekeeper-2: *replica

  nginx:
    image: nginx:1.28
    restart: unless-stopped
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./nginx.conf:/etc/nginx/nginx.conf:ro"]
    depends_on: [gatekeeper-1, gatekeeper-2]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: gatekeeper
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: ["postgres:/var/lib/postgresql/data"]

  redis:
    image: redis:7
    restart: unless-stopped
    # A rate that is evicted, or lost in a restart, starts again from nothing.
    command:
      [
        redis-server,
        --requirepass,
        "${REDIS_PASSWORD:?}",
        --appendonly,
        "yes",
        --maxmemory-policy,
        noeviction,
      ]
    volumes: ["redis:/data"]

volumes:
  state:
  postgres:
  redis:
