package io.wallflux.notify.delivery;

import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** A message was not confirmed. It has no cause and quotes no receiver, since either might repeat a URL's token or a password. */
public final class DeliveryFailure extends Exception {
    private static final long serialVersionUID = 1;

    /** What is at fault. */
    public enum Fault {
        /** It is away, busy or wrongly set up, so no message would pass. */
        RECEIVER,
        /** The receiver objects to this message. */
        CONTENT,
        /** The receiver finds this message too large. */
        SIZE
    }

    private final Fault fault;
    private final Duration retryAfter;

    public DeliveryFailure(Fault fault, String message) {
        this(fault, message, Duration.ZERO);
    }

    public DeliveryFailure(Fault fault, String message, Duration retryAfter) {
        super(message, null, false, false);
        this.fault = fault;
        this.retryAfter = retryAfter;
    }

    /** A connection that failed, in words that hold nothing of the destination's settings. */
    public static DeliveryFailure ofConnection(Throwable failure) {
        List<Throwable> causes =
                Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
        String last = causes.get(causes.size() - 1).getClass().getSimpleName();
        String words;
        if (has(causes, UnknownHostException.class) || has(causes, UnresolvedAddressException.class)) {
            words = "its host's name does not resolve";
        } else if (has(causes, SSLException.class)) {
            words =
                    "TLS failed; check that the port speaks TLS, and that its certificate is valid, trusted and for that host";
        } else if (has(causes, SocketException.class)) {
            words = "the connection could not be made, or was lost";
        } else {
            words = last.contains("Timeout") ? "it did not answer in time" : "the exchange failed (" + last + ")";
        }
        return new DeliveryFailure(Fault.RECEIVER, words);
    }

    private static boolean has(List<Throwable> causes, Class<?> type) {
        return causes.stream().anyMatch(type::isInstance);
    }

    public Fault fault() {
        return fault;
    }

    /** How long the receiver asks to be left alone. */
    public Duration retryAfter() {
        return retryAfter;
    }
}
