package io.wallflux.thermal.forcing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SunshineTest {
    private static final Instant EQUINOX = Instant.parse("2026-03-20T00:00:00Z");
    private static final Span THREE_DAYS = Span.of(EQUINOX, 3600, 72);

    @Test
    void aClearNoonAtTheEquinoxGivesAWallWhatItsGeometrySays() {
        // At 45° north the sun stands 45° high, so its beam falls alike on the ground and on a south wall.
        SolarGeometry noon = SolarGeometry.at(EQUINOX.plus(Duration.ofMinutes(12 * 60 + 7)), new Site(45, 0));
        SolarGeometry.Irradiance south = noon.onFace(720, SolarGeometry.direction(90, 180));
        SolarGeometry.Irradiance north = noon.onFace(720, SolarGeometry.direction(90, 0));

        assertThat(noon.up()).isCloseTo(Math.sqrt(0.5), within(0.003));
        assertThat(noon.onFace(720, SolarGeometry.direction(0, 0)).total()).isCloseTo(720, within(1e-9));
        assertThat(north.beam()).isZero();
        // Each wall sees half of the sky and half of the ground, which reflects a fifth.
        assertThat(north.diffuse()).isCloseTo((720 - south.beam()) / 2 + 72, within(3.0));
        assertThat(south.beam()).isBetween(0.8 * 720, 720.0);
    }

    @Test
    void thePathBetweenMidnightsIsTheLibrarysToAHundredthOfADegree() {
        Span year = Span.of(EQUINOX.plusSeconds(1800), 7 * 1800, 2500);
        for (Site site : List.of(new Site(52, 5), new Site(-34, 151), new Site(0, -78), new Site(78, 15))) {
            SolarGeometry[] path = SolarGeometry.path(year, site);
            for (int t = 0; t < path.length; t++) {
                SolarGeometry exact = SolarGeometry.at(year.timeOf(t).plusSeconds(year.stepSeconds() / 2), site);
                assertThat(new double[] {path[t].up(), path[t].north(), path[t].east()})
                        .containsExactly(
                                new double[] {exact.up(), exact.north(), exact.east()}, within(Math.toRadians(0.01)));
            }
        }
    }

    @Test
    void theAirsDailyCycleGivesTheLongitudeAndTheSeasonTheHemisphere() {
        for (double longitude : new double[] {-88, 0, 151}) {
            Site cold = SiteGuess.NONE.plus(air(5, longitude)).site();
            Site warm = SiteGuess.NONE.plus(air(22, longitude)).site();

            assertThat(cold.longitude()).isCloseTo(longitude, within(10.0));
            assertThat(cold.latitude()).isPositive();
            assertThat(warm.latitude()).isNegative();
        }
    }

    @Test
    void anEastWallHasItsSunBeforeNoonAndAWestWallAfter() {
        Settings.Builder greenwich = Settings.builder().site(new Site(51.5, 0));
        Sunshine east = new Sunshine(air(5, 0), greenwich.azimuth(90.0).build());
        Sunshine west = new Sunshine(air(5, 0), greenwich.azimuth(270.0).build());

        assertThat(east.at(9).onFace()).isGreaterThan(2 * west.at(9).onFace());
        assertThat(west.at(15).onFace()).isGreaterThan(2 * east.at(15).onFace());
        assertThat(IntStream.range(0, 24).filter(east::isDark)).containsExactly(0, 1, 2, 3, 4, 5, 19, 20, 21, 22, 23);
    }

    /** Warmest at three in the afternoon. */
    private static Blocks air(double mean, double longitude) {
        double[] air = new double[THREE_DAYS.samples()];
        Arrays.setAll(air, t -> mean + 4 * Math.cos(2 * Math.PI * (t + 0.5 + longitude / 15 - 15) / 24));
        return new Blocks(THREE_DAYS, Map.of(Channel.AIR_EXT, air));
    }
}
