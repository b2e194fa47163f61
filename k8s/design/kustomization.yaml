apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../service]
nameSuffix: -design
labels:
  - pairs: {app.kubernetes.io/component: design}
    includeSelectors: true
images:
  - {name: service, newName: wallflux/design-service}
patches:
  - target: {kind: StatefulSet}
    patch: |-
      - {op: add, path: /spec/replicas, value: 2}
      - {op: add, path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/name, value: wallflux-design}
      - {op: add, path: /spec/template/spec/containers/0/resources, value: {requests: {cpu: 250m, memory: 768Mi}, limits: {memory: 768Mi}}}
      - {op: add, path: /spec/volumeClaimTemplates/0/spec/resources/requests/storage, value: 1Gi}
