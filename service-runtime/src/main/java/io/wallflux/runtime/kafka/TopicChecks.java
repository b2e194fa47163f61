package io.wallflux.runtime.kafka;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.jboss.logging.Logger;

/** Tells the operator of topics that could lose data, whoever created them. It changes none, and stops nothing. */
@Singleton
final class TopicChecks {
    private static final Logger LOG = Logger.getLogger(TopicChecks.class);

    private volatile List<String> replicaWarnings = List.of();

    TopicChecks(MeterRegistry meters) {
        Gauge.builder("wallflux.changelogs.underreplicated", () -> replicaWarnings.size())
                .description("Changelogs that have fewer replicas than they should")
                .register(meters);
    }

    /** Warns of each topic that keeps less than these settings would. Without the right to see them, it is silent. */
    void checkSettings(Admin admin, Map<String, Map<String, String>> wanted) throws InterruptedException {
        List<ConfigResource> topics = wanted.keySet().stream()
                .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                .toList();
        for (var reply : admin.describeConfigs(topics).values().entrySet()) {
            String topic = reply.getKey().name();
            try {
                Config actual = reply.getValue().get();
                Objects.requireNonNull(wanted.get(topic)).forEach((name, value) -> {
                    ConfigEntry entry = actual.get(name);
                    if (entry != null && entry.value() != null && keepsLess(name, entry.value(), value)) {
                        LOG.warnf(
                                "The topic %s has %s=%s in place of %s, so it may lose records early."
                                        + " See 'Other brokers' in docs/deployment.md",
                                topic, name, entry.value(), value);
                    }
                });
            } catch (ExecutionException e) {
                LOG.debugf("The settings of %s are not checked: %s", topic, e.getMessage());
            }
        }
    }

    /** Warns once of each changelog with fewer replicas than wanted, and returns whether there is none. */
    boolean checkReplicas(Admin admin, List<NewTopic> changelogs) throws InterruptedException {
        try {
            Map<String, TopicDescription> found = admin.describeTopics(
                            changelogs.stream().map(NewTopic::name).toList())
                    .allTopicNames()
                    .get();
            List<String> warnings = changelogs.stream()
                    .filter(wanted -> replicas(found, wanted) < wanted.replicationFactor())
                    .map(wanted -> "The changelog %s has %d of %d replicas"
                            .formatted(wanted.name(), replicas(found, wanted), wanted.replicationFactor()))
                    .toList();
            warnings.stream()
                    .filter(warning -> !replicaWarnings.contains(warning))
                    .forEach(warning -> LOG.warnf(
                            "%s, and is the only lasting copy of this service's state."
                                    + " See 'Raising replicas' in docs/operations.md",
                            warning));
            replicaWarnings = warnings;
            return warnings.isEmpty();
        } catch (ExecutionException e) {
            LOG.debugf("The changelogs' replicas are not checked yet: %s", e.getMessage());
            return false;
        }
    }

    private static short replicas(Map<String, TopicDescription> found, NewTopic topic) {
        return Changelogs.fewestReplicas(Objects.requireNonNull(found.get(topic.name())));
    }

    private static boolean keepsLess(String setting, String actual, String wanted) {
        return switch (setting) {
            case TopicConfig.CLEANUP_POLICY_CONFIG -> !actual.equals(wanted);
            // Retention without end is -1, which as an unsigned number is the longest.
            case TopicConfig.RETENTION_MS_CONFIG, TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG ->
                Long.compareUnsigned(Long.parseLong(actual), Long.parseLong(wanted)) < 0;
            default -> false;
        };
    }
}
