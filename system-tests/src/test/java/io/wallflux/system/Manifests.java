package io.wallflux.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.wallflux.testing.TestFiles;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The deployment files, as their own tools render them. */
final class Manifests {
    private Manifests() {}

    static List<JsonNode> kubernetes() throws IOException {
        TestFiles.require(Program.isInstalled("kubectl"), "kubectl is not installed");
        String yaml = Program.run("kubectl", "kustomize", "k8s").succeeded().out();
        return new YAMLMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(yaml)
                .readAll();
    }

    static List<JsonNode> ofKind(List<JsonNode> objects, String kind) {
        return objects.stream()
                .filter(object -> object.get("kind").asText().equals(kind))
                .toList();
    }

    static JsonNode named(List<JsonNode> objects, String kind, String name) {
        return ofKind(objects, kind).stream()
                .filter(object -> object.at("/metadata/name").asText().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + kind + " named " + name));
    }

    /** The compose file, which compose has checked against its schema, with these variables filled in. */
    static JsonNode compose(Map<String, String> variables) throws IOException {
        TestFiles.require(Program.isInstalled("docker-compose"), "docker-compose is not installed");
        return new YAMLMapper()
                .readTree(new Program(Program.checkout(), variables, List.of("docker-compose", "config"))
                        .finish()
                        .succeeded()
                        .out());
    }

    /** The variables that the image sets. */
    static Map<String, String> imageEnvironment() {
        Map<String, String> environment = new HashMap<>();
        Matcher line = Pattern.compile("(?m)^ENV (\\w+)=(.*)$")
                .matcher(Program.read(Program.checkout().resolve("Dockerfile")));
        while (line.find()) {
            environment.put(line.group(1), line.group(2));
        }
        return environment;
    }

    /** A pod's variables, as the kubelet would work them out from these secrets, given as {@code name/key}. */
    static Map<String, String> podEnvironment(List<JsonNode> objects, String name, Map<String, String> secrets) {
        JsonNode container = named(objects, "StatefulSet", name).at("/spec/template/spec/containers/0");
        Map<String, String> environment = imageEnvironment();
        for (JsonNode source : container.get("envFrom")) {
            if (source.has("secretRef")) {
                String start = source.at("/secretRef/name").asText() + "/";
                secrets.forEach((key, value) -> {
                    if (key.startsWith(start)) {
                        environment.put(key.substring(start.length()), value);
                    }
                });
            } else {
                environment.putAll(texts(named(
                                objects,
                                "ConfigMap",
                                source.at("/configMapRef/name").asText())
                        .get("data")));
            }
        }
        for (JsonNode variable : container.get("env")) {
            JsonNode secret = variable.at("/valueFrom/secretKeyRef");
            String value = variable.at("/valueFrom/fieldRef/fieldPath").asText().equals("metadata.name")
                    ? name + "-0"
                    : secrets.get(secret.path("name").asText() + "/"
                            + secret.path("key").asText());
            environment.put(variable.get("name").asText(), Objects.requireNonNull(value, variable::toString));
        }
        return environment;
    }

    static Map<String, String> texts(JsonNode object) {
        Map<String, String> texts = new HashMap<>();
        object.properties()
                .forEach(field -> texts.put(field.getKey(), field.getValue().asText()));
        return texts;
    }
}
