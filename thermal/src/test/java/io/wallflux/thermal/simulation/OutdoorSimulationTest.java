package io.wallflux.thermal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.settings.Tolerances;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;

class OutdoorSimulationTest {
    private static final double SIGMA = 5.67e-8;
    private static final Climate TEMPERATE = Climate.builtIn(new Site(48, 11), 1);
    private static final Instant JUNE = Instant.parse("2025-06-14T00:00:00Z");

    /** Absorptance 0.6 and emissivity 0.9, in the open, with half the station's wind and a perfect probe. */
    private static final OutsideProperties OPEN = new OutsideProperties(0.6, 0.9, 0, 0.2, 0.5, 0);

    /**
     * The sun does not set at the pole in June, so a roof there reaches a steady state, which the sol-air temperature
     * gives: air + (α sun - ε (σ air⁴ - sky)) / h, with h = 4 + 4 ε σ T³ in a calm.
     */
    @Test
    void aRoofInSteadySunLosesHeatToTheSolAirTemperature() {
        double[] means = steadyAtThePole(Element.ROOF, List.of(new Layer(2, 20_000)), room(0, 0));

        double h = 4 + 4 * 0.9 * SIGMA * Math.pow(276, 3);
        double solAir = (0.6 * 150 - 0.9 * (SIGMA * Math.pow(273.15, 4) - 260)) / h;
        // Inside, about 2 W/m²K of convection and 5.1 of radiation.
        double flux = (20 - solAir) / (1 / 7.1 + 2 + 1 / h);
        assertThat(means[0]).isCloseTo(flux, withinPercentage(1));
        assertThat(means[1]).isCloseTo(solAir + flux / h, within(0.1));
        assertThat(means[2]).isCloseTo(flux / (20 - solAir), withinPercentage(1));
    }

    @Test
    void sunThroughGlazingTurnsItsPlatesReadingRound() {
        double[] pale = steadyAtThePole(Element.WINDOW, Build.DOUBLE_GLAZING.typical(), room(0, 0));
        double[] black = steadyAtThePole(Element.WINDOW, Build.DOUBLE_GLAZING.typical(), room(0, 1));

        // The plate stops 0.55 of 150 W/m², and of that (0.62 + 0.12) / (0.62 + 0.12 + 0.13) goes to the room.
        assertThat(pale[0] - black[0]).isCloseTo(0.55 * 150 * 0.85, withinPercentage(2));
        assertThat(pale[0]).isPositive();
        assertThat(black[0]).isNegative();
    }

    @Test
    void daylightAddsToTheInsidePlatesReading() {
        List<Layer> layers = List.of(new Layer(2, 20_000));
        double dark = steadyAtThePole(Element.ROOF, layers, room(0, 0))[0];
        double lit = steadyAtThePole(Element.ROOF, layers, room(0.01, 0))[0];

        // Upright windows get half the sky's 150 W/m² and half the ground's 30. The plate reads 1 % of that, and the
        // wall conducts 0.14 / 2.26 of as much again.
        assertThat(lit - dark).isCloseTo(0.01 * 90 * (1 + 0.14 / 2.26), withinPercentage(3));
    }

    /** One uniform layer with R C / π² of 8 minutes, whose mean temperature is close to that of its faces. */
    @Test
    void whatEntersTheWallAndDoesNotLeaveItIsStored() {
        Layer layer = new Layer(0.05, 100_000);
        Readings day = outdoors(List.of(layer), 180)
                .start(JUNE.plus(Duration.ofHours(3)))
                .interval(Duration.ofMinutes(1))
                .begin()
                .run(Duration.ofHours(10));

        double[] faces = IntStream.of(0, 599)
                .mapToDouble(i -> (values(day, Channel.T_INT)[i] + values(day, Channel.T_EXT)[i]) / 2
                        // The mean of a parabola, from its ends and its slopes there.
                        - layer.r() * (values(day, Channel.Q_INT)[i] - values(day, Channel.Q_EXT)[i]) / 12)
                .toArray();
        double entered = (mean(day, Channel.Q_INT) - mean(day, Channel.Q_EXT)) * 36_000;
        assertThat(faces[1] - faces[0]).isGreaterThan(3);
        assertThat(entered).isCloseTo(layer.c() * (faces[1] - faces[0]), withinPercentage(3));
    }

    @Test
    void inWinterTheSunWarmsASouthWallAndTheSkyCoolsANorthOne() {
        Readings south =
                outdoors(Build.INSULATED_OUTSIDE.typical(), 180).begin().run(Duration.ofDays(20));
        Readings north = outdoors(Build.INSULATED_OUTSIDE.typical(), 0).begin().run(Duration.ofDays(20));

        assertThat(mean(south, Channel.SUN_ON_WALL)).isGreaterThan(mean(south, Channel.SUN));
        assertThat(mean(north, Channel.SUN_ON_WALL)).isLessThan(mean(north, Channel.SUN) / 2);
        assertThat(mean(south, Channel.T_EXT)).isGreaterThan(mean(north, Channel.T_EXT) + 1);
        assertThat(Arrays.stream(values(north, Channel.T_EXT)).min().orElseThrow())
                .isLessThan(Arrays.stream(values(north, Channel.AIR_EXT)).min().orElseThrow());
    }

    @Test
    void aThermostatCyclesInWinterAndTheRoomRunsFreeInSummer() {
        OutdoorScene scene =
                new OutdoorScene(Climate.builtIn(new Site(37, 14), 1), Element.WALL, 180, 90, Heating.STEADY);
        Simulation year =
                outdoors(Build.TIMBER_FRAME.typical(), 0).outdoors(scene).begin();
        double[] winter = values(year.run(Duration.ofDays(2)), Channel.AIR_INT);
        year.until(Instant.parse("2026-07-10T00:00:00Z"));
        Readings summer = year.run(Duration.ofDays(14));

        assertThat(Arrays.stream(winter).boxed())
                .allSatisfy(air -> assertThat(air).isBetween(18.0, 24.0));
        assertThat(IntStream.range(2, winter.length)
                        .filter(i -> winter[i - 1] > Math.max(winter[i - 2], winter[i]))
                        .count())
                .isGreaterThan(10);
        assertThat(mean(summer, Channel.AIR_INT))
                .isGreaterThan(23)
                .isCloseTo(mean(summer, Channel.AIR_EXT), within(4.0));
    }

    @Test
    void readingsDoNotDependOnHowTheRunIsCutAndAStationKeepsItsOwnRate() {
        Simulation.Builder campaign =
                outdoors(Build.SOLID_BRICK.typical(), 90).noise(Noise.USUAL).weatherInterval(Duration.ofHours(1));
        Readings whole = campaign.begin().run(Duration.ofDays(1));
        Simulation parts = campaign.begin();
        Readings first = parts.run(Duration.ofMinutes(610));
        Readings second = parts.run(Duration.ofMinutes(830));

        assertThat(values(whole, Channel.SUN)).hasSize(24);
        assertThat(values(whole, Channel.Q_INT)).hasSize(288);
        for (Channel channel : Channel.values()) {
            assertThat(values(whole, channel))
                    .startsWith(values(first, channel))
                    .endsWith(values(second, channel));
            assertThat(values(whole, channel)).hasSize(values(first, channel).length + values(second, channel).length);
        }
    }

    @Test
    void aWallThatIsInsulatedOutdoorsLosesLess() {
        Simulation wall = outdoors(List.of(new Layer(0.3, 50_000)), 0).begin();
        Readings before = wall.run(Duration.ofDays(5));
        wall.change(List.of(new Layer(0.3, 50_000), new Layer(3, 3000)));
        wall.run(Duration.ofDays(1));
        Readings after = wall.run(Duration.ofDays(5));

        assertThat(averageResistance(before)).isCloseTo(0.3, withinPercentage(8));
        assertThat(averageResistance(after)).isCloseTo(3.3, withinPercentage(8));
        assertThat(wall.truth().u()).isCloseTo(1 / 3.47, within(1e-9));
        assertThat(1 / wall.truth(Sensors.air(1)).u() - 3.3).isBetween(0.16, 0.26);
    }

    @Test
    void aShelteredWallHasNoWeatherChannels() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Simulation.of(Build.SLAB.typical())
                        .sensors(EnumSet.of(Channel.SUN))
                        .begin())
                .withMessageContaining("outdoors");
    }

    @Test
    void sensorErrorsHaveTheirTolerancesAsTheir95PercentIntervals() {
        Readings exact = Readings.builder()
                .add(Channel.Q_INT, 0, 0)
                .add(Channel.Q_INT, 1000, 1)
                .add(Channel.AIR_INT, 0, 20)
                .build();
        DescriptiveStatistics gains = new DescriptiveStatistics();
        DescriptiveStatistics zeros = new DescriptiveStatistics();
        DescriptiveStatistics offsets = new DescriptiveStatistics();
        for (int seed = 0; seed < 2000; seed++) {
            Readings read = new SensorErrors(new Tolerances(0.04, 0.2, 0.7), seed).applyTo(exact);
            double[] flux = values(read, Channel.Q_INT);
            gains.addValue(Math.abs(flux[1] - flux[0] - 1));
            zeros.addValue(Math.abs(flux[0]));
            offsets.addValue(Math.abs(values(read, Channel.AIR_INT)[0] - 20));
        }

        assertThat(gains.getPercentile(95)).isCloseTo(0.04, withinPercentage(7));
        assertThat(zeros.getPercentile(95)).isCloseTo(0.7, withinPercentage(7));
        assertThat(offsets.getPercentile(95)).isCloseTo(0.2, withinPercentage(7));
    }

    /** The mean flux and outside surface temperature, and U, of a level element: 20 °C inside, 0 °C and a calm outside. */
    private static double[] steadyAtThePole(Element element, List<Layer> layers, RoomProperties room) {
        Climate pole = Climate.recorded(
                new Site(90, 0), Duration.ZERO, Collections.nCopies(8760, new WeatherHour(0, 150, 0, 150, 260, 0, 0)));
        OutdoorEnvironment environment = new OutdoorEnvironment(
                new OutdoorScene(pole, element, 0, 0, Heating.STEADY), OPEN, room, seconds -> 20, 0);
        double time = (double) JUNE.getEpochSecond();
        FiniteVolumes wall = environment.steadyWall(layers, time);
        double[] means = new double[3];
        for (int minute = -2880; minute < 2880; minute++) {
            time += 60;
            environment.advance(wall, time, 60);
            if (minute < 0) {
                environment.beginCampaign();
            } else {
                means[0] += environment.reading(Channel.Q_INT, wall) / 2880;
                means[1] += environment.reading(Channel.T_EXT, wall) / 2880;
            }
        }
        means[2] = 1 / (environment.meanInsideResistance() + wall.resistance() + environment.meanOutsideResistance());
        return means;
    }

    private static RoomProperties room(double daylight, double plateAbsorptance) {
        return new RoomProperties(20, 0, 0.5, 0, 7200, 0.07, 0, 1.5, 1.3, daylight, plateAbsorptance);
    }

    private static Simulation.Builder outdoors(List<Layer> layers, double azimuth) {
        return Simulation.of(layers)
                .outdoors(OutdoorScene.wall(TEMPERATE, azimuth))
                .sensors(EnumSet.allOf(Channel.class))
                .noise(Noise.NONE);
    }

    private static double[] values(Readings readings, Channel channel) {
        return readings.traces().get(channel).values();
    }

    private static double averageResistance(Readings readings) {
        return (mean(readings, Channel.T_INT) - mean(readings, Channel.T_EXT)) / mean(readings, Channel.Q_INT);
    }

    private static double mean(Readings readings, Channel channel) {
        return Arrays.stream(values(readings, channel)).average().orElseThrow();
    }
}
