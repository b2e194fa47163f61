package io.wallflux.thermal.faults;

import static io.wallflux.thermal.series.Channel.AIR_EXT;
import static io.wallflux.thermal.series.Channel.AIR_INT;
import static io.wallflux.thermal.series.Channel.Q_INT;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.thermal.faults.Fault.Kind;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What gateways do to a week of made-up readings: fill values, error values, cached values and deadbands. */
class FeedFaultsTest {
    private static final long START = Instant.parse("2026-01-12T00:00:00Z").toEpochMilli();
    private static final long HOUR = 3_600_000;

    /** A daily cycle, weather that passes in days, and noise. The outside air passes 0 °C many times. */
    private static Trace week(Channel channel, int minutes, double resolution) {
        Random random = new Random(channel.id() + 31L * minutes);
        long[] millis = new long[7 * 1440 / minutes];
        Arrays.setAll(millis, i -> START + 60_000L * minutes * i);
        double[] values = new double[millis.length];
        Arrays.setAll(values, i -> {
            double angle = 2 * Math.PI * i * minutes / 1440;
            double swing = Math.sin(angle) + 0.6 * Math.sin(angle / 3.3);
            double value = channel == AIR_INT ? 20 + 1.5 * swing : channel == AIR_EXT ? 3 + 3 * swing : 25 + 8 * swing;
            value += (channel.isFlux() ? 0.5 : 0.02) * random.nextGaussian();
            return resolution * Math.rint(value / resolution);
        });
        return new Trace(millis, values);
    }

    private static Screening screen(Channel channel, Trace trace, Settings settings) {
        return Screening.of(new Readings(Map.of(channel, trace, Channel.T_INT, week(AIR_INT, 5, 0.001))), settings);
    }

    private static Settings holding(Channel channel) {
        return Settings.builder().hold(Map.of(channel, Duration.ofHours(2))).build();
    }

    /** The readings that differ from the last one sent by the deadband, or come a heartbeat after it. */
    private static Trace onChange(Trace trace, double deadband, long heartbeat) {
        BitSet unsent = new BitSet();
        for (int i = 1, sent = 0; i < trace.size(); i++) {
            if (Math.abs(trace.values()[i] - trace.values()[sent]) >= deadband - 1e-9
                    || trace.millis()[i] - trace.millis()[sent] >= heartbeat) {
                sent = i;
            } else {
                unsent.set(i);
            }
        }
        return Screening.without(trace, unsent);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.001", "5, 0.001", "5, 0.1", "10, 0.0625", "15, 0.5", "30, 0.01", "60, 0.1"})
    void fillValuesGoAndTrueReadingsStay(int minutes, double resolution) {
        for (Channel channel : List.of(AIR_INT, AIR_EXT, Q_INT)) {
            Trace truth = week(channel, minutes, resolution);
            assertThat(screen(channel, truth, Settings.DEFAULTS).faults()).isEmpty();
            for (double fill : new double[] {0, -0.3}) {
                for (int length : new int[] {1, 2, 120 / minutes, 420 / minutes}) {
                    double[] sent = truth.values().clone();
                    for (int i = 0; i < sent.length; i++) {
                        sent[i] = i % (1020 / minutes) < length ? fill : sent[i];
                    }

                    Trace kept = screen(channel, new Trace(truth.millis(), sent), Settings.DEFAULTS)
                            .readings()
                            .traces()
                            .get(channel);

                    String subject = channel + ", runs of " + length + " at " + fill;
                    int sound = 0;
                    for (int i = 0; i < kept.size(); i++) {
                        double error = kept.values()[i] - truth.values()[truth.indexAtOrAfter(kept.millis()[i])];
                        sound += error == 0 ? 1 : 0;
                        // A fill value near the true one cannot be told from it.
                        assertThat(Math.abs(error)).as(subject).isLessThan(3);
                    }
                    long intact = IntStream.range(0, sent.length)
                            .filter(i -> sent[i] == truth.values()[i])
                            .count();
                    assertThat((double) sound).as(subject).isGreaterThan(0.97 * intact);
                }
            }
        }
    }

    @Test
    void aFluxThatTrulyPassesZeroStays() {
        for (double resolution : new double[] {0.01, 0.1, 1}) {
            Trace flux = week(Q_INT, 5, resolution);
            Arrays.setAll(flux.values(), i -> flux.values()[i] - 25);

            assertThat(screen(Q_INT, flux, Settings.DEFAULTS).faults()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"85, 4", "85, 48", "85, 168", "-127, 4", "-127, 168", "0, 4", "0, 168", "84.7, 4", "29.444, 4"})
    void aDeadProbeIsStuckToTheEnd(double value, int hours) {
        Trace trace = week(AIR_EXT, 10, 0.01);
        Arrays.fill(trace.values(), trace.size() - 6 * hours, trace.size(), value);

        assertThat(screen(AIR_EXT, trace, Settings.DEFAULTS).faults())
                .singleElement()
                .satisfies(fault -> {
                    assertThat(fault.kind()).isEqualTo(Kind.STUCK);
                    assertThat(fault.ongoing()).isTrue();
                    assertThat(fault.readings()).isBetween(6 * hours - 1, 6 * hours);
                });
    }

    @ParameterizedTest
    @CsvSource({
        "85, 84.7, 85",
        "-127, -127.3, -127",
        "185, 85.2, 85",
        "850, 86.7, 85",
        "-127, -88.3, -127",
        "358.15, 84.7, 85",
        "85, 29.4, 29.4",
        "-127, -12.7, -12.7",
        "84.9, 84.6, 84.6"
    })
    void aConversionDoesNotHideAnErrorValue(double number, double converted, double expected) {
        assertThat(ErrorValues.preserved(AIR_EXT, number, converted)).isEqualTo(expected);
        assertThat(ErrorValues.preserved(Q_INT, number, converted)).isEqualTo(converted);
    }

    @ParameterizedTest
    @CsvSource({
        "AIR_EXT, 5, 0.1, 3",
        "AIR_EXT, 30, 0.5, 3",
        "AIR_EXT, 5, 0.5, 7",
        "AIR_INT, 10, 0.1, 2",
        "Q_INT, 5, 0.1, 1"
    })
    void aCachedValueUnderAHoldIsStuck(Channel channel, int minutes, double resolution, int days) {
        Trace trace = week(channel, minutes, resolution);
        int from = trace.size() - days * 1440 / minutes;
        Arrays.fill(trace.values(), from, trace.size(), trace.values()[from]);

        assertThat(screen(channel, trace, holding(channel)).faults())
                .singleElement()
                .matches(fault -> fault.kind() == Kind.STUCK && fault.ongoing());
    }

    @Test
    void aHeartbeatInACalmRoomIsNotStuck() {
        for (double calmDays : new double[] {2, 7}) {
            Trace room = week(AIR_INT, 5, 0.5);
            Arrays.fill(room.values(), room.size() - (int) (calmDays * 288), room.size(), 20.13);

            assertThat(screen(AIR_INT, onChange(room, 0.3, HOUR), holding(AIR_INT))
                            .faults())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.5, 999", "0.001, 0.3, 999", "0.1, 0.1, 999", "0.1, 0.5, 4"})
    void aSensorThatReportsOnChangeIsRecognised(double resolution, double deadband, int heartbeatHours) {
        Trace sent = onChange(week(AIR_INT, 5, resolution), deadband, heartbeatHours * HOUR);

        Screening screening = screen(AIR_INT, sent, Settings.DEFAULTS);

        assertThat(screening.faults()).isEmpty();
        assertThat(screening.inferredHold()).containsOnlyKeys(AIR_INT);
        assertThat(screen(AIR_INT, sent.between(START, START + 120 * HOUR), Settings.DEFAULTS)
                        .faults())
                .as("after two days of nothing")
                .extracting(Fault::kind)
                .containsExactly(Kind.SILENT);
    }

    @Test
    void aLoggerThatLosesReadingsDoesNotReportOnChange() {
        Random random = new Random(3);
        for (double resolution : new double[] {0.001, 0.1, 0.5}) {
            for (int minutes : new int[] {1, 10, 60}) {
                Trace all = week(AIR_EXT, minutes, resolution);
                BitSet lost = new BitSet();
                IntStream.range(0, all.size()).forEach(i -> lost.set(i, random.nextDouble() < 0.3));

                assertThat(screen(AIR_EXT, Screening.without(all, lost), Settings.DEFAULTS)
                                .inferredHold())
                        .isEmpty();
            }
        }
    }
}
