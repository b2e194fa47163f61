package io.wallflux.cli;

/** A command could not do its work, for a cause other than its input. The message is for the user. */
public final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public CommandFailure(String message) {
        super(message);
    }
}
