apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../service]
nameSuffix: -preprocess
labels:
  - pairs: {app.kubernetes.io/component: preprocess}
    includeSelectors: true
images:
  - {name: service, newName: wallflux/preprocess-service}
patches:
  - target: {kind: StatefulSet}
    patch: |-
      - {op: add, path: /spec/replicas, value: 2}
      - {op: add, path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/name, value: wallflux-preprocess}
      - {op: add, path: /spec/template/spec/containers/0/resources, value: {requests: {cpu: 500m, memory: 1536Mi}, limits: {memory: 1536Mi}}}
      - {op: add, path: /spec/volumeClaimTemplates/0/spec/resources/requests/storage, value: 20Gi}
