package io.wallflux.thermal.window;

import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.smoothing.Whiteness;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The length of a block, chosen by the autocorrelation of the blocks about their splines: the shortest that leaves
 * white noise, or else the one that leaves the least correlation.
 *
 * @param candidates from short to long; empty if the readings are too few to compare any
 */
public record StepChoice(int stepSeconds, List<Candidate> candidates) {
    private static final int[] MINUTES = {1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 30, 60};
    private static final int FALLBACK_SECONDS = 300; // The default step.
    private static final int FEWEST_BLOCKS = 96; // Enough for Ljung-Box's 20 lags, which need 80.
    private static final int MOST_BLOCKS = 50_000; // Bounds the work.
    private static final double SIGNIFICANCE = 0.01; // Strict, since up to 13 lengths are tested.

    /**
     * One length of block.
     *
     * @param score the sum over channels and lags of ρ², less the 1/n that each term has on n values of white noise.
     *     Without that, short blocks would win for being many.
     * @param pValue of the channels' Ljung-Box statistics together
     */
    public record Candidate(int stepSeconds, double score, double pValue, Map<Channel, Whiteness> channels) {
        public Candidate {
            Map<Channel, Whiteness> copy = new EnumMap<>(Channel.class);
            copy.putAll(channels);
            channels = Collections.unmodifiableMap(copy);
        }

        /** Whether the channels together pass for white noise at the 1 % level. */
        public boolean white() {
            return pValue >= SIGNIFICANCE;
        }

        /** One warning if the channels together are not white, and otherwise none. */
        public List<Warning> warnings() {
            if (white()) {
                return List.of();
            }
            List<Channel> failing = new ArrayList<>(channels.keySet());
            failing.removeIf(
                    channel -> Objects.requireNonNull(channels.get(channel)).white());
            String message = "In blocks of " + inWords(stepSeconds) + " the noise of "
                    + (failing.isEmpty() ? "the channels" : inWords(failing))
                    + " is not white (Ljung-Box test, 1 % level). The paper's method assumes that it is, and"
                    + " may be too sure of itself. Try --step auto, or the field method, which allows for it.";
            return List.of(WarningCode.RESIDUALS_NOT_WHITE.warning(message, failing.toArray(Channel[]::new)));
        }
    }

    public StepChoice {
        candidates = List.copyOf(candidates);
    }

    /** Compares every length, whatever step the settings name. Its choice is the one that {@code auto} makes. */
    public static StepChoice of(Readings readings, Settings settings) {
        ScreenedReadings screened = ScreenedReadings.sinceLastChange(readings, settings);
        return among(screened.kept(), screened.settings(), true);
    }

    /** The test of one length, such as that of a window's blocks. */
    public static Candidate test(Readings readings, Settings settings, int stepSeconds) {
        ScreenedReadings screened = ScreenedReadings.sinceLastChange(readings, settings);
        return candidate(screened.kept(), screened.settings(), stepSeconds);
    }

    static StepChoice among(Readings readings, Settings settings, boolean all) {
        List<Candidate> candidates = new ArrayList<>();
        if (!readings.isEmpty()) {
            long seconds = Duration.between(readings.first(), readings.last()).toSeconds();
            long interval = Cadence.ofFlux(readings, settings);
            for (int minutes : MINUTES) {
                int step = 60 * minutes;
                // No shorter than the flux's interval in milliseconds, with 10 % for jitter.
                if (step * 1100L >= interval && seconds / step >= FEWEST_BLOCKS && seconds / step <= MOST_BLOCKS) {
                    Candidate candidate = candidate(readings, settings, step);
                    candidates.add(candidate);
                    if (!all && candidate.white()) {
                        break;
                    }
                }
            }
        }
        int chosen = candidates.stream()
                .filter(Candidate::white)
                .findFirst()
                .or(() -> candidates.stream().min(Comparator.comparingDouble(Candidate::score)))
                .map(Candidate::stepSeconds)
                .orElse(FALLBACK_SECONDS);
        return new StepChoice(chosen, candidates);
    }

    static String inWords(int seconds) {
        return seconds % 60 == 0 ? seconds / 60 + " min" : seconds + " s";
    }

    static String inWords(List<Channel> channels) {
        return channels.stream().map(Channel::key).collect(Collectors.joining(", "));
    }

    private static Candidate candidate(Readings readings, Settings settings, int step) {
        Map<Channel, Whiteness> channels = new EnumMap<>(Channel.class);
        if (!readings.isEmpty()) {
            new Averaging(readings, Averaging.spanOf(readings, step), settings)
                    .averages()
                    .forEach((channel, averages) ->
                            channels.put(channel, SplineFit.of(averages).whiteness()));
        }
        double score = 0;
        double statistic = 0;
        int lags = 0;
        for (Whiteness channel : channels.values()) {
            int own = channel.autocorrelations().size();
            score += (channel.ljungBox() - own) / channel.samples();
            statistic += channel.ljungBox();
            lags += own;
        }
        return new Candidate(step, score, Whiteness.chiSquaredPValue(statistic, lags), channels);
    }
}
