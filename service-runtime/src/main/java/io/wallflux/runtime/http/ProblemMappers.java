package io.wallflux.runtime.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.vertx.core.http.HttpServerRequest;
import io.wallflux.events.Json;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Makes routes speak the topics' JSON, and turns every failure into a problem document. */
@Singleton
public final class ProblemMappers {
    private static final Logger LOG = Logger.getLogger(ProblemMappers.class);

    @Produces
    @Singleton
    static ObjectMapper mapper() {
        return Json.MAPPER.copy();
    }

    @ServerExceptionMapper
    public Response problem(Problem problem, HttpServerRequest request) {
        problem.log(request);
        return reply(problem);
    }

    private static Response reply(Problem problem) {
        Response.ResponseBuilder reply = Response.status(problem.status()).entity(problem.document());
        problem.headers().forEach(reply::header);
        return reply.build();
    }

    @ServerExceptionMapper
    public Response refusal(WebApplicationException refusal) {
        int status = refusal.getResponse().getStatus();
        String detail = switch (status) {
            case 404 -> "There is no such route, or a parameter is not of its type.";
            case 405 -> "This route does not take that method.";
            case 415 -> "This route does not take that Content-Type.";
            default -> refusal.getResponse().getStatusInfo().getReasonPhrase();
        };
        return reply(new Problem(status, detail));
    }

    @ServerExceptionMapper
    public Response failure(Exception failure) {
        LOG.error("A request failed", failure);
        return reply(new Problem(500, "The request failed; the service's log has the cause."));
    }
}
