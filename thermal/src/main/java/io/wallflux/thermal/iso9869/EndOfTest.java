package io.wallflux.thermal.iso9869;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** The criteria for ending a test by the average method. */
final class EndOfTest {
    // ISO 9869-1's, at second hand.
    private static final double LIMIT = 0.05;
    private static final double LEAST_HOURS = 72;
    private static final int NIGHTS = 3;

    private static final int NIGHT_HOURS = 8; // A judgement: dark throughout in the heating season.
    private static final double LEAST_COVERAGE = 0.5; // A judgement: a span that is mostly gaps gives no value.

    /** A logger that reads every 15 minutes leaves its last two 5-minute blocks empty. */
    private static final double SLACK_HOURS = 0.17;

    private EndOfTest() {}

    static int wholeDays(HeatFlowSeries series) {
        return (int) ((series.hours(series.size()) + SLACK_HOURS) / 24);
    }

    /** For an element above 20 kJ/m²K. */
    static List<Criterion> heavy(HeatFlowSeries series, StorageCorrection storage) {
        int days = wholeDays(series);
        int part = 2 * days / 3;
        int day = series.blocksPerDay();
        boolean lastDayMeasured = days > 0 && series.coverage((days - 1) * day, days * day) >= LEAST_COVERAGE;
        double hours = series.hours(series.complete());
        return List.of(
                new Criterion(
                        "duration",
                        "At least 72 hours were measured",
                        hours,
                        LEAST_HOURS,
                        hours + SLACK_HOURS >= LEAST_HOURS),
                atMost(
                        "last-day",
                        "R is within 5 % of its value 24 hours before",
                        lastDayMeasured
                                ? departure(overDays(series, 0, days), overDays(series, 0, days - 1))
                                : Double.NaN),
                atMost(
                        "two-thirds",
                        "R over the first two thirds of the days is within 5 % of R over the last two thirds",
                        departure(overDays(series, 0, part), overDays(series, days - part, days))),
                atMost(
                        "stored-heat",
                        "The heat stored in the wall changed by at most 5 % of the heat that passed",
                        storage.storedShare()));
    }

    /** For a lighter element, which is judged by its nights. */
    static List<Criterion> light(HeatFlowSeries series) {
        List<Double> nights = nights(series);
        DoubleSummaryStatistics last = nights.stream()
                .skip(Math.max(0, nights.size() - NIGHTS))
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        double mean = last.getCount() < NIGHTS ? Double.NaN : last.getAverage();
        String theirValue =
                Double.isNaN(mean) ? "" : String.format(Locale.ROOT, ", %.4g m²K/W between the probes", mean);
        return List.of(
                atMost(
                        "three-nights",
                        "The last three nights give R within 5 % of each other",
                        (last.getMax() - last.getMin()) / mean),
                atMost(
                        "night-value",
                        "R over all hours is within 5 % of the mean of those nights" + theirValue,
                        departure(series.resistance(0, series.size()), mean)));
    }

    /**
     * R over each whole night. Readings carry neither zone nor place, so a night is the eight hours that end with the
     * coldest hour of the mean day outside, which is about sunrise.
     */
    private static List<Double> nights(HeatFlowSeries series) {
        int firstHour = Math.floorMod(coldestHour(series) + 1 - NIGHT_HOURS, 24);
        int length = series.blocksPerDay() * NIGHT_HOURS / 24;
        List<Double> nights = new ArrayList<>();
        for (int block = 0; block + length <= series.size(); block++) {
            if (series.hourOfDay(block) == firstHour && series.hourOfDay(block - 1) != firstHour) {
                nights.add(resistanceIfCovered(series, block, block + length));
            }
        }
        return nights;
    }

    private static int coldestHour(HeatFlowSeries series) {
        double[] sum = new double[24];
        int[] count = new int[24];
        int whole = Math.min(series.size(), wholeDays(series) * series.blocksPerDay());
        for (int block = 0; block < whole; block++) {
            if (!Double.isNaN(series.outsideAt(block))) {
                sum[series.hourOfDay(block)] += series.outsideAt(block);
                count[series.hourOfDay(block)]++;
            }
        }
        int coldest = 0;
        for (int hour = 1; hour < 24; hour++) {
            if (count[coldest] == 0 || sum[hour] / count[hour] < sum[coldest] / count[coldest]) {
                coldest = hour;
            }
        }
        return coldest;
    }

    private static double overDays(HeatFlowSeries series, int from, int to) {
        return from < 0 || to <= from
                ? Double.NaN
                : resistanceIfCovered(series, from * series.blocksPerDay(), to * series.blocksPerDay());
    }

    private static double resistanceIfCovered(HeatFlowSeries series, int from, int to) {
        return series.coverage(from, to) < LEAST_COVERAGE ? Double.NaN : series.resistance(from, to);
    }

    private static double departure(double value, double reference) {
        return Math.abs(value / reference - 1);
    }

    private static Criterion atMost(String code, String description, double value) {
        return Double.isFinite(value)
                ? new Criterion(code, description, value, LIMIT, value <= LIMIT)
                : new Criterion(code, description, null, LIMIT, null);
    }
}
