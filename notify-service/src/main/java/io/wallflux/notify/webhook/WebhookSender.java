package io.wallflux.notify.webhook;

import io.wallflux.events.Json;
import io.wallflux.notify.delivery.DeliveryFailure;
import io.wallflux.notify.delivery.DeliveryFailure.Fault;
import io.wallflux.notify.delivery.Notification;
import io.wallflux.notify.delivery.NotificationSender;
import io.wallflux.notify.settings.DestinationSettings;
import io.wallflux.notify.settings.TrustedCertificates;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import org.jboss.logging.Logger;

/** Posts each message as JSON. It follows no redirect, and reads no reply's body. */
public final class WebhookSender implements NotificationSender {
    private static final Logger LOG = Logger.getLogger(WebhookSender.class);

    /** A receiver that says it is gone wants no more. Its alerts are kept all the same, for when its URL is mended. */
    private static final Duration PAUSE_WHEN_GONE = Duration.ofHours(1);

    private final HttpRequest.Builder template;
    private final WebhookSignature signature;
    private final HttpClient client;

    public WebhookSender(DestinationSettings settings) {
        URI url = settings.url("http");
        signature = new WebhookSignature(settings);
        template = HttpRequest.newBuilder(url)
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .header("User-Agent", "Wallflux");
        settings.optional("AUTHORIZATION").ifPresent(value -> {
            if (!value.matches("[ -~]+")) {
                throw settings.wrong("AUTHORIZATION", "must be one line of ASCII, such as: Bearer TOKEN");
            }
            template.header("Authorization", value);
        });
        HttpClient.Builder builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).followRedirects(HttpClient.Redirect.NEVER);
        TrustedCertificates.of(settings, url.getScheme().equals("https"))
                .map(TrustedCertificates::context)
                .ifPresent(builder::sslContext);
        client = builder.build();
        if (settings.optional("SECRET").isEmpty()) {
            LOG.warnf("Messages to %s are unsigned. Set %s to sign them", settings.name(), settings.variable("SECRET"));
        }
    }

    @Override
    public void send(Notification notification) throws DeliveryFailure, InterruptedException {
        String id = notification.id();
        long timestamp = Instant.now().getEpochSecond();
        byte[] body = Json.write(notification.json());
        HttpRequest.Builder request = template.copy()
                .header("webhook-id", id)
                .header("webhook-timestamp", Long.toString(timestamp))
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        signature.header(id, timestamp, body).ifPresent(value -> request.header("webhook-signature", value));
        try {
            // The timeout ends with the headers, so a body without end must not be waited for.
            HttpResponse<InputStream> reply = client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
            reply.body().close();
            check(reply);
        } catch (IOException | IllegalArgumentException e) {
            throw DeliveryFailure.ofConnection(e);
        }
    }

    private static void check(HttpResponse<?> reply) throws DeliveryFailure {
        int status = reply.statusCode();
        if (status / 100 == 2) {
            return;
        }
        Fault fault = switch (status) {
            case 400, 409, 422 -> Fault.CONTENT;
            case 413 -> Fault.SIZE;
            default -> Fault.RECEIVER;
        };
        throw new DeliveryFailure(
                fault,
                "it answered " + status + (status / 100 == 3 ? ", and redirects are not followed" : ""),
                status == 410
                        ? PAUSE_WHEN_GONE
                        : reply.headers()
                                .firstValue("Retry-After")
                                .map(WebhookSender::retryAfter)
                                .orElse(Duration.ZERO));
    }

    /** Seconds or a date, as HTTP allows. */
    private static Duration retryAfter(String header) {
        try {
            return header.matches("\\d{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(header))
                    : Duration.between(
                            Instant.now(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(header, Instant::from));
        } catch (DateTimeParseException neither) {
            return Duration.ZERO;
        }
    }
}
