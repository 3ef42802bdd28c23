name: rollerspec

services:
  database:
    image: postgres:16
    environment:
      POSTGRES_USER: rollerspec
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, rollerspec]
      interval: 2s
      retries: 30
    restart: unless-stopped

  service:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    environment:
      ROLLERSPEC_DATABASE_URL: postgresql://rollerspec@database/rollerspec
      # Apart from the URL, where some characters would need escaping.
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
      # One of these three must be set, or the service does not start.
      ROLLERSPEC_ALLOW_ANONYMOUS: ${ROLLERSPEC_ALLOW_ANONYMOUS:-}
      ROLLERSPEC_API_KEYS: ${ROLLERSPEC_API_KEYS:-}
      ROLLERSPEC_NAMED_KEYS: ${ROLLERSPEC_NAMED_KEYS:-}
      ROLLERSPEC_OPEN_VALUES: ${ROLLERSPEC_OPEN_VALUES:-}
      ROLLERSPEC_CORS_ORIGINS: ${ROLLERSPEC_CORS_ORIGINS:-}
      ROLLERSPEC_LOG_LEVEL: ${ROLLERSPEC_LOG_LEVEL:-}
    ports:
      - 127.0.0.1:8000:8000
    depends_on:
      database:
        condition: service_healthy
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    stop_grace_period: 190s
    restart: unless-stopped

volumes:
  database:
