package io.wallflux.runtime.http;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import io.wallflux.events.Json;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** An error to answer with an RFC 9457 problem document. Its message reaches the caller, so it holds no secret. */
public final class Problem extends RuntimeException {
    public static final String MEDIA_TYPE = "application/problem+json";

    private static final Logger LOG = Logger.getLogger(Problem.class);
    private static final long serialVersionUID = 1L;
    private static final int RETRY_AFTER_SECONDS = 5;

    private final int status;
    private final transient Map<String, Object> members;

    public Problem(int status, String detail) {
        this(status, detail, Map.of());
    }

    /** A problem with further members, named as they are to appear in the document. */
    public Problem(int status, String detail, Map<String, Object> members) {
        this(status, detail, members, null);
    }

    private Problem(int status, String detail, Map<String, Object> members, @Nullable Throwable cause) {
        super(detail, cause, false, false);
        this.status = status;
        this.members = members;
    }

    public static Problem badRequest(String detail) {
        return new Problem(400, detail);
    }

    public static Problem notFound(String detail) {
        return new Problem(404, detail);
    }

    /** 413 for a body beyond this many bytes. */
    public static Problem tooLarge(long most) {
        return new Problem(413, "This body may have " + most + " bytes at most, also after decompression.");
    }

    /** 503, with Retry-After. */
    public static Problem unavailable(String detail) {
        return new Problem(503, detail);
    }

    /** The same, with a cause that only the log gets. */
    public static Problem unavailable(String detail, Throwable cause) {
        return new Problem(503, detail, Map.of(), cause);
    }

    /** 503 for a temporary file that could not be written or read. That is no fault of the sender, who must not give up. */
    public static Problem diskFailed(Throwable cause) {
        return unavailable("The service cannot store the request; its disk may be full. Send this again later.", cause);
    }

    public int status() {
        return status;
    }

    /** The headers of the reply. */
    public Map<String, String> headers() {
        return status == 503
                ? Map.of("Content-Type", MEDIA_TYPE, "Retry-After", Integer.toString(RETRY_AFTER_SECONDS))
                : Map.of("Content-Type", MEDIA_TYPE);
    }

    /** The body of the reply. */
    public byte[] document() {
        Response.Status known = Response.Status.fromStatusCode(status);
        Map<String, @Nullable Object> document = new LinkedHashMap<>();
        document.put("type", "about:blank");
        document.put("title", known == null ? "Error" : known.getReasonPhrase());
        document.put("status", status);
        document.put("detail", getMessage());
        document.putAll(members);
        return Json.write(document);
    }

    /** Logs a refusal that the operator may have to act on: a 503 or a 408. The query is left out, as it may hold a secret. */
    public void log(HttpServerRequest request) {
        if (status == 503 || status == 408) {
            LOG.warnf(
                    "%s %s got %d: %s%s",
                    request.method(),
                    request.path(),
                    status,
                    getMessage(),
                    getCause() == null ? "" : " The cause: " + getCause());
        }
    }

    /** Answers a request that is handled outside Jakarta REST. */
    public void send(RoutingContext context) {
        if (!context.response().headWritten()) {
            log(context.request());
            headers().forEach(context.response()::putHeader);
            var unused = context.response().setStatusCode(status).end(Buffer.buffer(document()));
        }
    }
}
