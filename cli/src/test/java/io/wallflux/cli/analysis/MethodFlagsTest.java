package io.wallflux.cli.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.events.wall.WallSettings;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Boundaries;
import io.wallflux.thermal.settings.Correction;
import io.wallflux.thermal.settings.DeclaredChange;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Exclusion;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.settings.Tolerances;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class MethodFlagsTest {
    @Test
    void givesTheDefaultsWhenNothingIsGiven() {
        assertThat(new MethodFlags().wallSettings()).isEqualTo(WallSettings.DEFAULTS);
    }

    @Test
    void setsEverySettingOfTheAnalysis() {
        String flags = "--method paper --step 10m --prior r=0.17:0.36 --prior c=234000:431000 --prior tau0=-5:25"
                + " --flux-noise 0.66 --temperature-noise 0.01 --boundaries exact --element roof --build 0.03:2e4,0.3:3e5"
                + " --flux-tolerance 3% --temperature-tolerance 0.2 --target 0.1 --hold air_int=2h"
                + " --site -33.9,151.2 --azimuth 20 --tilt 35 --exposure sheltered --flux-offset-tolerance 1.5";

        assertThat(CommandLine.populateCommand(new MethodFlags(), flags.split(" ", -1))
                        .wallSettings()
                        .toSettings())
                .isEqualTo(new Settings(
                        Method.PAPER,
                        Duration.ofMinutes(10),
                        Boundaries.EXACT,
                        new Priors(new Range(0.17, 0.36), new Range(234_000, 431_000), new Range(-5, 25)),
                        0.66,
                        0.01,
                        Element.ROOF,
                        List.of(new Layer(0.03, 20_000), new Layer(0.3, 300_000)),
                        new Tolerances(0.03, 0.2, 1.5),
                        0.1,
                        Map.of(Channel.AIR_INT, Duration.ofHours(2)),
                        new Site(-33.9, 151.2),
                        20.0,
                        35.0,
                        Exposure.SHELTERED,
                        Amendments.NONE));
    }

    @Test
    void amendmentsAreTakenInShortAndAsJson() {
        Instant day = Instant.parse("2026-01-12T00:00:00Z");
        String[] flags = {
            "--correction", "q_int,/2026-01-12T00:00Z,scale=0.8,note=50, not 60",
            "--corrections", "[{\"channel\": \"t_int\", \"offset\": -0.3}]",
            "--exclude", "2026-01-12T01:00+01:00/",
            "--exclude", "{\"channel\": \"sun\"}",
            "--change", "2026-01-12T00:00:00Z"
        };

        assertThat(CommandLine.populateCommand(new MethodFlags(), flags)
                        .wallSettings()
                        .toSettings()
                        .amendments())
                .isEqualTo(new Amendments(
                        List.of(
                                new Correction(Channel.Q_INT, null, day, 0.8, null, "50, not 60"),
                                new Correction(Channel.T_INT, null, null, null, -0.3, null)),
                        List.of(new Exclusion(day, null, null, null), new Exclusion(null, null, Channel.SUN, null)),
                        List.of(new DeclaredChange(day, null))));
        assertThat(CommandLine.populateCommand(new MethodFlags(), "--changes", "[]")
                        .wallSettings()
                        .changes())
                .isEmpty();
        Run.wallflux("analyze any.csv --change 2026-01-12").assertRefused("--change '2026-01-12': time:", "offset");
    }
}
