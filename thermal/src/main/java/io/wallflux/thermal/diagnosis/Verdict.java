package io.wallflux.thermal.diagnosis;

import io.wallflux.thermal.diagnosis.Finding.Effect;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A posterior's status by either method, and why in plain words.
 *
 * @param bounded whether the intervals mean anything
 * @param cause the finding whose warning is the reason, if one is
 */
public record Verdict(
        Status status,
        String reason,
        boolean bounded,
        @Nullable Finding cause) {
    /** Below this difference, K, two probes' usual offsets of 0.1 K alone are worth 5 %. */
    public static final double SMALL_DIFFERENCE = 3;

    /** Below this difference, K, more of it helps most: field practice asks for about 10 K. */
    private static final double GOOD_DIFFERENCE = 8;

    /** A metre of the best common insulation, m²K/W. */
    private static final double LARGEST_RESISTANCE = 40;

    /**
     * What a method asks of a result.
     *
     * @param widestFactor the widest interval, as a factor either way, that still gets a value
     * @param fewestHours of flux for {@code converged}
     * @param driftShare of the target, by which the latest readings may move the estimate
     */
    public record Criteria(double widestFactor, double fewestHours, double driftShare) {}

    /**
     * What a fit found.
     *
     * @param factor how far the 95 % interval of what the probes measure reaches, either way
     * @param halfWidth of U's 95 % interval, as a fraction of U
     * @param difference across the wall, K
     * @param weatherShare of U's variance, which comes from sun, sky and wind
     * @param drift how far the latest readings moved the estimate, as a fraction; asked for last, since it may cost a fit
     */
    public record Evidence(
            double r,
            double factor,
            double halfWidth,
            double hours,
            double difference,
            boolean bothPlates,
            double weatherShare,
            DoubleSupplier drift,
            List<Finding> findings) {
        private Optional<Finding> first(Effect effect) {
            return findings.stream()
                    .filter(finding -> finding.effect() == effect)
                    .findFirst();
        }
    }

    private Verdict(Status status, String reason, boolean bounded) {
        this(status, reason, bounded, null);
    }

    /** A finding's warning, marked if it is this verdict's reason. */
    public Warning warning(Finding finding) {
        return finding.equals(cause) ? finding.warning().asReason() : finding.warning();
    }

    /** As much of an estimate as may be said. */
    public Estimate reported(Estimate all) {
        Estimate bounds = new Estimate(null, null, all.low(), all.high(), all.totalLow(), all.totalHigh());
        return !bounded ? Estimate.UNKNOWN : status == Status.UNIDENTIFIABLE ? bounds : all;
    }

    public static Verdict of(Evidence evidence, Criteria criteria, double target) {
        if (evidence.r() > LARGEST_RESISTANCE) {
            return new Verdict(
                    Status.UNIDENTIFIABLE,
                    "Hardly any heat is seen to pass through the wall. Check the plate's sign, units and sensitivity,"
                            + " and that it is fixed to the wall.",
                    false);
        }
        Optional<Finding> fatal = evidence.first(Effect.NO_RESULT).or(() -> evidence.first(Effect.NO_VALUE));
        if (fatal.isPresent()) {
            return new Verdict(
                    Status.UNIDENTIFIABLE,
                    fatal.get().warning().message(),
                    fatal.get().effect() == Effect.NO_VALUE,
                    fatal.get());
        }
        if (evidence.factor() > criteria.widestFactor()) {
            String reason = text(
                    "These readings fix the resistance only to within a factor of %.1f either way. %s",
                    evidence.factor(), advice(evidence, criteria));
            return new Verdict(Status.UNIDENTIFIABLE, reason, true);
        }
        String known =
                "U is known to ±" + percent(evidence.halfWidth()) + " % against a target of ±" + percent(target) + " %";
        String shortfall = shortfall(evidence, criteria, target);
        return shortfall == null
                ? new Verdict(Status.CONVERGED, known + ", and the estimate is stable.", true)
                : new Verdict(Status.PROVISIONAL, known + shortfall, true);
    }

    /** The rest of the reason for a result that has not converged, or null for one that has. */
    private static @Nullable String shortfall(Evidence evidence, Criteria criteria, double target) {
        if (evidence.halfWidth() > target) {
            return ". " + advice(evidence, criteria);
        }
        Optional<Finding> objection = evidence.first(Effect.NOT_CONVERGED);
        if (objection.isPresent()) {
            return ", but " + objection.get().clause() + ".";
        }
        if (evidence.hours() < criteria.fewestHours()) {
            return ", but from less than a day. Measure for at least 24 hours.";
        }
        double drift = evidence.drift().getAsDouble();
        return drift > criteria.driftShare() * target
                ? text(", but the latest readings moved it by %.1f %%. Measure for another day.", 100 * drift)
                : null;
    }

    private static String advice(Evidence evidence, Criteria criteria) {
        if (evidence.hours() < criteria.fewestHours()) {
            return "Measure for longer: a day at least, and usually three.";
        }
        if (evidence.difference() < GOOD_DIFFERENCE) {
            return text(
                    "There is %.1f K across the wall: heating the room or waiting for colder weather would help most.",
                    evidence.difference());
        }
        if (evidence.weatherShare() > 0.5
                && evidence.first(Effect.NOT_CONVERGED).isEmpty()) {
            return "Most of that is from sun and sky, which an air probe does not see. A surface probe outside would remove it.";
        }
        return evidence.first(Effect.NOT_CONVERGED)
                .map(objection -> "More days alone may not help, since " + objection.clause() + ".")
                .orElse(
                        evidence.bothPlates()
                                ? "More days would help."
                                : "More days, a plate on the other face or the wall's build as a prior would help.");
    }

    private static String percent(double fraction) {
        return text(fraction < 0.001 ? "%.2f" : "%.1f", 100 * fraction);
    }

    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
