package io.wallflux.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;

/**
 * Creates the topics that are missing. Several processes may do so at once; topics that exist are left as they are.
 *
 * <p>A managed broker may refuse a setting, and the protocol does not say which. The topic is then tried with fewer,
 * and keeps as many as the broker takes. Compaction is never left out, since retention would then delete definitions
 * and state.
 */
public final class TopicCreation {
    /** Not their subclasses, among which are a lack of rights and too few brokers. */
    private static final Set<Class<?>> REFUSALS =
            Set.of(PolicyViolationException.class, InvalidConfigurationException.class, InvalidRequestException.class);

    private TopicCreation() {}

    /**
     * Creates them with this many partitions and replicas; the broker's default replication if none is given.
     *
     * @return a warning for each topic that was created without some of its settings
     */
    public static List<String> createMissing(Admin admin, Topics topics, int partitions, Optional<Short> replicas)
            throws ExecutionException, InterruptedException {
        return createMissing(
                admin,
                Arrays.stream(Topic.values())
                        .map(topic -> new NewTopic(topics.name(topic), Optional.of(partitions), replicas)
                                .configs(topic.configs()))
                        .toList());
    }

    /** The same for any topics that have settings. */
    public static List<String> createMissing(Admin admin, List<NewTopic> topics)
            throws ExecutionException, InterruptedException {
        Set<String> existing = admin.listTopics().names().get();
        List<NewTopic> missing = topics.stream()
                .filter(topic -> !existing.contains(topic.name()))
                .toList();
        Map<String, KafkaFuture<Void>> creations = admin.createTopics(missing).values();
        List<String> warnings = new ArrayList<>();
        for (NewTopic topic : missing) {
            Optional<String> refusal = refusal(Objects.requireNonNull(creations.get(topic.name())));
            if (refusal.isPresent()) {
                warnings.add(createWithFewerSettings(admin, topic, refusal.get()));
            }
        }
        return warnings;
    }

    private static String createWithFewerSettings(Admin admin, NewTopic topic, String firstRefusal)
            throws ExecutionException, InterruptedException {
        String lastRefusal = firstRefusal;
        for (Map<String, String> omitted : omissions(topic.configs())) {
            Map<String, String> kept = new TreeMap<>(topic.configs());
            kept.keySet().removeAll(omitted.keySet());
            NewTopic reduced = new NewTopic(topic.name(), topic.numPartitions(), topic.replicationFactor());
            Optional<String> refusal =
                    refusal(admin.createTopics(List.of(reduced.configs(kept))).all());
            if (refusal.isEmpty()) {
                return "The topic %s was created without %s, so the broker's default applies. The broker said: %s"
                        .formatted(topic.name(), omitted, firstRefusal);
            }
            lastRefusal = refusal.get();
        }
        String least = topic.configs().containsKey(TopicConfig.CLEANUP_POLICY_CONFIG)
                ? "no setting but cleanup.policy=compact, without which it would lose data"
                : "no settings";
        throw new ExecutionException(
                "The broker refuses the topic %s even with %s. It said: %s".formatted(topic.name(), least, lastRefusal),
                null);
    }

    /** Every choice of settings to leave out, the smallest first. A topic has two or three, so there are few. */
    private static List<Map<String, String>> omissions(Map<String, String> settings) {
        List<Map<String, String>> choices = new ArrayList<>(List.of(Map.of()));
        new TreeMap<>(settings).forEach((name, value) -> {
            if (!name.equals(TopicConfig.CLEANUP_POLICY_CONFIG)) {
                for (Map<String, String> choice : List.copyOf(choices)) {
                    Map<String, String> larger = new TreeMap<>(choice);
                    larger.put(name, value);
                    choices.add(larger);
                }
            }
        });
        return choices.stream().skip(1).sorted(Comparator.comparing(Map::size)).toList();
    }

    /** The broker's reason if it refuses the topic as described, or nothing if the topic now exists. */
    private static Optional<String> refusal(KafkaFuture<Void> creation)
            throws ExecutionException, InterruptedException {
        try {
            creation.get();
        } catch (ExecutionException e) {
            Throwable cause = e.getCause();
            if (cause != null && REFUSALS.contains(cause.getClass())) {
                return Optional.of(String.valueOf(cause.getMessage()));
            }
            if (!(cause instanceof TopicExistsException)) {
                throw e;
            }
        }
        return Optional.empty();
    }
}
