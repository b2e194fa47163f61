package io.wallflux.thermal.window;

import static io.wallflux.thermal.series.Channel.Q_INT;
import static io.wallflux.thermal.series.Channel.SUN;
import static io.wallflux.thermal.series.Channel.T_EXT;
import static io.wallflux.thermal.series.Channel.T_INT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Correction;
import io.wallflux.thermal.settings.DeclaredChange;
import io.wallflux.thermal.settings.Exclusion;
import io.wallflux.thermal.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class AmendmentsTest {
    private static Instant at(double hour) {
        return Instant.parse("2026-01-12T00:00:00Z").plusSeconds(Math.round(3600 * hour));
    }

    /** Three days at five minutes. The function alters t_ext, given the hour and the true value. */
    private static Readings wall(DoubleBinaryOperator outside) {
        Random random = new Random(5);
        Readings.Builder readings = Readings.builder();
        for (int i = 0; i < 864; i++) {
            double swing = Math.sin(2 * Math.PI * i / 288);
            long time = at(i / 12.0).toEpochMilli();
            readings.add(T_INT, time, 19 + swing + 0.02 * random.nextGaussian())
                    .add(T_EXT, time, outside.applyAsDouble(i / 12.0, 6 + 3 * swing + 0.02 * random.nextGaussian()))
                    .add(Q_INT, time, 25 - 4 * swing + 0.5 * random.nextGaussian())
                    .add(SUN, time, Math.max(0, 200 * swing));
        }
        return readings.build();
    }

    private static Settings amended(List<Correction> corrections, List<Exclusion> exclusions, Instant... changes) {
        List<DeclaredChange> declared = Arrays.stream(changes)
                .map(time -> new DeclaredChange(time, null))
                .toList();
        return Settings.builder()
                .amendments(new Amendments(corrections, exclusions, declared))
                .build();
    }

    @Test
    void anExcludedSpanIsNoFaultAndHasNoBlocksEvenUnderAHold() {
        Readings readings =
                wall((hour, value) -> hour == 12 ? 40 : (hour >= 14 && hour <= 30) || hour >= 60 ? 85 : value);
        Settings settings = amended(
                List.of(),
                List.of(new Exclusion(at(10), at(30), T_EXT, null), new Exclusion(at(60), null, T_EXT, null)));

        for (Settings each : List.of(
                settings,
                settings.toBuilder().hold(Map.of(T_EXT, Duration.ofHours(2))).build())) {
            Window window = Preparation.prepare(readings, each);

            assertThat(window.faults()).isEmpty();
            assertThat(Arrays.copyOfRange(window.blocks().get(T_EXT), 120, 361)).containsOnly(Double.NaN);
            assertThat(window.blocks().get(T_INT)).doesNotContain(Double.NaN);
        }
    }

    @Test
    void silenceAfterAnExclusionCountsFromItsEnd() {
        Map<Channel, Trace> traces = new EnumMap<>(wall((hour, value) -> value).traces());
        traces.put(T_EXT, traces.get(T_EXT).between(0, at(20).toEpochMilli()));

        Window window = Preparation.prepare(
                new Readings(traces), amended(List.of(), List.of(new Exclusion(at(19), at(40), T_EXT, null))));

        assertThat(window.faults())
                .containsExactly(new Fault(T_EXT, Fault.Kind.SILENT, at(40), at(863 / 12.0), 0, true));
    }

    @Test
    void aCorrectionRestoresTheValuesAndHidesNoErrorValue() {
        Readings readings =
                wall((hour, value) -> hour >= 30 && hour < 31 ? 85 : hour <= 48 ? (value + 0.5) / 1.02 : value);
        double[] expected = wall((hour, value) -> value).traces().get(T_EXT).values();
        Arrays.fill(expected, 360, 372, Double.NaN);
        Settings settings = amended(List.of(new Correction(T_EXT, null, at(48), 1.02, -0.5, null)), List.of());

        Window window = Preparation.prepare(readings, settings);

        assertThat(window.blocks().get(T_EXT)).containsExactly(expected, Offset.offset(1e-9));
        assertThat(AmendedReadings.corrected(readings, settings.amendments())
                        .traces()
                        .get(T_EXT)
                        .values()[360])
                .isEqualTo(85);
        Posterior posterior = Inference.fit(window, settings).posterior();
        assertThat(posterior.assumptions()).contains("Corrected: t_ext × 1.02 - 0.5 up to 2026-01-14T00:00:00Z.");
        assertThat(posterior.warnings()).extracting(Warning::code).doesNotContain("amended");
    }

    @Test
    void aWindowStartsAtTheLastChangeThatHasReadingsAndBlocksSpanIt() {
        Readings readings = wall((hour, value) -> value);
        Settings settings = amended(List.of(), List.of(), at(24), at(100), at(10));

        Window window = Preparation.prepare(readings, settings);
        Blocks blocks = Preparation.blocks(readings, settings, 300);

        assertThat(window.span().start()).isEqualTo(at(24));
        assertThat(new Subsampler(readings, settings, 3).all().span().start()).isEqualTo(at(24));
        assertThat(window.warnings())
                .singleElement()
                .matches(note -> note.message().contains("changed at " + at(24)));
        assertThat(blocks.span().start()).isEqualTo(at(0));
        assertThat(blocks.values()).containsOnlyKeys(T_INT, T_EXT, Q_INT, SUN);
        blocks.slice(288, 864)
                .values()
                .forEach((channel, own) ->
                        assertThat(own).isEqualTo(window.blocks().get(channel)));
    }

    @Test
    void excludingEverythingIsSaid() {
        Readings readings = wall((hour, value) -> value);
        Settings settings = amended(List.of(), List.of(new Exclusion(at(0), null, null, null)));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Preparation.prepare(readings, settings))
                .withMessageContaining("is excluded");
        assertThat(Preparation.blocks(readings, settings, 3600)).isNull();
    }
}
