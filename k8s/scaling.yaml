# KEDA adds an inference instance for every 500 windows that wait, up to one for each partition.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: wallflux-inference
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: StatefulSet, name: wallflux-inference}
  minReplicaCount: 1
  maxReplicaCount: 12
  triggers:
    - type: kafka
      metadata:
        bootstrapServers: kafka-kafka-bootstrap.wallflux.svc:9093
        consumerGroup: wallflux.inference-service
        topic: wallflux.windows
        lagThreshold: "500"
        offsetResetPolicy: earliest
        sasl: scram_sha512
        tls: enable
      authenticationRef: {name: wallflux-scaler}
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: wallflux-scaler
spec:
  secretTargetRef:
    - {parameter: username, name: wallflux-scaler-name, key: username}
    - {parameter: password, name: wallflux-scaler, key: password}
    - {parameter: ca, name: kafka-cluster-ca-cert, key: ca.crt}
---
# Strimzi's secret for a user holds its password but not its name.
apiVersion: v1
kind: Secret
metadata:
  name: wallflux-scaler-name
stringData:
  username: wallflux-scaler
