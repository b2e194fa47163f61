package io.wallflux.benchmarks.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.posterior.Model;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The expected values are the published one for London, and the design values of the chamber walls. */
class MeasuredWallsTest {
    private static final Duration THREE_DAYS = Duration.ofDays(3);

    @Test
    void findsLondonsPublishedResistance() throws IOException {
        assertEquals(0.426, wall("london-solid-wall.csv").whole().r().value(), 0.05 * 0.426);
    }

    @Test
    void findsTheInsulatedWallOnWhichOneSlabFails() throws IOException {
        for (String file : List.of("insulated-winter.dat", "insulated-spring.dat")) {
            Posterior posterior = wall(file).whole();

            assertEquals(Model.LAYERED, posterior.model(), file);
            assertEquals(4.22, 1 / posterior.u().value(), 0.1 * 4.22, file);
            assertEquals(331_000, posterior.c().value(), 0.2 * 331_000, file);
        }
    }

    @Test
    void findsTheConcreteWallWithHeatFlowingEitherWay() throws IOException {
        for (String file : List.of("concrete-winter.dat", "concrete-summer.dat")) {
            assertEquals(0.222, 1 / wall(file).whole().u().value(), 0.15 * 0.222, file);
        }
    }

    @Test
    void doesNotConvergeWithOneKelvinAcrossTheWall() throws IOException {
        Posterior posterior = wall("site-palovec.dat").whole();

        assertNotEquals(Status.CONVERGED, posterior.status());
        assertTrue(codes(posterior).contains("small-difference"));
    }

    @Test
    void intervalsOfDisjointSpansHoldTheWholeRecordsEstimate() throws IOException {
        int spans = 0;
        int held = 0;
        for (String file : MeasuredWall.FILES) {
            MeasuredWall wall = wall(file);
            Double u = wall.whole().u().value();
            for (Posterior span : u == null ? List.<Posterior>of() : wall.spans(THREE_DAYS, THREE_DAYS)) {
                spans++;
                held += Outcome.holds(span.u(), u) ? 1 : 0;
            }
        }
        assertTrue(spans >= 17 && held >= 0.85 * spans, held + " of " + spans);
    }

    @Test
    void doesNotBlameTheWiringForAWindowsPoorFit() throws IOException {
        List<Posterior> days = wall("kit-window.csv").spans(Duration.ofDays(1), Duration.ofHours(12));

        assertFalse(days.isEmpty());
        for (Posterior day : days) {
            assertFalse(codes(day).contains("reversed-plate") || codes(day).contains("swapped-sides"), day.reason());
        }
    }

    @Test
    void totalIntervalsOfTheTwinHousesSpansHoldTheWholeRecordsEstimate() throws IOException {
        List<TwinHouses.Comparison> spans = new ArrayList<>();
        for (String file : MeasuredWall.TWIN_WALLS) {
            MeasuredWall wall = wall(file);
            spans.addAll(TwinHouses.compare(wall, wall.whole(), 3));
        }

        long held = spans.stream().filter(TwinHouses.Comparison::held).count();
        assertTrue(spans.size() == 26 && held >= 0.85 * spans.size(), held + " of " + spans.size());
    }

    @Test
    void theTwinHousesWindowGetsItsUFromTheHoursWithoutSun() throws IOException {
        // By design its glazing has 1.1 to 1.2.
        assertEquals(1.175, wall(MeasuredWall.TWIN_WINDOW).whole().u().value(), 0.175);
    }

    private static List<String> codes(Posterior posterior) {
        return posterior.warnings().stream().map(Warning::code).toList();
    }

    private static MeasuredWall wall(String file) throws IOException {
        return MeasuredWall.read(TestFiles.data("measured/" + file));
    }
}
