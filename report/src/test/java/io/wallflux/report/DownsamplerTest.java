package io.wallflux.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.thermal.series.Span;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DownsamplerTest {
    private static int block(Points points, int i) {
        return (int) ((points.x(i) - Walls.START.getEpochSecond()) / 60);
    }

    @Test
    void keepsTheExtremesAndNeverJoinsAcrossAGap() {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            int blocks = 50 + random.nextInt(20_000);
            double gapRate = Math.pow(10, -1 - 3 * random.nextDouble());
            double[] values =
                    Walls.series(blocks, i -> random.nextDouble() < gapRate ? Double.NaN : random.nextGaussian());
            Points line = new Downsampler(Span.of(Walls.START, 60, blocks)).line(values);

            int[] drawn = IntStream.range(0, line.size()).filter(line::drawn).toArray();
            DoubleSummaryStatistics all =
                    Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
            assertThat(drawn.length).isLessThanOrEqualTo(2 * Downsampler.COLUMNS);
            assertThat(Arrays.stream(drawn).mapToDouble(line::y)).contains(all.getMin(), all.getMax());
            assertThat(Arrays.stream(drawn).filter(i -> line.drawn(i - 1)))
                    .isNotEmpty()
                    .allMatch(i -> Arrays.stream(values, block(line, i - 1), block(line, i))
                            .allMatch(Double::isFinite));
        }
    }

    @Test
    void cutsABandAtAGapAndMarksTheGap() {
        double[] low = Walls.series(100, i -> i >= 40 && i < 60 ? Double.NaN : 1);
        double[] high = Walls.series(100, i -> low[i] + 1);
        Downsampler downsampler = new Downsampler(Span.of(Walls.START, 60, 100));

        Points band = downsampler.band(low, high);
        assertThat(IntStream.range(0, band.size())
                        .filter(i -> band.drawn(i) && !band.drawn(i - 1))
                        .map(i -> block(band, i)))
                .containsExactly(0, 60);
        Points gaps = downsampler.gaps(List.of(low));
        assertThat(IntStream.range(0, gaps.size()).filter(gaps::drawn).map(i -> block(gaps, i)))
                .containsOnly(40, 60);
    }
}
