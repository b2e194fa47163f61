package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.numerics.Vectors.dot;
import static io.wallflux.thermal.numerics.Vectors.square;

import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.series.Probes;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A Kalman filter over the {@link Coefficient}s of a {@link LinearisedWall}, which starts from a {@link Pool}. It takes the
 * hours one at a time, so each counts by what it can tell: one whose flux the uncertain sun could explain moves K little.
 */
final class CoefficientFilter {
    /** An innovation beyond this many deviations counts as if it were no larger (Huber). */
    private static final double OUTLIER_SDS = 3;

    /**
     * The misfit changes with the heating and the season. The innovations' variance is followed over about this many hours,
     * and up to this multiple of the reference's. Misfit does not average out as noise does, so that multiple counts squared.
     */
    private static final double NOISE_MEMORY_HOURS = 48;

    private static final double MOST_NOISE = 4;

    /** Walls dry out and plates age. This share of K in a year lets an estimate follow. A judgement. */
    private static final double YEARLY_DRIFT = 0.015;

    /** In standard deviations of the prior. A larger η comes from dividing by a K that is barely known. */
    private static final double LARGEST_FACTOR = 5;

    private static final int K = 0;
    private static final int ZERO = 1;

    private final LinearisedWall wall;
    private final int size;
    private final double[] mean;
    private final double[][] covariance;
    private long hour;
    private long lastCounted;
    private HeatFlow flow;
    private double noise = 1;
    private double deviance;
    private DailyScatter scatter;
    private double dayWeighted;
    private double dayPrecision;

    /**
     * One hour's update.
     *
     * @param gain the change in each coefficient for each unit of the innovation
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Update(double[] row, double innovation, double variance, double[] gain) {}

    /** A coefficient that the pool does not have starts from its prior. */
    CoefficientFilter(LinearisedWall wall, Pool pool) {
        this.wall = wall;
        size = wall.coefficients().size();
        mean = new double[size];
        covariance = new double[size][size];
        int[] kept = wall.coefficients().stream()
                .mapToInt(each -> each.name() == null ? -1 : pool.names().indexOf(each.name()))
                .toArray();
        for (int i = 0; i < size; i++) {
            covariance[i][i] = square(wall.coefficients().get(i).sd());
            for (int j = 0; kept[i] >= 0 && j < size; j++) {
                mean[i] = pool.mean()[kept[i]];
                covariance[i][j] = kept[j] < 0 ? 0 : pool.covariance(kept[i], kept[j]);
            }
        }
        hour = pool.lastCounted();
        lastCounted = hour;
        flow = pool.flow();
        scatter = pool.scatter();
    }

    private CoefficientFilter(CoefficientFilter other) {
        wall = other.wall;
        size = other.size;
        mean = other.mean.clone();
        covariance = Vectors.copy(other.covariance);
        hour = other.hour;
        lastCounted = other.lastCounted;
        flow = other.flow;
        scatter = other.scatter();
    }

    CoefficientFilter copy() {
        return new CoefficientFilter(this);
    }

    LinearisedWall wall() {
        return wall;
    }

    Probes probes() {
        return wall.probes();
    }

    int size() {
        return size;
    }

    /** The hours that are observations, from one up to but not including another. */
    long[] counting(long from, long to) {
        return LongStream.range(Math.max(from, wall.first()), Math.min(to, wall.first() + wall.flux().length))
                .filter(each -> !Double.isNaN(wall.flux()[(int) (each - wall.first())]))
                .toArray();
    }

    HeatFlow flow() {
        return flow;
    }

    /** Minus twice the log of the likelihood of the fluxes so far, less a constant. */
    double deviance() {
        return deviance;
    }

    DailyScatter scatter() {
        return dayPrecision > 0 ? scatter.plus(square(dayWeighted) / dayPrecision) : scatter;
    }

    double conductance() {
        return mean[K];
    }

    /** Lets the coefficients drift up to an hour, and gives the share of each that stays. */
    double[] predict(long until) {
        double elapsed = (double) Math.max(0, until - hour);
        double[] stays = new double[size];
        Arrays.setAll(stays, i -> Math.exp(-elapsed / wall.coefficients().get(i).hours()));
        for (int i = 0; i < size; i++) {
            mean[i] *= stays[i];
            for (int j = 0; j < size; j++) {
                covariance[i][j] *= stays[i] * stays[j];
            }
            covariance[i][i] +=
                    (1 - square(stays[i])) * square(wall.coefficients().get(i).sd());
        }
        covariance[K][K] += square(YEARLY_DRIFT * mean[K]) * elapsed / (365 * Hours.DAY);
        hour = Math.max(hour, until);
        return stays;
    }

    /** Takes in an hour's observation. */
    Update update(long observed) {
        int index = (int) (observed - wall.first());
        double[] row = new double[size];
        Arrays.setAll(row, i -> wall.coefficients().get(i).column()[index]);
        double[] spread = new double[size];
        Arrays.setAll(spread, i -> dot(covariance[i], row));
        double innovation = wall.observed()[index] - dot(mean, row);
        double ofCoefficients = Math.max(0, dot(spread, row));
        double expected = ofCoefficients + square(noise);
        double variance = Math.max(expected, square(innovation / OUTLIER_SDS));
        deviance += Math.log(variance / square(wall.scale()[index])) + square(innovation) / variance;
        if (observed / Hours.DAY != lastCounted / Hours.DAY) {
            scatter = scatter();
            dayWeighted = 0;
            dayPrecision = 0;
        }
        dayWeighted += row[LinearisedWall.STEP_COLUMN] * innovation / variance;
        dayPrecision += square(row[LinearisedWall.STEP_COLUMN]) / variance;
        double[] gain = Vectors.times(1 / variance, spread);
        Vectors.add(mean, innovation, gain);
        for (int i = 0; i < size; i++) {
            Vectors.add(covariance[i], -gain[i], spread);
        }
        double surprise = Math.min(square(OUTLIER_SDS), square(innovation) / (ofCoefficients + noise));
        noise = Math.max(1, Math.min(MOST_NOISE, noise * (1 + (surprise - 1) / NOISE_MEMORY_HOURS)));
        flow = flow.plus(wall.flux()[index]);
        lastCounted = observed;
        return new Update(row, innovation, variance, gain);
    }

    Pool pool(long until) {
        int[] kept = IntStream.range(0, size)
                .filter(i -> wall.coefficients().get(i).name() != null)
                .toArray();
        double[][] triangle = new double[kept.length][];
        Arrays.setAll(
                triangle,
                i -> Arrays.stream(kept, 0, i + 1)
                        .mapToDouble(j -> (covariance[kept[i]][j] + covariance[j][kept[i]]) / 2)
                        .toArray());
        return new Pool(
                until,
                lastCounted,
                flow,
                scatter(),
                Arrays.stream(kept)
                        .mapToObj(i -> Objects.requireNonNull(
                                wall.coefficients().get(i).name()))
                        .toList(),
                Arrays.stream(kept).mapToDouble(i -> mean[i]).toArray(),
                triangle);
    }

    /** The η of the forcing's terms by name, without what only lasts for a spell or a season. */
    Map<String, Double> factors() {
        Map<String, Double> factors = new TreeMap<>();
        for (int i = 0; i < size && mean[K] > 0; i++) {
            Coefficient coefficient = wall.coefficients().get(i);
            if (coefficient.name() != null && coefficient.hours() == LinearisedWall.LASTING_HOURS) {
                double factor = coefficient.source() == Coefficient.Source.OTHER ? mean[i] : mean[i] / mean[K];
                factors.put(coefficient.name(), Math.max(-LARGEST_FACTOR, Math.min(LARGEST_FACTOR, factor)));
            }
        }
        return factors;
    }

    /** K given a true zero, without its budget, which costs more. */
    Conductance estimate() {
        double perZero = covariance[K][ZERO] / covariance[ZERO][ZERO];
        double variance = Math.max(0, covariance[K][K] - perZero * covariance[K][ZERO]);
        return new Conductance(probes(), flow, mean[K] - perZero * mean[ZERO], Math.sqrt(variance), 0, 0, perZero);
    }

    /** The same, with what knowing the sun's coefficients and then the sky's would take from its variance. */
    Conductance estimateWithBudget() {
        Conductance whole = estimate();
        double[][] given = Vectors.copy(covariance);
        condition(given, ZERO);
        double withoutSun = varianceGiven(given, Coefficient.Source.SUN);
        double withoutSky = varianceGiven(given, Coefficient.Source.SKY);
        return new Conductance(
                probes(),
                flow,
                whole.value(),
                whole.sd(),
                Math.sqrt(Math.max(0, square(whole.sd()) - withoutSun)),
                Math.sqrt(Math.max(0, withoutSun - withoutSky)),
                whole.perZero());
    }

    private double varianceGiven(double[][] matrix, Coefficient.Source source) {
        IntStream.range(0, size)
                .filter(i -> wall.coefficients().get(i).source() == source)
                .forEach(i -> condition(matrix, i));
        return matrix[K][K];
    }

    private static void condition(double[][] matrix, int known) {
        double[] column = matrix[known].clone();
        for (int i = 0; i < matrix.length && column[known] > 0; i++) {
            Vectors.add(matrix[i], -column[i] / column[known], column);
        }
    }
}
