# The partition count bounds how many instances of a service can work. It cannot change once there are data.
# The services create their changelogs, with the partitions and replicas of their input topics.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: wallflux.walls
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: "compact"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: wallflux.sensors
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {retention.ms: "604800000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: wallflux.readings
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {retention.ms: "604800000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: wallflux.windows
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: "compact", min.compaction.lag.ms: "3600000", segment.bytes: "134217728"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: wallflux.fits
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: "compact", min.compaction.lag.ms: "3600000", segment.bytes: "134217728"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: wallflux.posteriors
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: "compact", min.compaction.lag.ms: "2592000000", segment.bytes: "134217728"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: wallflux.information-gain
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: "compact", min.compaction.lag.ms: "86400000", segment.bytes: "134217728"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: wallflux.alerts
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {retention.ms: "-1"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: wallflux.rejected
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {retention.ms: "2592000000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: wallflux.history
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {retention.ms: "600000", segment.ms: "600000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: wallflux.acknowledgements
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {retention.ms: "-1"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: wallflux.buildings
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {cleanup.policy: "compact"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: wallflux.estate-inputs
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {retention.ms: "604800000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: wallflux.estate-members
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {retention.ms: "604800000"}
