package io.wallflux.events;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics that are missing. Several processes may do so at once; topics that exist are left as they are. */
public final class TopicCreation {
    private TopicCreation() {}

    /** Creates them with this many partitions and replicas; the broker's default replication if none is given. */
    public static void createMissing(Admin admin, Topics topics, int partitions, Optional<Short> replicas)
            throws ExecutionException, InterruptedException {
        Set<String> existing = admin.listTopics().names().get();
        List<NewTopic> missing = Arrays.stream(Topic.values())
                .filter(topic -> !existing.contains(topics.name(topic)))
                .map(topic ->
                        new NewTopic(topics.name(topic), Optional.of(partitions), replicas).configs(topic.configs()))
                .toList();
        for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
            try {
                creation.get();
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
    }
}
