# One instance, since a second would deliver everything again. The secret wallflux-destinations holds its variables.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../service]
nameSuffix: -notify
labels:
  - pairs: {app.kubernetes.io/component: notify}
    includeSelectors: true
images:
  - {name: service, newName: wallflux/notify-service}
patches:
  - target: {kind: StatefulSet}
    patch: |-
      - {op: add, path: /spec/replicas, value: 1}
      - {op: add, path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/name, value: wallflux-notify}
      - {op: add, path: /spec/template/spec/containers/0/resources, value: {requests: {cpu: 100m, memory: 768Mi}, limits: {memory: 768Mi}}}
      - {op: add, path: /spec/volumeClaimTemplates/0/spec/resources/requests/storage, value: 1Gi}
      - {op: add, path: /spec/template/spec/containers/0/envFrom/-, value: {secretRef: {name: wallflux-destinations, optional: true}}}
