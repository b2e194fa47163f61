package io.wallflux.runtime.kafka;

import io.wallflux.runtime.topology.StageTopology;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyDescription;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * The changelog topics of this service's stores, which are the only lasting copy of its state. They are created before
 * Kafka Streams starts, which would give them the broker's default replication and give up at a refused setting.
 */
@Singleton
final class Changelogs {
    private final Map<String, String> inputOfChangelog = new TreeMap<>();
    private final Optional<Short> replicas;

    Changelogs(
            Instance<Topology> topologies,
            @ConfigProperty(name = "quarkus.kafka-streams.application-id") String application,
            @ConfigProperty(name = "kafka-streams.replication.factor") Optional<Short> replicas) {
        this.replicas = replicas.filter(count -> count > 0);
        topologies.stream()
                .flatMap(topology -> topology.describe().subtopologies().stream())
                .forEach(stage -> add(application, stage.nodes()));
    }

    /** Each as it should be: with its input topic's partitions, and its replicas too unless their number is set. */
    List<NewTopic> wanted(Admin admin) throws ExecutionException, InterruptedException {
        Map<String, TopicDescription> inputs = admin.describeTopics(
                        inputOfChangelog.values().stream().distinct().toList())
                .allTopicNames()
                .get();
        List<NewTopic> wanted = new ArrayList<>();
        inputOfChangelog.forEach((changelog, name) -> {
            TopicDescription input = Objects.requireNonNull(inputs.get(name));
            wanted.add(new NewTopic(changelog, input.partitions().size(), replicas.orElse(fewestReplicas(input)))
                    .configs(StageTopology.CHANGELOG));
        });
        return wanted;
    }

    static short fewestReplicas(TopicDescription topic) {
        return (short) topic.partitions().stream()
                .mapToInt(partition -> partition.replicas().size())
                .min()
                .orElseThrow();
    }

    private void add(String application, Collection<TopologyDescription.Node> stage) {
        for (TopologyDescription.Node node : stage) {
            if (node instanceof TopologyDescription.Processor processor) {
                processor
                        .stores()
                        .forEach(store -> inputOfChangelog.put(application + "-" + store + "-changelog", input(stage)));
            }
        }
    }

    /** A stage with a store reads one topic. */
    private static String input(Collection<TopologyDescription.Node> stage) {
        return stage.stream()
                .filter(TopologyDescription.Source.class::isInstance)
                .flatMap(source -> ((TopologyDescription.Source) source).topicSet().stream())
                .findFirst()
                .orElseThrow();
    }
}
