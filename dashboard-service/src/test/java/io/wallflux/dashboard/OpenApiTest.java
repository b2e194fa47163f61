package io.wallflux.dashboard;

import static io.wallflux.dashboard.Samples.END;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.vertx.ext.web.Router;
import io.wallflux.events.Topic;
import io.wallflux.testing.OpenApi;
import io.wallflux.thermal.series.Channel;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The forwarded routes' replies are held to the document in system-tests, where their owners run. */
@QuarkusTest
class OpenApiTest extends RunningDashboard {
    @Inject
    Router router;

    @Inject
    BeanManager beans;

    @Test
    void theDocumentHasEveryRouteAndNoOther() {
        Stream<String> forwarded = router.getRoutes().stream()
                .filter(route -> route.methods() != null && route.isExactPath() && route.getPath() != null)
                .filter(route -> !route.getPath().startsWith("/q/"))
                .flatMap(route -> route.methods().stream()
                        .map(method -> method.name() + " " + route.getPath().replace(":id", "{id}")));

        assertThat(new OpenApi(path -> get(path).body()).routes())
                .containsExactlyInAnyOrderElementsOf(Stream.concat(forwarded, ownRoutes().stream())
                        .distinct()
                        .toList());
    }

    @Test
    void everyReplyOfTheDashboardsOwnIsAsDocumented() {
        environment.publish(Topic.WALLS, "doc-new", Samples.wall("doc-new", null, null));
        environment.publish(Topic.POSTERIORS, "doc-unsure", Samples.unidentifiable("doc-unsure"));
        environment.publish(
                Topic.WALLS,
                "doc",
                Samples.wall("doc", "Named", "Documents")
                        .put("design_u", 0.3)
                        .put("area", 12)
                        .put("construction", "Documents"));
        environment.history.readings.put("doc", Samples.readings(END, 1));
        environment.history.uncorrected.put("doc", Map.of(Channel.Q_INT, List.of(END)));
        environment.publish(Topic.POSTERIORS, "doc", Samples.retrofitted("doc", 2, 1));
        environment.publish(Topic.INFORMATION_GAIN, "doc", Samples.gain("doc"));
        environment.publish(Topic.FITS, "doc", Samples.fit(Samples.posterior("doc", END, 1)));
        environment.publish(Topic.ALERTS, "doc", Samples.alert("doc", "sensor-stuck", "raised"));
        environment.publish(Topic.REJECTED, "doc", Samples.rejected("doc", "Not JSON."));
        for (String part : List.of(
                "doc/posterior", "doc/information-gain", "doc/blocks", "doc-new/summary", "doc-unsure/summary")) {
            awaitFound("/api/v1/walls/" + part);
        }
        eventually(() -> Stream.of("alerts", "rejected")
                .allMatch(log -> json("/api/v1/walls/doc/" + log).path("items").size() == 1));
        OpenApi document = new OpenApi(path -> get(path).body());

        for (String route :
                ownRoutes().stream().filter(each -> each.startsWith("GET ")).toList()) {
            for (String wall : List.of("doc", "doc-new", "doc-unsure", "doc-absent")) {
                HttpResponse<String> reply = get(route.substring("GET ".length())
                                .replace("{id}", wall)
                                .replace("{name}", route.contains("/schemas/") ? "asyncapi.yaml" : "Documents")
                        + (route.endsWith("/savings") ? "?target=0.3" : ""));
                assertThat(reply.statusCode()).as(route).isIn(wall.equals("doc") ? List.of(200) : List.of(200, 404));
                document.assertDescribes(
                        route,
                        reply.statusCode(),
                        reply.headers().firstValue("Content-Type").orElse(""),
                        reply.body());
            }
        }
    }

    private Set<String> ownRoutes() {
        return beans.getBeans(Object.class).stream()
                .<Class<?>>map(bean -> bean.getBeanClass())
                .filter(type -> type.isAnnotationPresent(Path.class))
                .flatMap(type -> Stream.of(type.getMethods())
                        .flatMap(method -> Stream.of(method.getAnnotations())
                                .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
                                .filter(verb -> verb != null)
                                .map(verb -> verb.value() + " "
                                        + type.getAnnotation(Path.class).value()
                                        + method.getAnnotation(Path.class)
                                                .value()
                                                .replace(":.+", ""))))
                .collect(Collectors.toSet());
    }
}
