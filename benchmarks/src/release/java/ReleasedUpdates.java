import io.wallflux.events.CloudEvents;
import io.wallflux.events.Event;
import io.wallflux.events.GainEvent;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.Terms;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.design.Assessment;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.monitoring.Monitor;
import io.wallflux.thermal.monitoring.MonitorState;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** HourlyUpdates for release 0.1.0, against whose jars UpdateTime runs this file. That release has no channel for the sun. */
public final class ReleasedUpdates {
    private static final int WARM_UP_HOURS = 120;
    private static final int TIMED_HOURS = 24;
    private static final String WALL = "wall";

    private final Readings readings;
    private byte[] state = MonitorState.EMPTY.toBytes();

    private ReleasedUpdates(Readings readings) {
        this.readings = readings;
        update(readings.last().minus(Duration.ofDays(20)));
        update(readings.last().minus(Duration.ofDays(13)));
    }

    public static void main(String[] args) throws IOException {
        List<ReleasedUpdates> walls = new ArrayList<>();
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(Files.newInputStream(Path.of(args[0]))))) {
            for (int left = in.readInt(); left > 0; left--) {
                walls.add(new ReleasedUpdates(read(in)));
            }
        }
        long nanos = 0;
        for (int hoursLeft = WARM_UP_HOURS + TIMED_HOURS - 1; hoursLeft >= 0; hoursLeft--) {
            for (ReleasedUpdates wall : walls) {
                Instant end = wall.readings.last().minus(Duration.ofHours(hoursLeft));
                long begun = System.nanoTime();
                wall.update(end);
                nanos += hoursLeft < TIMED_HOURS ? System.nanoTime() - begun : 0;
            }
        }
        System.out.println(nanos / 1e6 / TIMED_HOURS / walls.size());
    }

    private void update(Instant end) {
        Window prepared =
                Preparation.prepare(readings.between(end.minus(Terms.DEFAULTS.window()), end), Settings.DEFAULTS);
        Window window = WindowMessage.decode(new WindowMessage(Terms.DEFAULTS, prepared).encode())
                .window();
        Fit fit = Inference.fit(window, Settings.DEFAULTS);
        Monitor.Update update = Monitor.update(MonitorState.fromBytes(state), window, Settings.DEFAULTS, fit, null);
        state = update.state().toBytes();
        LongRun pooled = update.longRun();
        publish(PosteriorEvent.of(
                WALL,
                fit.posterior(),
                pooled == null
                        ? null
                        : new PosteriorEvent.LongRun(pooled.since(), pooled.days(), pooled.r(), pooled.u())));
        FitMessage message = FitMessage.decode(new FitMessage(Terms.DEFAULTS, window, fit).encode());
        publish(GainEvent.of(
                WALL,
                Assessment.of(message.window(), Settings.DEFAULTS, message.fit(), Terms.DEFAULTS.longestWindow())));
    }

    private static void publish(Event event) {
        CloudEvents.headers(event, Json.write(event));
    }

    private static Readings read(DataInputStream in) throws IOException {
        Readings.Builder readings = Readings.builder();
        for (int channels = in.readInt(); channels > 0; channels--) {
            String name = in.readUTF();
            for (int count = in.readInt(); count > 0; count--) {
                long time = in.readLong();
                double value = in.readDouble();
                if (!name.equals("SUN")) {
                    readings.add(Channel.valueOf(name), time, value);
                }
            }
        }
        return readings.build();
    }
}
