# What the services have in common. Each directory beside this one gives one its name, size and Kafka user.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [service.yaml]
labels:
  - pairs: {app.kubernetes.io/name: wallflux}
    includeSelectors: true
