package io.wallflux.thermal.design;

import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.Noise;
import io.wallflux.thermal.simulation.TypicalMonth;
import java.time.Month;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Campaigns to compare before any sensor is mounted. It is checked when made, and a null takes its default.
 *
 * @param build the wall by name; give this or {@code layers}
 * @param layers the wall from inside to outside; empty if it is given by name
 * @param meanDifference inside less outside, K. By default 15; but null with a series, and with a site or a month, which
 *     then set it
 * @param swing from the day's lowest outside temperature to its highest, K. By default 6, or that of a given
 *     site or month; null with a series
 * @param series temperatures in place of the mean difference and the swing
 * @param swings other swings to compare; by default half and twice the expected one
 * @param days the durations to compare; by default 1, 2, 3, 5, 7 and 14
 * @param plates the numbers of flux plates to compare; by default one and two
 * @param probes by default on the surfaces
 * @param heating unless a series gives the inside temperature; by default on a timer
 * @param noise of a 5-minute block; by default {@link Noise#USUAL}, or {@link Noise#CHAMBER} for the paper's method
 * @param target the half-width of U's 95 % interval that is wanted, as a fraction; 0.05 by default
 * @param exposure by default outdoors; but sheltered for a series of surface temperatures, and for the paper's method
 *     with none of the fields below. Those are for outdoors alone, and are null when sheltered
 * @param site by default 50° north
 * @param month from 1 to 12; by default midwinter: January, or July south of the equator
 * @param azimuth by default 270, west, which has more sun than north and less than south
 * @param sunSensor whether the channel {@code sun} is logged; by default not
 */
public record PlanRequest(
        @Nullable Build build,
        List<Layer> layers,
        @Nullable Double meanDifference,
        @Nullable Double swing,
        @Nullable PlanSeries series,
        List<Double> swings,
        List<Double> days,
        List<Integer> plates,
        Probes probes,
        Heating heating,
        Noise noise,
        Method method,
        Double target,
        Exposure exposure,
        @Nullable Site site,
        @Nullable Integer month,
        @Nullable Double azimuth,
        @Nullable Boolean sunSensor) {
    /** A site for simulated walls that are given none. */
    public static final Site USUAL_SITE = new Site(50, 0);

    /** An azimuth for simulated walls that are given none. */
    public static final double USUAL_AZIMUTH = 270;

    /** The longest campaign that can be planned. */
    public static final int LONGEST_DAYS = 30;

    /** A shorter campaign is still simulated for a week, so that the wall at which it is assessed is well known. */
    static final int MIN_SIMULATED_DAYS = 7;

    // These two keep a plan to seconds: swings × numbers of plates × the days simulated, and × the durations.
    private static final int MAX_SIMULATED_DAYS = 240;
    private static final int MAX_OUTCOMES = 200;
    private static final int MAX_SWING = 50;
    private static final List<Double> USUAL_DAYS = List.of(1.0, 2.0, 3.0, 5.0, 7.0, 14.0);

    /** Where the temperatures are measured. */
    public enum Probes {
        SURFACE,
        AIR
    }

    public PlanRequest(
            @Nullable Build build,
            @Nullable List<Layer> layers,
            @Nullable Double meanDifference,
            @Nullable Double swing,
            @Nullable PlanSeries series,
            @Nullable List<Double> swings,
            @Nullable List<Double> days,
            @Nullable List<Integer> plates,
            @Nullable Probes probes,
            @Nullable Heating heating,
            @Nullable Noise noise,
            @Nullable Method method,
            @Nullable Double target,
            @Nullable Exposure exposure,
            @Nullable Site site,
            @Nullable Integer month,
            @Nullable Double azimuth,
            @Nullable Boolean sunSensor) {
        this.build = build;
        this.layers = checked(build, layers == null ? List.of() : layers);
        if (series != null && (meanDifference != null || swing != null)) {
            throw new IllegalArgumentException(
                    "Give the weather as a series or as a mean difference and a swing, not both");
        }
        boolean placed = site != null || month != null || azimuth != null || Boolean.TRUE.equals(sunSensor);
        this.exposure = exposure(exposure, placed, series != null && series.surface(), method);
        Site where = Objects.requireNonNullElse(site, USUAL_SITE);
        int when = Objects.requireNonNullElse(month, where.latitude() < 0 ? 7 : 1);
        if (when < 1 || when > 12) {
            throw new IllegalArgumentException("The month must be from 1 to 12, not " + when);
        }
        boolean outdoors = this.exposure == Exposure.OUTDOORS;
        this.site = outdoors ? where : null;
        this.month = outdoors ? when : null;
        this.azimuth = outdoors
                ? within(
                        "The azimuth, in degrees clockwise from north,",
                        Objects.requireNonNullElse(azimuth, USUAL_AZIMUTH),
                        0,
                        360)
                : null;
        this.sunSensor = outdoors ? Boolean.TRUE.equals(sunSensor) : null;

        boolean seasonal = site != null || month != null;
        double usualSwing =
                seasonal ? Math.rint(10 * new TypicalMonth(where.latitude(), Month.of(when)).swing()) / 10 : 6;
        double difference =
                within("The mean difference, in K,", Objects.requireNonNullElse(meanDifference, 15.0), -60, 60);
        double expected = series != null
                ? series.swing()
                : within("The swing, in K,", Objects.requireNonNullElse(swing, usualSwing), 0, MAX_SWING);
        this.meanDifference = series != null || (seasonal && meanDifference == null) ? null : difference;
        this.swing = series == null ? expected : null;
        this.series = series;
        this.swings = swings == null
                ? Stream.of(expected / 2, expected * 2)
                        .filter(other -> other > 0 && other <= MAX_SWING)
                        .toList()
                : ascending(within("Each swing, in K,", swings, 0, MAX_SWING));
        this.days = days == null || days.isEmpty()
                ? USUAL_DAYS
                : ascending(within("Each duration, in days,", days, 0.125, LONGEST_DAYS));
        if (plates != null && plates.stream().anyMatch(count -> count == null || count < 1 || count > 2)) {
            throw new IllegalArgumentException("A wall has one flux plate or two");
        }
        this.plates = plates == null || plates.isEmpty() ? List.of(1, 2) : ascending(plates);
        this.probes = Objects.requireNonNullElse(probes, Probes.SURFACE);
        this.heating = Objects.requireNonNullElse(heating, Heating.TIMER);
        this.method = Objects.requireNonNullElse(method, Method.FIELD);
        this.noise = Objects.requireNonNullElse(noise, this.method == Method.PAPER ? Noise.CHAMBER : Noise.USUAL);
        this.target = target == null
                ? Settings.DEFAULTS.target()
                : Settings.builder().target(target).build().target();
        if (series != null && series.surface() && this.probes == Probes.AIR) {
            throw new IllegalArgumentException("Air probes cannot be planned from a series of surface temperatures");
        }
        if (series != null && expected == 0 && this.swings.stream().anyMatch(other -> other > 0)) {
            throw new IllegalArgumentException("The series has no swing that could be scaled to other swings");
        }
        requireAffordable(withExpected(expected, this.swings).size() * this.plates.size(), this.days);
    }

    List<Layer> wall() {
        return build == null ? layers : build.typical();
    }

    double expectedSwing() {
        return series != null ? series.swing() : Objects.requireNonNull(swing);
    }

    List<Double> allSwings() {
        return withExpected(expectedSwing(), swings);
    }

    /** @param placed whether the request has a field that only means something outdoors */
    private static Exposure exposure(
            @Nullable Exposure given, boolean placed, boolean surfaceSeries, @Nullable Method method) {
        if (surfaceSeries && (placed || given == Exposure.OUTDOORS)) {
            throw new IllegalArgumentException("A series of surface temperatures already holds the sun, sky and wind,"
                    + " so it takes no site, month, azimuth, sun sensor or outdoor exposure");
        }
        if (placed && given == Exposure.SHELTERED) {
            throw new IllegalArgumentException("A sheltered wall takes no site, month, azimuth or sun sensor");
        }
        boolean sheltered = surfaceSeries || (method == Method.PAPER && !placed);
        return Objects.requireNonNullElse(given, sheltered ? Exposure.SHELTERED : Exposure.OUTDOORS);
    }

    private static List<Double> withExpected(double expected, List<Double> others) {
        return ascending(Stream.concat(Stream.of(expected), others.stream()).toList());
    }

    private static void requireAffordable(int options, List<Double> days) {
        if ((long) options * days.size() > MAX_OUTCOMES) {
            throw new IllegalArgumentException(
                    "This plan compares " + options + " campaigns at " + days.size() + " durations, and the limit is "
                            + MAX_OUTCOMES + " outcomes in all. Compare fewer swings or durations.");
        }
        long each = (long) Math.ceil(Math.max(MIN_SIMULATED_DAYS, Collections.max(days)));
        if (options * each > MAX_SIMULATED_DAYS) {
            throw new IllegalArgumentException("This plan needs " + options + " campaigns of " + each
                    + " days, and the limit is " + MAX_SIMULATED_DAYS
                    + " simulated days in all. Compare fewer swings or shorter durations.");
        }
    }

    private static List<Layer> checked(@Nullable Build build, List<Layer> layers) {
        if ((build == null) == layers.isEmpty()) {
            throw new IllegalArgumentException("Give the wall either as a build, such as solid-brick, or as layers");
        }
        if (layers.size() > 8 || layers.stream().anyMatch(Objects::isNull)) {
            throw new IllegalArgumentException("A wall has at most 8 layers, each with r and c");
        }
        if (build == null) {
            double r = layers.stream().mapToDouble(Layer::r).sum();
            double c = layers.stream().mapToDouble(Layer::c).sum();
            within("The layers' total r, in m²K/W,", r, 0.02, 20);
            within("The layers' total c, in J/m²K,", c, 1000, 3_000_000);
        }
        return List.copyOf(layers);
    }

    private static <T extends Comparable<T>> List<T> ascending(List<T> values) {
        return values.stream().distinct().sorted().toList();
    }

    static List<Double> within(String name, @Nullable List<Double> values, double low, double high) {
        return values == null
                ? List.of()
                : values.stream().map(value -> within(name, value, low, high)).toList();
    }

    private static double within(String name, @Nullable Double value, double low, double high) {
        if (value == null || !(value >= low && value <= high)) {
            throw new IllegalArgumentException(name + " must be from " + low + " to " + high + ", not " + value);
        }
        return value;
    }
}
