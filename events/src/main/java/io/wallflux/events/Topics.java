package io.wallflux.events;

import java.util.regex.Pattern;

/** The topics' names under one prefix, so that several systems can share a cluster. */
public record Topics(String prefix) {
    private static final Pattern LEGAL = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");

    public static final Topics DEFAULT = new Topics("wallflux");

    public Topics {
        if (!LEGAL.matcher(prefix).matches()) {
            throw new IllegalArgumentException(
                    "A topic prefix is up to 100 letters, digits, dots, hyphens and underscores, not '" + prefix + "'");
        }
    }

    public String name(Topic topic) {
        return prefix + "." + topic.suffix();
    }
}
