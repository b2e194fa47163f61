package io.wallflux.dashboard.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import io.wallflux.runtime.http.Problem;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Refuses a query parameter that means something on some route but is not acted on by the one that it was sent to, such
 * as {@code from} on {@code /posterior}. The OpenAPI document says which route takes which. Any other name, such as a
 * cache-buster's, is let through.
 */
@Singleton
final class ParameterGuard {
    /** After access is checked, and before any route. */
    private static final int ORDER = -1;

    private static final Set<String> NEAR_MISSES = Set.of("start", "end", "since", "until");

    private final List<DocumentedRoute> routes = new ArrayList<>();
    private final Set<String> meaningful = new HashSet<>(NEAR_MISSES);

    ParameterGuard() throws IOException {
        JsonNode document;
        try (InputStream file = ParameterGuard.class.getResourceAsStream("/META-INF/openapi.yaml")) {
            document = new YAMLMapper().readTree(file);
        }
        for (Map.Entry<String, JsonNode> path : document.path("paths").properties()) {
            for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
                if (method.getValue().has("responses")) {
                    Set<String> taken = queryParameters(method.getValue(), document);
                    routes.add(new DocumentedRoute(method.getKey(), pattern(path.getKey()), taken));
                    meaningful.addAll(taken);
                }
            }
        }
        // A building's name may hold slashes, so the route that says the most comes first.
        routes.sort(Comparator.comparingInt(route -> -route.path().pattern().length()));
    }

    void add(@Observes Router router) {
        router.route().order(ORDER).handler(context -> {
            Optional<Problem> refusal = context.request().query() == null ? Optional.empty() : check(context);
            if (refusal.isEmpty()) {
                context.next();
                return;
            }
            // A client reads the refusal only once it has sent its body.
            if (!context.request().isEnded()) {
                if ("100-continue".equalsIgnoreCase(context.request().getHeader("Expect"))) {
                    context.response().writeContinue();
                }
                context.request().handler(ignored -> {}).resume();
            }
            refusal.get().send(context);
        });
    }

    private Optional<Problem> check(RoutingContext context) {
        String method =
                context.request().method().name().toLowerCase(Locale.ROOT).replace("head", "get");
        return routes.stream()
                .filter(route -> route.method().equals(method)
                        && route.path().matcher(context.normalizedPath()).matches())
                .findFirst()
                .flatMap(route -> check(route.taken(), context));
    }

    private Optional<Problem> check(Set<String> taken, RoutingContext context) {
        List<Map.Entry<String, String>> given;
        try {
            given = context.queryParams().entries();
        } catch (HttpException e) {
            return Optional.of(Problem.badRequest("The query is not percent-encoded."));
        }
        return given.stream()
                .filter(parameter -> !parameter.getValue().isBlank())
                .map(Map.Entry::getKey)
                .filter(name -> !taken.contains(name) && meaningful.contains(name.toLowerCase(Locale.ROOT)))
                .findFirst()
                .map(name -> Problem.badRequest("This route does not act on '" + name + "'. It takes "
                        + (taken.isEmpty() ? "no parameters" : String.join(", ", taken)) + "."));
    }

    private static Set<String> queryParameters(JsonNode operation, JsonNode document) {
        Set<String> names = new LinkedHashSet<>();
        for (JsonNode listed : operation.path("parameters")) {
            JsonNode parameter = listed.has("$ref")
                    ? document.at(listed.path("$ref").asText().substring(1))
                    : listed;
            if (parameter.at("/schema/properties").isObject()) {
                parameter.at("/schema/properties").fieldNames().forEachRemaining(names::add);
            } else if (parameter.path("in").asText().equals("query")) {
                names.add(parameter.path("name").asText());
            }
        }
        return names;
    }

    private static Pattern pattern(String path) {
        return Pattern.compile(path.replace(".", "\\.").replace("{id}", "[^/]+").replace("{name}", ".+") + "/?");
    }

    private record DocumentedRoute(String method, Pattern path, Set<String> taken) {}
}
