package io.wallflux.thermal.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.thermal.Twin;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Boundaries;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The filter on the paper's grid against reference/values.json, which dense matrices gave. */
class ReferenceValuesTest {
    private static final Map<String, Boundaries> KINDS =
            Map.of("marginal", Boundaries.MARGINAL, "exact_boundaries", Boundaries.EXACT);
    private static final Window PREPARED = Twin.prepared();

    @Test
    void logLikelihoodsMatch() {
        JsonNode cases = Twin.values().get("log_likelihoods");
        assertEquals(16, cases.size());
        for (JsonNode reference : cases) {
            Window window = rows(reference.get("data").asText());
            FiniteDifferenceGrid grid = new FiniteDifferenceGrid(
                    reference.get("cells").asInt(), reference.get("substeps").asInt());
            KINDS.forEach((kind, boundaries) -> {
                double expected = reference.get(kind).asDouble();
                double actual = likelihood(window, boundaries, grid)
                        .at(
                                reference.get("r").asDouble(),
                                reference.get("c").asDouble(),
                                reference.get("tau0").asDouble());
                assertEquals(expected, actual, 1e-9 * Math.abs(expected), kind + " " + reference);
            });
        }
    }

    @Test
    void laplacePosteriorsMatch() {
        JsonNode cases = Twin.values().get("laplace_at_60_cells_5_substeps");
        for (int rows : new int[] {294, 1380}) {
            KINDS.forEach((kind, boundaries) -> {
                JsonNode reference = cases.get(kind + ", first " + rows + " rows");
                SlabEstimate fit = SlabFit.of(
                                likelihood(PREPARED.slice(0, rows), boundaries, new FiniteDifferenceGrid(60, 5)),
                                UniformPrior.of(Twin.AS_PUBLISHED.priors()))
                        .estimate();
                assertMatches(reference, "r", fit.r(), fit.rSd());
                assertMatches(reference, "c", fit.c(), fit.cSd());
                assertMatches(reference, "tau0", fit.tau0(), fit.tau0Sd());
                assertEquals(reference.get("information_gain").asDouble(), fit.informationGain(), 0.02);
            });
        }
    }

    private static void assertMatches(JsonNode reference, String name, double mode, double sd) {
        double expectedSd = reference.get("sd").get(name).asDouble();
        assertEquals(reference.get("mode").get(name).asDouble(), mode, 0.02 * expectedSd, name);
        assertEquals(expectedSd, sd, 0.01 * expectedSd, name);
    }

    private static SlabLikelihood likelihood(Window window, Boundaries boundaries, FiniteDifferenceGrid grid) {
        Settings settings = Twin.AS_PUBLISHED.toBuilder().boundaries(boundaries).build();
        return new SlabLikelihood(SlabData.require(window, settings), grid);
    }

    private static Window rows(String description) {
        Blocks blocks = PREPARED.blocks().slice(0, description.startsWith("all") ? 1380 : 288);
        if (description.contains("no q_ext")) {
            Arrays.fill(blocks.get(Channel.Q_EXT), Double.NaN);
        } else if (description.contains("without")) {
            Arrays.fill(blocks.get(Channel.Q_INT), 100, 140, Double.NaN);
            Arrays.fill(blocks.get(Channel.Q_EXT), 120, 130, Double.NaN);
        }
        return new Window(blocks, blocks, PREPARED.noise(), List.of(), List.of());
    }
}
