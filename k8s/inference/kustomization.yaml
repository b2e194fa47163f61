apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../service]
nameSuffix: -inference
labels:
  - pairs: {app.kubernetes.io/component: inference}
    includeSelectors: true
images:
  - {name: service, newName: wallflux/inference-service}
patches:
  - target: {kind: StatefulSet}
    patch: |-
      - {op: add, path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/name, value: wallflux-inference}
      - {op: add, path: /spec/template/spec/containers/0/resources, value: {requests: {cpu: "1", memory: 1Gi}, limits: {memory: 1Gi}}}
      - {op: add, path: /spec/volumeClaimTemplates/0/spec/resources/requests/storage, value: 2Gi}
