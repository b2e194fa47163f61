package io.wallflux.runtime.http;

import jakarta.ws.rs.core.UriInfo;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A request's query parameters. One that is empty counts as absent; one that is wrong is a 400 that names it. */
public record QueryParameters(UriInfo uri) {
    static final int DEFAULT_LIMIT = 100;
    static final int LARGEST_LIMIT = 1000;

    private static final int LONGEST_VALUE = 2000;

    public @Nullable String text(String name) {
        List<String> values = uri.getQueryParameters().getOrDefault(name, List.of());
        if (values.size() > 1) {
            throw Problem.badRequest("Give '" + name + "' once.");
        }
        if (values.isEmpty() || values.get(0).isBlank()) {
            return null;
        }
        if (values.get(0).length() > LONGEST_VALUE) {
            throw Problem.badRequest("'" + name + "' is longer than " + LONGEST_VALUE + " characters.");
        }
        return values.get(0);
    }

    /** The constant whose name in lower case is the value. */
    public static <T extends Enum<T>> T choice(String name, String value, T[] choices) {
        Function<T, String> key = choice -> choice.name().toLowerCase(Locale.ROOT);
        return Arrays.stream(choices)
                .filter(choice -> key.apply(choice).equals(value))
                .findFirst()
                .orElseThrow(() -> Problem.badRequest("'" + name + "' is one of "
                        + String.join(", ", Arrays.stream(choices).map(key).toList()) + ", not '" + value + "'."));
    }

    /** The constant that a parameter names, or the usual one without it. */
    public <T extends Enum<T>> T choice(String name, T usual) {
        String value = text(name);
        return value == null
                ? usual
                : choice(name, value, usual.getDeclaringClass().getEnumConstants());
    }

    /** A larger limit than the largest gives the largest, and a next page. */
    public int limit() {
        String limit = text("limit");
        if (limit == null) {
            return DEFAULT_LIMIT;
        }
        if (!limit.matches("0*[1-9][0-9]*")) {
            throw Problem.badRequest("'limit' is a whole number from 1 up, not '" + limit + "'.");
        }
        return (int) Math.min(LARGEST_LIMIT, Double.parseDouble(limit));
    }

    /** The cursor, as read by a function that throws {@link IllegalArgumentException} for one of another list. */
    public <T> @Nullable T cursor(Function<byte[], T> reading) {
        String cursor = text("cursor");
        try {
            return cursor == null ? null : reading.apply(Base64.getUrlDecoder().decode(cursor));
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest("'cursor' is not one that this list gave. Follow 'next' as it is.");
        }
    }

    /** This request's path and query, with another cursor. */
    public String next(byte[] cursor) {
        StringJoiner address = new StringJoiner("&", uri.getPath() + "?", "");
        uri.getQueryParameters().forEach((name, values) -> {
            if (!name.equals("cursor")) {
                values.forEach(value -> address.add(encoded(name) + "=" + encoded(value)));
            }
        });
        return address.add("cursor=" + Base64.getUrlEncoder().withoutPadding().encodeToString(cursor))
                .toString();
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
