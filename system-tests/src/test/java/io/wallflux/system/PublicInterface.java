package io.wallflux.system;

import io.wallflux.events.Topic;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;

/**
 * The routes, topics and events of a running system that has finished an {@link UpgradeScenario}, as lines to freeze.
 *
 * @param wrongReplies the requests that were not answered as their file says
 */
record PublicInterface(
        List<String> wrongReplies, SortedSet<String> replies, SortedSet<String> topics, SortedSet<String> events) {
    private static final List<Topic> PUBLIC_TOPICS = List.of(
            Topic.WALLS,
            Topic.POSTERIORS,
            Topic.INFORMATION_GAIN,
            Topic.ALERTS,
            Topic.ACKNOWLEDGEMENTS,
            Topic.BUILDINGS,
            Topic.REJECTED);

    /**
     * Makes the requests of a file, and then reads the topics.
     *
     * @param skipped by topic, how many records an earlier release wrote
     */
    static PublicInterface of(MixedSystem system, Path requests, Map<String, Integer> skipped)
            throws ExecutionException, InterruptedException {
        PublicInterface found =
                new PublicInterface(new ArrayList<>(), new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
        FrozenRequest.read(requests).forEach(request -> found.call(system, request));
        found.describeTopics(system.kafka());
        for (Topic topic : PUBLIC_TOPICS) {
            String name = "wallflux." + topic.suffix();
            system.records(topic).stream().skip(skipped.getOrDefault(name, 0)).forEach(record -> {
                JsonFields.types(TopicReader.json(record)).forEach(field -> found.events.add(name + " " + field));
                record.headers()
                        .forEach(header -> found.events.add(name + " header " + header.key()
                                + (Set.of("ce_type", "ce_specversion", "content-type")
                                                .contains(header.key())
                                        ? " is " + new String(header.value(), StandardCharsets.UTF_8)
                                        : "")));
            });
        }
        return found;
    }

    private void call(MixedSystem system, FrozenRequest request) {
        Api.Reply reply = request.send(system);
        if (!request.isRight(reply)) {
            wrongReplies.add(request.fields() + " got " + reply.status() + " "
                    + reply.body().substring(0, Math.min(400, reply.body().length())));
        }
        String path = request.pathAndQuery().replaceFirst("\\?.*", "");
        String route = reply.status() >= 400
                ? "A problem:"
                : request.method() + " " + path.replaceFirst("/walls/[^/]+", "/walls/{id}");
        String type = reply.header("Content-Type").replaceFirst(";.*", "");
        if (!type.isEmpty()) {
            replies.add(route + " gives " + type);
        }
        if (type.equals("text/csv")) {
            for (String column : reply.body().lines().findFirst().orElse("").split(",", -1)) {
                replies.add(route + " column " + column);
            }
        } else if (type.endsWith("json") && path.startsWith("/api/")) {
            JsonFields.types(reply.json()).forEach(field -> replies.add(route + " " + field));
        }
    }

    private void describeTopics(String kafka) throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka))) {
            List<ConfigResource> all = admin.listTopics().names().get().stream()
                    .filter(name -> !name.endsWith("-changelog"))
                    .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                    .toList();
            admin.describeConfigs(all)
                    .all()
                    .get()
                    .forEach((topic, config) -> config.entries().stream()
                            .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                            .filter(entry -> !entry.name().startsWith("segment."))
                            .forEach(entry -> topics.add(topic.name() + " " + entry.name() + "=" + entry.value())));
        }
    }
}
