package io.wallflux.dashboard.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.thermal.estate.BestEstimate;
import io.wallflux.thermal.estate.YearlyRates;
import io.wallflux.thermal.posterior.Estimate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FleetTest {
    private static final FleetFilter ALL = new FleetFilter(null, null, null, null, null, null);

    private final Fleet fleet = new Fleet(YearlyRates.NONE);

    @Test
    void pagesJoinUpToTheSortedListWithTheUnknownLastInEitherDirection() {
        Random random = new Random(2);
        List<FleetRow> rows = new ArrayList<>();
        for (int i = 0; i < 500; i++) {
            rows.add(row("w" + i, random.nextInt(5) == 0 ? null : random.nextInt(40) / 10.0));
        }
        rows.forEach(fleet::put);

        for (int sign : new int[] {1, -1}) {
            rows.sort(Comparator.<FleetRow>comparingDouble(row ->
                            row.u().value() == null ? 99 : sign * (1 + row.u().value()))
                    .thenComparing(FleetRow::id));
            List<FleetRow> paged = new ArrayList<>();
            SortKey after = null;
            do {
                SortedPage<FleetRow> page = fleet.walls(ALL, SortColumn.U, sign < 0, after, 1 + random.nextInt(60));
                assertThat(page.total()).isEqualTo(500);
                assertThat(page.items()).isNotEmpty();
                paged.addAll(page.items());
                after = page.next();
            } while (after != null);
            assertThat(paged).isEqualTo(rows);
        }
    }

    @Test
    void wallsThatComeAndGoBetweenPagesCauseNoRepeatOrGap() {
        List.of("b", "c", "d", "e").forEach(id -> fleet.put(row(id, 1.0)));
        SortKey after = fleet.walls(ALL, SortColumn.ID, false, null, 2).next();

        fleet.remove("b");
        fleet.remove("c");
        fleet.put(row("a", 1.0));

        assertThat(fleet.walls(ALL, SortColumn.ID, false, after, 2).items())
                .extracting(FleetRow::id)
                .containsExactly("d", "e");
    }

    @Test
    void theSpreadCountsEachKnownUOnceAndAnEdgeInTheBandAbove() {
        for (double u : new double[] {0.1, 0.3, 0.44, 5.6}) {
            fleet.put(row("w" + u, u));
        }
        fleet.put(row("unknown", null));

        Overview.UDistribution spread = fleet.overview(ALL).u();

        assertThat(spread.walls()).isEqualTo(4);
        assertThat(spread.median()).isEqualTo((0.3 + 0.44) / 2);
        assertThat(spread.bands())
                .filteredOn(band -> band.walls() > 0)
                .containsExactly(
                        new Overview.Band(0, 0.15, 1), new Overview.Band(0.3, 0.45, 2), new Overview.Band(3, null, 1));
    }

    private static FleetRow row(String id, Double u) {
        Estimate known = new Estimate(u, null, null, null, null, null);
        return FleetRow.empty(id)
                .measured(new WallResult(
                        WallStatus.PROVISIONAL,
                        Instant.EPOCH,
                        known,
                        known,
                        known,
                        BestEstimate.Source.WINDOW,
                        known,
                        known,
                        null,
                        null));
    }
}
