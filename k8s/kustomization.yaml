# Expects, in its namespace, a Strimzi cluster named kafka and the secret wallflux-tokens: see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: wallflux
resources:
  - ingest
  - preprocess
  - inference
  - design
  - dashboard
  - notify
  - topics.yaml
  - users.yaml
  - network.yaml
  - scaling.yaml
images:
  - {name: wallflux/ingest-service, newTag: 0.3.0}
  - {name: wallflux/preprocess-service, newTag: 0.3.0}
  - {name: wallflux/inference-service, newTag: 0.3.0}
  - {name: wallflux/design-service, newTag: 0.3.0}
  - {name: wallflux/dashboard-service, newTag: 0.3.0}
  - {name: wallflux/notify-service, newTag: 0.3.0}
configMapGenerator:
  - name: wallflux-settings
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka-kafka-bootstrap:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/kafka-ca/ca.crt
      - WALLFLUX_CREATE_TOPICS=false
      - WALLFLUX_INGEST_URL=http://wallflux-ingest:8080
      - WALLFLUX_DESIGN_URL=http://wallflux-design:8080
      - WALLFLUX_ACCESS_TOKENS_ADMIN_ROLE=admin
      - WALLFLUX_ACCESS_TOKENS_WRITER_ROLE=write
      - WALLFLUX_ACCESS_TOKENS_READER_ROLE=read
