# Three ops agents that share their budgets. Build the image `ops-agent` from examples/docker first, with `fleet`
# among the profiles in its policy.yaml. Then, with a password of letters and digits:
#   ANTHROPIC_API_KEY=... BELAY_DATABASE_PASSWORD=... docker compose up
# One role does everything here, without TLS, on a private network. docs/fleet.md has the least privileges.
services:
  database:
    image: postgres:15
    environment:
      POSTGRES_USER: belay
      POSTGRES_PASSWORD: ${BELAY_DATABASE_PASSWORD:?}
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, belay]
      interval: 2s
      retries: 30
    volumes: ["database:/var/lib/postgresql/data"]

  agent:
    image: ops-agent
    command: [Check the services]
    deploy: { replicas: 3 }
    depends_on:
      database: { condition: service_healthy }
    environment:
      ANTHROPIC_API_KEY: ${ANTHROPIC_API_KEY:?}
      BELAY_DATABASE_URL: postgres://belay:${BELAY_DATABASE_PASSWORD:?}@database/belay
      BELAY_FLEET: example
    read_only: true
    tmpfs: [/tmp]
    # Each agent gets a volume of its own, in which records wait through an outage.
    volumes: [/state, ".:/project:ro"]

volumes:
  database:
