package io.wallflux.formats.file.options;

import java.util.List;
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

    public UnreadableFileException(String message) {
        this(message, null, false);
    }

    public UnreadableFileException(String message, ReadOption option) {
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

    /** Several errors as one, so that the user can resolve them all at once. */
    public static UnreadableFileException all(List<UnreadableFileException> errors) {
        String message = errors.stream().map(Throwable::getMessage).collect(Collectors.joining(".\n"));
        return new UnreadableFileException(message, errors.get(0).option, false);
    }

    /** The same error, with the file's name in front. */
    public UnreadableFileException in(String file) {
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
