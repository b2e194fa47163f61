package io.wallflux.formats.file;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A file, or an option for reading it, cannot be used. The message is for the user: it names the cause, lists what was
 * found and, where an option settles the matter, shows it.
 */
public final class UnreadableFileException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final @Nullable ReadOption option;
    private final boolean tooLarge;

    UnreadableFileException(String message) {
        this(message, null, false);
    }

    UnreadableFileException(String message, ReadOption option) {
        this(message, option, false);
    }

    private UnreadableFileException(String message, @Nullable ReadOption option, boolean tooLarge) {
        super(message);
        this.option = option;
        this.tooLarge = tooLarge;
    }

    static UnreadableFileException overLimit(String message) {
        return new UnreadableFileException(message, null, true);
    }

    /** Several complaints as one, so that the user can settle them all at once. */
    static UnreadableFileException all(List<UnreadableFileException> complaints) {
        String message = complaints.stream().map(Throwable::getMessage).collect(Collectors.joining(".\n"));
        return new UnreadableFileException(message, complaints.get(0).option, false);
    }

    /** The complaint as a question of a preview. It must have an option. */
    Preview.Question question() {
        return new Preview.Question(Objects.requireNonNull(option).key(), String.valueOf(getMessage()));
    }

    /** The same complaint, with the file's name in front. */
    UnreadableFileException in(String file) {
        return new UnreadableFileException(file + ": " + getMessage(), option, tooLarge);
    }

    /** The option that settles the matter, if one does. */
    public @Nullable ReadOption option() {
        return option;
    }

    /** Whether the cause is a limit on size. */
    public boolean tooLarge() {
        return tooLarge;
    }
}
