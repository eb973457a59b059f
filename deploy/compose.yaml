# Neo4j and two servers. Set NEO4J_PASSWORD and RIGHTSGRAPH_OPERATOR_TOKEN, then:
#   docker compose -f deploy/compose.yaml up
name: rightsgraph

x-server: &server
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  restart: unless-stopped
  depends_on:
    neo4j:
      condition: service_healthy
  environment:
    RIGHTSGRAPH_GRAPH: bolt://neo4j:7687
    RIGHTSGRAPH_BASE_URL: ${RIGHTSGRAPH_BASE_URL:-http://localhost:8000}
    RIGHTSGRAPH_OPERATOR_TOKEN: ${RIGHTSGRAPH_OPERATOR_TOKEN:?Choose a token for the REST API}
    NEO4J_PASSWORD: ${NEO4J_PASSWORD:?Choose a password of at least 8 characters}

services:
  neo4j:
    image: neo4j:5.26-community
    restart: unless-stopped
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?Choose a password of at least 8 characters}
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_server_bolt_connection__keep__alive: 10s
      NEO4J_server_memory_heap_max__size: 2g
      NEO4J_server_memory_pagecache_size: 1g
    healthcheck:
      test: ["CMD", "wget", "-q", "-O", "/dev/null", "http://127.0.0.1:7474"]
      interval: 5s
      retries: 60
    volumes: ["graph:/data"]

  first:
    <<: *server
    ports: ["127.0.0.1:8000:8000"]
    volumes: ["first:/data"]

  second:
    <<: *server
    ports: ["127.0.0.1:8001:8000"]
    volumes: ["second:/data"]

volumes:
  graph:
  first:
  second:
