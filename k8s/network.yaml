# Every service may reach DNS and Kafka, and be scraped. Add egress for an MQTT broker, an OIDC provider,
# or notify's destinations.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: wallflux
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: wallflux}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: monitoring}
      ports: [{port: 8080}]
  egress:
    - to:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: kube-system}
      ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    - to:
        - podSelector:
            matchLabels: {strimzi.io/cluster: kafka}
      ports: [{port: 9093}]
---
# The dashboard is the one address for users, and forwards to ingest and design.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: wallflux-dashboard
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: wallflux, app.kubernetes.io/component: dashboard}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 8080}]
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: wallflux}
      ports: [{port: 8080}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: wallflux-forwarded
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: wallflux}
    matchExpressions:
      - {key: app.kubernetes.io/component, operator: In, values: [ingest, design]}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: wallflux, app.kubernetes.io/component: dashboard}
      ports: [{port: 8080}]
