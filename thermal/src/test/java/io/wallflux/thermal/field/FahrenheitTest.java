package io.wallflux.thermal.field;

import static io.wallflux.thermal.series.Channel.AIR_EXT;
import static io.wallflux.thermal.series.Channel.Q_INT;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** A winter's 35 °F reads like a desert's 35 °C. Only the flux tells them apart. */
class FahrenheitTest {
    static final Iterable<Build> BUILDS = Build.LAYERED;

    /** @param difference inside less outside, K */
    private static SimulatedCampaign campaign(Build build, double difference) {
        return SimulatedCampaign.of(
                Simulation.of(build.varied(5))
                        .seed(5)
                        .weather(Weather.changeable(difference, 6, 5))
                        .sensors(Sensors.air(1)),
                96);
    }

    @ParameterizedTest
    @FieldSource("BUILDS")
    void aWinterInFahrenheitGetsNoValueAndAsksForTheUnit(Build build) {
        Posterior posterior =
                campaign(build, 18).with(AIR_EXT, (hour, t) -> 32 + 1.8 * t).posterior();

        assertThat(posterior.u().low()).isNull();
        assertThat(posterior.reason()).contains("--unit air_ext=F");
        assertThat(SimulatedCampaign.codes(posterior)).contains("implausible-temperature");
    }

    @ParameterizedTest
    @FieldSource("BUILDS")
    void aMildSpellWithHardlyAnyDifferenceIsNotTakenForIt(Build build) {
        for (double difference : new double[] {-4, -1, 2}) {
            assertThat(SimulatedCampaign.codes(campaign(build, difference).posterior()))
                    .doesNotContain("implausible-temperature");
        }
    }

    @ParameterizedTest
    @FieldSource("BUILDS")
    void aHotClimateIsNotTakenForItEvenWithThePlateReversed(Build build) {
        SimulatedCampaign hot = campaign(build, -15);

        assertThat(hot.posterior(SimulatedCampaign.SHELTERED).u().value()).isNotNull();
        assertThat(SimulatedCampaign.codes(hot.with(Q_INT, (hour, q) -> -q).posterior()))
                .doesNotContain("implausible-temperature");
    }
}
