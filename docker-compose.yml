# Put POSTGRES_PASSWORD=<letters and digits> in a file called .env beside this one. docs/operating/operators.md has the other settings.
x-grader: &grader
  build: .
  restart: unless-stopped
  depends_on:
    db: { condition: service_healthy }
  environment:
    GRADER_DATABASE: Host=db;Database=grader;Username=grader;Password=${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    GRADER_PUBLIC_URL: ${GRADER_PUBLIC_URL:-}
    GRADER_SMTP: ${GRADER_SMTP:-}
    GRADER_MAIL_FROM: ${GRADER_MAIL_FROM:-}
    GRADER_OIDC_AUTHORITY: ${GRADER_OIDC_AUTHORITY:-}
    GRADER_OIDC_CLIENT_ID: ${GRADER_OIDC_CLIENT_ID:-}
    GRADER_OIDC_CLIENT_SECRET: ${GRADER_OIDC_CLIENT_SECRET:-}
    GRADER_OIDC_NAME: ${GRADER_OIDC_NAME:-}
    GRADER_PASSWORDS: ${GRADER_PASSWORDS:-}

services:
  db:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: grader
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - db:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, as the server that first sets up the database listens only on a socket.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, grader]
      interval: 5s
      retries: 20

  web:
    <<: *grader
    command: [serve, --no-worker]
    ports:
      - 127.0.0.1:8080:8080
    healthcheck:
      # The image has no curl.
      test: [CMD, bash, -c, 'exec 3<>/dev/tcp/127.0.0.1/8080 && printf "GET /health HTTP/1.0\r\n\r\n" >&3 && head -n 1 <&3 | grep -q " 200 "']
      interval: 15s
      start_period: 30s

  worker:
    <<: *grader
    command: [worker]
    healthcheck:
      test: [CMD, grader, worker, --check]
      interval: 60s
      start_period: 60s

volumes:
  db:
