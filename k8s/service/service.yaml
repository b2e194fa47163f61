apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: wallflux
spec:
  serviceName: wallflux
  podManagementPolicy: Parallel
  template:
    metadata: {}
    spec:
      automountServiceAccountToken: false
      # Links would set variables such as WALLFLUX_INGEST_PORT, which the services take for settings.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: service
          image: service
          ports:
            - {name: http, containerPort: 8080}
          envFrom:
            - configMapRef: {name: wallflux-settings}
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: its-kafka-user, key: sasl.jaas.config}
            - name: WALLFLUX_INSTANCE
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
            - name: WALLFLUX_ACCESS_TOKENS_ADMIN_SECRET
              valueFrom:
                secretKeyRef: {name: wallflux-tokens, key: admin}
            - name: WALLFLUX_ACCESS_TOKENS_WRITER_SECRET
              valueFrom:
                secretKeyRef: {name: wallflux-tokens, key: write}
            - name: WALLFLUX_ACCESS_TOKENS_READER_SECRET
              valueFrom:
                secretKeyRef: {name: wallflux-tokens, key: read}
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 5
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: state, mountPath: /var/lib/wallflux}
            - {name: tmp, mountPath: /tmp}
            - {name: kafka-ca, mountPath: /etc/kafka-ca, readOnly: true}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 4Gi}
        - name: kafka-ca
          secret: {secretName: kafka-cluster-ca-cert}
  volumeClaimTemplates:
    - metadata: {name: state}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 1Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: wallflux
spec:
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: wallflux
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: wallflux}
