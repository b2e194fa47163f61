package io.wallflux.thermal.posterior;

import io.wallflux.thermal.series.Channel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that the user should know before trusting a result. Programs go by its code and channels, not its message.
 *
 * @param code the key of a {@link WarningCode}; text, so that a later release's codes can be read
 * @param channels those that it is about; empty if it is about the whole wall
 * @param inReason whether the posterior's reason gives this message, so that a page need not show both
 */
public record Warning(String code, String message, List<Channel> channels, boolean inReason) {
    /** Stored warnings may have no channels. */
    public Warning(String code, String message, @Nullable List<Channel> channels, boolean inReason) {
        this.code = code;
        this.message = message;
        this.channels = channels == null ? List.of() : List.copyOf(channels);
        this.inReason = inReason;
    }

    public Warning(String code, String message, List<Channel> channels) {
        this(code, message, channels, false);
    }

    public Warning(String code, String message) {
        this(code, message, List.of());
    }

    /** The same, for a posterior that gives it as its reason. */
    public Warning asReason() {
        return new Warning(code, message, channels, true);
    }

    public boolean is(WarningCode kind) {
        return kind.key().equals(code);
    }
}
