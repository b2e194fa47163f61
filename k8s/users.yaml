# Strimzi makes a secret of each user's name, from which its service logs in.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: wallflux-ingest
  labels: {strimzi.io/cluster: kafka}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: wallflux., patternType: prefix}, operations: [Describe, DescribeConfigs]}
      - {resource: {type: topic, name: wallflux.walls}, operations: [Read, Write]}
      - {resource: {type: topic, name: wallflux.sensors}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.readings}, operations: [Write]}
      - {resource: {type: topic, name: wallflux.history}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.rejected}, operations: [Write]}
      - {resource: {type: topic, name: wallflux.ingest-service-, patternType: prefix}, operations: [All]}
      - {resource: {type: group, name: wallflux.ingest-service}, operations: [Read]}
      - {resource: {type: transactionalId, name: wallflux.ingest-service, patternType: prefix}, operations: [Write]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: wallflux-preprocess
  labels: {strimzi.io/cluster: kafka}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: wallflux., patternType: prefix}, operations: [Describe, DescribeConfigs]}
      - {resource: {type: topic, name: wallflux.readings}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.windows}, operations: [Write]}
      - {resource: {type: topic, name: wallflux.history}, operations: [Write]}
      - {resource: {type: topic, name: wallflux.rejected}, operations: [Write]}
      - {resource: {type: topic, name: wallflux.preprocess-service-, patternType: prefix}, operations: [All]}
      - {resource: {type: group, name: wallflux.preprocess-service}, operations: [Read]}
      - {resource: {type: transactionalId, name: wallflux.preprocess-service, patternType: prefix}, operations: [Write]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: wallflux-inference
  labels: {strimzi.io/cluster: kafka}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: wallflux., patternType: prefix}, operations: [Describe, DescribeConfigs]}
      - {resource: {type: topic, name: wallflux.windows}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.fits}, operations: [Write]}
      - {resource: {type: topic, name: wallflux.posteriors}, operations: [Write]}
      - {resource: {type: topic, name: wallflux.alerts}, operations: [Write]}
      - {resource: {type: topic, name: wallflux.rejected}, operations: [Write]}
      - {resource: {type: topic, name: wallflux.inference-service-, patternType: prefix}, operations: [All]}
      - {resource: {type: group, name: wallflux.inference-service}, operations: [Read]}
      - {resource: {type: transactionalId, name: wallflux.inference-service, patternType: prefix}, operations: [Write]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: wallflux-design
  labels: {strimzi.io/cluster: kafka}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: wallflux., patternType: prefix}, operations: [Describe, DescribeConfigs]}
      - {resource: {type: topic, name: wallflux.fits}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.information-gain}, operations: [Write]}
      - {resource: {type: topic, name: wallflux.readings}, operations: [Write]}
      - {resource: {type: topic, name: wallflux.history}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.walls}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.posteriors}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.alerts}, operations: [Read, Write]}
      - {resource: {type: topic, name: wallflux.buildings}, operations: [Write]}
      - {resource: {type: topic, name: wallflux.estate-inputs}, operations: [Read, Write]}
      - {resource: {type: topic, name: wallflux.estate-members}, operations: [Read, Write]}
      - {resource: {type: topic, name: wallflux.rejected}, operations: [Write]}
      - {resource: {type: topic, name: wallflux.design-service-, patternType: prefix}, operations: [All]}
      - {resource: {type: group, name: wallflux.design-service}, operations: [Read]}
      - {resource: {type: transactionalId, name: wallflux.design-service, patternType: prefix}, operations: [Write]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: wallflux-dashboard
  labels: {strimzi.io/cluster: kafka}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: wallflux., patternType: prefix}, operations: [Describe, DescribeConfigs]}
      - {resource: {type: topic, name: wallflux.walls}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.fits}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.posteriors}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.information-gain}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.alerts}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.readings}, operations: [Write]}
      - {resource: {type: topic, name: wallflux.history}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.acknowledgements}, operations: [Read, Write]}
      - {resource: {type: topic, name: wallflux.buildings}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.rejected}, operations: [Read]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: wallflux-notify
  labels: {strimzi.io/cluster: kafka}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: wallflux., patternType: prefix}, operations: [Describe, DescribeConfigs]}
      - {resource: {type: topic, name: wallflux.walls}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.posteriors}, operations: [Read]}
      - {resource: {type: topic, name: wallflux.alerts}, operations: [Read]}
      - {resource: {type: group, name: wallflux.notify-service., patternType: prefix}, operations: [Read]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: wallflux-scaler
  labels: {strimzi.io/cluster: kafka}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: wallflux.windows}, operations: [Describe]}
      - {resource: {type: group, name: wallflux.inference-service}, operations: [Describe]}
