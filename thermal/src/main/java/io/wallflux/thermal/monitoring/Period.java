package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Settings;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the monitor keeps of a wall since it last changed. The last two or three weeks are not in it, and are worked out
 * afresh each time, so that a change can be dated within them.
 *
 * @param start the hour of the last change, or the first that counted
 * @param checked the last hour at which the wall was looked at
 * @param origin the pool before the first hour of these probes
 * @param estimate the newest; it stands through weeks in which no hour counts
 * @param factors the newest estimates of the η of the forcing's terms, about which the next weeks are linearised
 */
record Period(
        long start,
        long checked,
        @Nullable Probes probes,
        @Nullable ReferenceFit reference,
        Pool origin,
        Pool pool,
        @Nullable Conductance estimate,
        Map<String, Double> factors) {
    static Period startingAt(long hour) {
        return new Period(hour, hour, null, null, Pool.empty(hour), Pool.empty(hour), null, Map.of());
    }

    /** From an hour on, with what is known of K from before it. */
    Period carrying(@Nullable Conductance known, Probes newProbes, long hour, Settings settings) {
        Pool carried = known == null ? Pool.empty(hour) : Pool.of(known, hour, settings);
        return new Period(start, checked, newProbes, null, carried, carried, known, factors);
    }

    Period withFactors(Map<String, Double> newFactors) {
        return new Period(start, checked, probes, reference, origin, pool, estimate, newFactors);
    }

    Period checkedUntil(long hour) {
        return new Period(start, hour, probes, reference, origin, pool, estimate, factors);
    }

    Period with(@Nullable ReferenceFit newReference, Pool newPool, @Nullable Conductance newEstimate) {
        return new Period(start, checked, probes, newReference, origin, newPool, newEstimate, factors);
    }
}
