# Wallflux with Kafka, an MQTT broker, Prometheus and Grafana, on one machine: see docs/deployment.md.
version: "3.8"

x-settings: &settings
  KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  WALLFLUX_INSTANCE: compose
  WALLFLUX_INGEST_URL: http://ingest:8080
  WALLFLUX_DESIGN_URL: http://design:8080
  WALLFLUX_ACCESS_TOKENS_ADMIN_ROLE: admin
  WALLFLUX_ACCESS_TOKENS_ADMIN_SECRET: ${ADMIN_TOKEN:?put ADMIN_TOKEN in .env}
  WALLFLUX_ACCESS_TOKENS_WRITER_ROLE: write
  WALLFLUX_ACCESS_TOKENS_WRITER_SECRET: ${WRITE_TOKEN:?put WRITE_TOKEN in .env}
  WALLFLUX_ACCESS_TOKENS_READER_ROLE: read
  WALLFLUX_ACCESS_TOKENS_READER_SECRET: ${READ_TOKEN:?put READ_TOKEN in .env}

x-service: &service
  environment: *settings
  restart: unless-stopped
  depends_on: [kafka]
  mem_limit: 1g
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  kafka:
    image: apache/kafka:4.2.2
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: SERVICES://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: SERVICES://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: SERVICES:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: SERVICES
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"

  mqtt:
    image: eclipse-mosquitto:2.0
    restart: unless-stopped
    ports: ["127.0.0.1:1883:1883"]
    volumes:
      - ./deploy/mosquitto.conf:/mosquitto/config/mosquitto.conf:ro
      - mqtt:/mosquitto/data

  ingest:
    <<: *service
    image: wallflux/ingest-service:0.3.0
    build: {context: ., args: {SERVICE: ingest}}
    volumes: ["ingest:/var/lib/wallflux"]
    environment:
      <<: *settings
      WALLFLUX_INGEST_MQTT_URL: mqtt://mqtt:1883

  preprocess:
    <<: *service
    image: wallflux/preprocess-service:0.3.0
    build: {context: ., args: {SERVICE: preprocess}}
    volumes: ["preprocess:/var/lib/wallflux"]

  inference:
    <<: *service
    image: wallflux/inference-service:0.3.0
    build: {context: ., args: {SERVICE: inference}}
    volumes: ["inference:/var/lib/wallflux"]

  design:
    <<: *service
    image: wallflux/design-service:0.3.0
    build: {context: ., args: {SERVICE: design}}
    volumes: ["design:/var/lib/wallflux"]

  dashboard:
    <<: *service
    image: wallflux/dashboard-service:0.3.0
    build: {context: ., args: {SERVICE: dashboard}}
    volumes: ["dashboard:/var/lib/wallflux"]
    ports: ["127.0.0.1:8080:8080"]

  # It idles until .env sets a destination. Add any other variable of docs/notifications.md here.
  notify:
    <<: *service
    image: wallflux/notify-service:0.3.0
    build: {context: ., args: {SERVICE: notify}}
    environment:
      <<: *settings
      WALLFLUX_NOTIFY_WEBHOOK_URL: ${WALLFLUX_NOTIFY_WEBHOOK_URL:-}
      WALLFLUX_NOTIFY_WEBHOOK_SECRET: ${WALLFLUX_NOTIFY_WEBHOOK_SECRET:-}
      WALLFLUX_NOTIFY_EMAIL_URL: ${WALLFLUX_NOTIFY_EMAIL_URL:-}
      WALLFLUX_NOTIFY_EMAIL_FROM: ${WALLFLUX_NOTIFY_EMAIL_FROM:-}
      WALLFLUX_NOTIFY_EMAIL_TO: ${WALLFLUX_NOTIFY_EMAIL_TO:-}
      WALLFLUX_NOTIFY_EMAIL_USERNAME: ${WALLFLUX_NOTIFY_EMAIL_USERNAME:-}
      WALLFLUX_NOTIFY_EMAIL_PASSWORD: ${WALLFLUX_NOTIFY_EMAIL_PASSWORD:-}
      WALLFLUX_NOTIFY_MQTT_URL: ${WALLFLUX_NOTIFY_MQTT_URL:-}

  prometheus:
    image: prom/prometheus:v2.53.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    environment:
      READ_TOKEN: ${READ_TOKEN:?put READ_TOKEN in .env}
    # Prometheus takes a token from a file, and none from the environment.
    entrypoint:
      - /bin/sh
      - -c
      - printenv READ_TOKEN > /tmp/read-token && exec /bin/prometheus --config.file=/etc/prometheus/prometheus.yml --storage.tsdb.path=/prometheus
    volumes:
      - ./deploy/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./deploy/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus

  grafana:
    image: grafana/grafana:11.2.0
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?put GRAFANA_PASSWORD in .env}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    volumes:
      - ./deploy/grafana:/etc/grafana/provisioning:ro

volumes:
  kafka:
  mqtt:
  ingest:
  preprocess:
  inference:
  design:
  dashboard:
  prometheus:
