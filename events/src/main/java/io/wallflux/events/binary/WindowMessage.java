package io.wallflux.events.binary;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.window.Window;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A value on the topic of windows. A null value means that the wall was deleted. */
public record WindowMessage(Terms terms, Window window) {
    /** The limit on a window, which keeps it and its fit under Kafka's 1 MB: 7 days of minutes, or 35 of 5 minutes. */
    public static final int MOST_BLOCKS = 10_080;

    public WindowMessage {
        if (window.span().samples() > MOST_BLOCKS) {
            throw new IllegalArgumentException("A window has at most " + MOST_BLOCKS + " blocks, not "
                    + window.span().samples());
        }
    }

    /**
     * Reads one.
     *
     * @throws IllegalArgumentException with the cause, if the bytes are not a window in a known version
     */
    public static WindowMessage decode(byte[] bytes) {
        return Source.read(bytes, source -> {
            source.kind(Kind.WINDOW);
            return read(source);
        });
    }

    public byte[] encode() {
        return write(Kind.WINDOW).toBytes();
    }

    Sink write(Kind kind) {
        Sink sink = new Sink(kind, 8192 + 48 * window.span().samples());
        sink.json(new Notes(terms, window.noise(), window.faults(), window.warnings()));
        Grids.write(sink, window.blocks());
        Grids.write(sink, window.smoothed());
        return sink;
    }

    static WindowMessage read(Source source) {
        Notes notes = source.json(Notes.class);
        return new WindowMessage(
                Objects.requireNonNull(notes.terms()),
                new Window(Grids.read(source), Grids.read(source), notes.noise(), notes.faults(), notes.warnings()));
    }

    private record Notes(Terms terms, Map<Channel, Double> noise, List<Fault> faults, List<Warning> warnings) {}
}
