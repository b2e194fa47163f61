package io.wallflux.thermal.posterior;

import io.wallflux.thermal.series.Channel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that the user should know before trusting a result. Programs go by its code and channels, not its message.
 *
 * @param code the key of a {@link WarningCode}; text, so that a later release's codes can be read
 * @param channels those that it is about; empty if it is about the whole wall
 */
public record Warning(String code, String message, List<Channel> channels) {
    /** Stored warnings may have no channels. */
    public Warning(String code, String message, @Nullable List<Channel> channels) {
        this.code = code;
        this.message = message;
        this.channels = channels == null ? List.of() : List.copyOf(channels);
    }

    public Warning(String code, String message) {
        this(code, message, List.of());
    }

    public boolean is(WarningCode kind) {
        return kind.key().equals(code);
    }
}
