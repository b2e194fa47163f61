package io.wallflux.thermal.field;

import static io.wallflux.thermal.field.SimulatedCampaign.SHELTERED;
import static io.wallflux.thermal.series.Channel.AIR_EXT;
import static io.wallflux.thermal.series.Channel.AIR_INT;
import static io.wallflux.thermal.series.Channel.Q_INT;
import static io.wallflux.thermal.series.Channel.SKY;
import static io.wallflux.thermal.series.Channel.SUN;
import static io.wallflux.thermal.series.Channel.SUN_ON_WALL;
import static io.wallflux.thermal.series.Channel.T_EXT;
import static io.wallflux.thermal.series.Channel.WIND;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.thermal.design.Assessment;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Climate;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.OutdoorScene;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The truth comes from the outdoor simulator, which has physics that the fit lacks and shares no code with it. */
class OutdoorsTest {
    private static final Site SITE = new Site(48, 11);
    private static final Set<Channel> AIR = Sensors.air(1);
    private static final Set<Channel> WITH_SUN = Set.of(AIR_INT, AIR_EXT, Q_INT, SUN);
    private static final Set<Channel> WITH_WEATHER = Set.of(AIR_INT, AIR_EXT, Q_INT, SUN, SUN_ON_WALL, SKY, WIND);

    @Test
    void intervalsHoldOnSunnyWallsWhereTheAirAloneMisleadsAndNarrowWithWhatIsKnown() {
        Tally airAlone = new Tally();
        Tally nothing = new Tally();
        Tally sun = new Tally();
        Tally weather = new Tally();
        for (int seed = 0; seed < 12; seed++) {
            OutdoorScene scene = OutdoorScene.wall(Climate.builtIn(SITE, seed), 180);
            Build build = Build.LAYERED.get(seed % 6);
            airAlone.add(campaign(build, scene, AIR, seed), SHELTERED);
            nothing.add(campaign(build, scene, AIR, seed), Settings.DEFAULTS);
            sun.add(campaign(build, scene, WITH_SUN, seed), scene.settings());
            weather.add(campaign(build, scene, WITH_WEATHER, seed), scene.settings());
        }

        // A true 95 % interval misses more than twice in twelve for one seed in fifty.
        assertThat(List.of(nothing.misses, sun.misses, weather.misses)).allMatch(misses -> misses <= 2);
        assertThat(sun.errors).isLessThan(airAlone.errors / 1.5);
        assertThat(List.of(weather.widths, sun.widths, nothing.widths)).isSorted();
    }

    @Test
    void aRoofIsCorrectedForTheWholeSkyThatItSees() {
        Tally airAlone = new Tally();
        Tally outdoors = new Tally();
        for (int seed = 0; seed < 4; seed++) {
            OutdoorScene scene =
                    new OutdoorScene(Climate.builtIn(new Site(58, 11), seed), Element.ROOF, 180, 0, Heating.STEADY);
            SimulatedCampaign roof = campaign(Build.TIMBER_ROOF, scene, WITH_WEATHER, seed, "2026-12-15");
            airAlone.add(roof, SHELTERED.toBuilder().element(Element.ROOF).build());
            outdoors.add(roof, scene.settings());
        }

        assertThat(airAlone.misses).isGreaterThan(outdoors.misses + 1);
        assertThat(outdoors.errors).isLessThan(airAlone.errors / 2);
    }

    @Test
    void aWindowInSunGetsItsUFromTheHoursWithoutIt() {
        OutdoorScene scene = new OutdoorScene(Climate.builtIn(SITE, 1), Element.WINDOW, 180, 90, Heating.TIMER);
        SimulatedCampaign window = campaign(Build.DOUBLE_GLAZING, scene, AIR, 1);

        for (Settings settings : List.of(
                scene.settings(), Settings.builder().element(Element.WINDOW).build())) {
            SimulatedCampaign.assertFinds(
                    window.truth().u(), window.posterior(settings).u(), 0.06);
        }
    }

    @Test
    void aWindowThatWasMeasuredOnlyByDayIsToldWhyItHasNoResult() {
        OutdoorScene scene = new OutdoorScene(Climate.builtIn(SITE, 1), Element.WINDOW, 180, 90, Heating.TIMER);
        Posterior posterior = campaign(Build.DOUBLE_GLAZING, scene, AIR, 1)
                .without(Q_INT, 0, 9)
                .without(Q_INT, 14, 99)
                .posterior(scene.settings());

        assertThat(posterior.u()).isEqualTo(Estimate.UNKNOWN);
        assertThat(posterior.reason()).contains("through the night");
    }

    @Test
    void sunAndSkyAreInTheBudgetOnlyWhereTheyCanMislead() {
        OutdoorScene scene = OutdoorScene.wall(Climate.builtIn(SITE, 2), 180);
        SimulatedCampaign air = campaign(Build.SOLID_BRICK, scene, AIR, 2);
        SimulatedCampaign surface = campaign(Build.SOLID_BRICK, scene, Sensors.surface(1), 2);

        assertThat(line(air.posterior(), "sun")).isGreaterThan(0.005);
        assertThat(line(air.posterior(), "sky")).isGreaterThan(0.01);
        assertThat(line(air.posterior(SHELTERED), "sun") + line(air.posterior(SHELTERED), "sky"))
                .isZero();
        assertThat(line(surface.posterior(), "sky")).isZero();
    }

    @Test
    void aSunSensorThatFailsHalfwayLeavesAnIntervalBetweenThoseWithAndWithoutIt() {
        OutdoorScene scene = OutdoorScene.wall(Climate.builtIn(SITE, 3), 180);
        SimulatedCampaign whole = campaign(Build.SOLID_BRICK, scene, WITH_SUN, 3);

        List<Double> widths = Stream.of(whole, whole.without(SUN, 36, 99), whole.without(SUN, 0, 99))
                .map(each -> width(each.posterior(scene.settings()).u()))
                .toList();

        assertThat(widths).isSorted();
    }

    @Test
    void theAdviceNamesTheSurfaceProbeAndForetellsItsInterval() {
        double logRatio = 0;
        for (int seed = 0; seed < 4; seed++) {
            OutdoorScene scene = OutdoorScene.wall(Climate.builtIn(SITE, seed), 90 * seed);
            Settings settings = Settings.builder().target(0.01).build();
            SimulatedCampaign air = campaign(Build.SOLID_BRICK, scene, AIR, seed);
            String advice = advice(air, settings);
            Matcher best = Pattern.compile(
                            "An outside surface probe \\(t_ext\\) would help most, and give about ±([\\d.]+) %")
                    .matcher(advice);
            Estimate found = campaign(Build.SOLID_BRICK, scene, Set.of(AIR_INT, T_EXT, Q_INT), seed)
                    .posterior(settings)
                    .u();

            assertThat(best.find()).as(advice).isTrue();
            logRatio += Math.log(Double.parseDouble(best.group(1)) / 100 / width(found)) / 4;
        }

        assertThat(Math.exp(logRatio)).isBetween(1 / 1.5, 1.5);
    }

    @Test
    void theAdviceOffersOnlyWhatTheCampaignLacks() {
        OutdoorScene scene = OutdoorScene.wall(Climate.builtIn(SITE, 9), 180);
        SimulatedCampaign air = campaign(Build.INSULATED_OUTSIDE, scene, AIR, 9);

        assertThat(advice(air, Settings.DEFAULTS))
                .contains("An outside surface probe", "A sun sensor", "Setting the site");
        assertThat(advice(campaign(Build.INSULATED_OUTSIDE, scene, WITH_SUN, 9), scene.settings()))
                .contains("An outside surface probe")
                .doesNotContain("A sun sensor", "Setting the site");
        assertThat(advice(air, SHELTERED)).doesNotContain("surface probe");
    }

    @Test
    void aRoomThatReadsLikeFahrenheitNeverConverges() {
        SimulatedCampaign fahrenheit = SimulatedCampaign.of(Build.SOLID_BRICK, Sensors.surface(1))
                .with(Channel.T_INT, (hour, t) -> 32 + 1.8 * t)
                .with(T_EXT, (hour, t) -> 32 + 1.8 * t);

        assertThat(SimulatedCampaign.codes(fahrenheit.posterior())).containsOnly("implausible-temperature");
        assertThat(fahrenheit.posterior().status()).isEqualTo(Status.PROVISIONAL);
    }

    private static SimulatedCampaign campaign(Build build, OutdoorScene scene, Set<Channel> sensors, int seed) {
        return campaign(build, scene, sensors, seed, "2026-02-15");
    }

    private static SimulatedCampaign campaign(
            Build build, OutdoorScene scene, Set<Channel> sensors, int seed, String date) {
        return SimulatedCampaign.of(
                Simulation.of(build.varied(seed))
                        .seed(seed)
                        .outdoors(scene)
                        .sensors(sensors)
                        .start(Instant.parse(date + "T00:00:00Z")),
                72);
    }

    private static String advice(SimulatedCampaign campaign, Settings settings) {
        return Assessment.of(campaign.window(settings), settings, campaign.fit(settings))
                .advice()
                .reason();
    }

    private static double line(Posterior posterior, String source) {
        return posterior.budget().stream()
                .filter(line -> line.source().equals(source))
                .findFirst()
                .orElseThrow()
                .relativeSd();
    }

    private static double width(Estimate u) {
        return Math.log(u.high() / u.low()) / 2;
    }

    /** Sums over campaigns. An estimate with no value counts by the middle of its interval. */
    private static final class Tally {
        int misses;
        double errors;
        double widths;

        void add(SimulatedCampaign campaign, Settings settings) {
            Estimate u = campaign.posterior(settings).u();
            double error = u.low() == null
                    ? 1
                    : Math.abs(Math.log(
                            Math.sqrt(u.low() * u.high()) / campaign.truth().u()));
            misses += u.low() == null || error > width(u) ? 1 : 0;
            errors += error;
            widths += u.low() == null ? 1 : width(u);
        }
    }
}
