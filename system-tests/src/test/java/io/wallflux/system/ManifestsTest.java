package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.strimzi.api.kafka.model.topic.KafkaTopic;
import io.strimzi.api.kafka.model.user.KafkaUser;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The Kubernetes objects against their APIs' models, and against the code. No cluster takes part. */
class ManifestsTest {
    private static final Map<String, Class<?>> MODELS = Map.of(
            "v1/ConfigMap", ConfigMap.class,
            "v1/Secret", Secret.class,
            "v1/Service", io.fabric8.kubernetes.api.model.Service.class,
            "apps/v1/StatefulSet", StatefulSet.class,
            "policy/v1/PodDisruptionBudget", PodDisruptionBudget.class,
            "networking.k8s.io/v1/NetworkPolicy", NetworkPolicy.class,
            "kafka.strimzi.io/v1/KafkaTopic", KafkaTopic.class,
            "kafka.strimzi.io/v1/KafkaUser", KafkaUser.class);

    /** The models keep a misspelt field as an additional property; without that, Jackson refuses it. */
    private static final ObjectMapper STRICT = new ObjectMapper()
            .setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return member.hasAnnotation(JsonAnySetter.class) ? false : null;
                }

                @Override
                public JsonIgnoreProperties.Value findPropertyIgnoralByName(MapperConfig<?> config, Annotated member) {
                    return JsonIgnoreProperties.Value.empty();
                }
            });

    private static List<JsonNode> objects;

    @BeforeAll
    static void render() throws IOException {
        objects = Manifests.kubernetes();
    }

    @Test
    void theImageNamesItsDistributionAndCreatesTheUserThatThePodsRunAs() {
        String dockerfile = Program.read(Program.checkout().resolve("Dockerfile"));
        int user = Manifests.named(objects, "StatefulSet", "wallflux-ingest")
                .findPath("runAsUser")
                .asInt();

        assertThat(dockerfile.lines().filter(line -> line.startsWith("FROM")))
                .hasSize(2)
                .allMatch(line -> line.matches("FROM \\S+-noble\\b.*"));
        assertThat(dockerfile).containsSubsequence("useradd --uid " + user, "install -d", "USER " + user);
    }

    @Test
    void everyFieldIsOneThatItsApiKnows() throws IOException {
        for (JsonNode object : objects) {
            if (!object.get("apiVersion").asText().startsWith("keda.sh/")) {
                Class<?> model = MODELS.get(object.get("apiVersion").asText() + "/"
                        + object.get("kind").asText());
                assertThat(STRICT.treeToValue(object, model)).isNotNull();

                ObjectNode misspelt = object.deepCopy();
                misspelt.withObject(object.has("spec") ? "/spec" : "/metadata").put("replicaz", 1);
                assertThatThrownBy(() -> STRICT.treeToValue(misspelt, model)).hasMessageContaining("replicaz");
            }
        }
    }

    @Test
    void strimzisTopicsAreThoseThatTheServicesWouldCreate() {
        assertThat(Manifests.ofKind(objects, "KafkaTopic")).hasSize(Topic.values().length);
        for (Topic topic : Topic.values()) {
            assertThat(Manifests.texts(Manifests.named(objects, "KafkaTopic", Topics.DEFAULT.name(topic))
                            .at("/spec/config")))
                    .isEqualTo(topic.configs());
        }
    }

    @Test
    void eachServiceIsSelectedAloneBoundedAndUnprivileged() {
        for (String service : Deployment.SERVICES) {
            String name = "wallflux-" + service;
            JsonNode pod = Manifests.named(objects, "StatefulSet", name).at("/spec/template");
            JsonNode labels = pod.at("/metadata/labels");

            assertThat(labels.get("app.kubernetes.io/component").asText()).isEqualTo(service);
            assertThat(Manifests.named(objects, "Service", name).at("/spec/selector"))
                    .isEqualTo(labels);
            assertThat(Manifests.named(objects, "PodDisruptionBudget", name).at("/spec/selector/matchLabels"))
                    .isEqualTo(labels);
            assertThat(pod.at("/spec/securityContext/runAsNonRoot").asBoolean()).isTrue();
            assertThat(pod.at("/spec/containers/0/resources/limits/memory").asText())
                    .isNotEmpty();
            assertThat(pod.at("/spec/containers/0/image").asText()).startsWith("wallflux/" + service + "-service:");
        }
    }

    @Test
    void theScalerWatchesTheInputOfInferenceAndLeavesNoInstanceIdle() {
        JsonNode scaler =
                Manifests.named(objects, "ScaledObject", "wallflux-inference").get("spec");
        JsonNode topic = Manifests.named(
                objects, "KafkaTopic", scaler.at("/triggers/0/metadata/topic").asText());

        assertThat(topic.at("/metadata/name").asText()).isEqualTo(Topics.DEFAULT.name(Topic.WINDOWS));
        assertThat(scaler.get("maxReplicaCount")).isEqualTo(topic.at("/spec/partitions"));
        assertThat(Manifests.named(
                                objects,
                                "StatefulSet",
                                scaler.at("/scaleTargetRef/name").asText())
                        .get("spec")
                        .has("replicas"))
                .isFalse();
    }
}
