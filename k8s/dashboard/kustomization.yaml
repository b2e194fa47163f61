apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../service]
nameSuffix: -dashboard
labels:
  - pairs: {app.kubernetes.io/component: dashboard}
    includeSelectors: true
images:
  - {name: service, newName: wallflux/dashboard-service}
patches:
  - target: {kind: StatefulSet}
    patch: |-
      - {op: add, path: /spec/replicas, value: 2}
      - {op: add, path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/name, value: wallflux-dashboard}
      - {op: add, path: /spec/template/spec/containers/0/resources, value: {requests: {cpu: 250m, memory: 1Gi}, limits: {memory: 1Gi}}}
      - {op: add, path: /spec/volumeClaimTemplates/0/spec/resources/requests/storage, value: 20Gi}
