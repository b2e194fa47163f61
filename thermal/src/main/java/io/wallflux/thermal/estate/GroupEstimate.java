package io.wallflux.thermal.estate;

import static io.wallflux.thermal.numerics.Vectors.square;

import io.wallflux.thermal.estate.PooledWalls.Member;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.posterior.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * What walls that are built alike say together, by partial pooling of log U. It changes no wall's own estimate. With
 * under two measured walls, the three estimates are unknown.
 *
 * @param measuredWalls those that have a U, odd ones included
 * @param typical the median U of all such walls, W/m²K
 * @param spread the standard deviation of their true log U, which is about a fraction of U
 * @param unmeasured the U to expect of one more, W/m²K
 * @param oddOnesOut the oddest first; usually none. They are left out of the three estimates
 */
public record GroupEstimate(
        int measuredWalls, Estimate typical, Estimate spread, Estimate unmeasured, List<OddWall> oddOnesOut) {
    /** How often a sound group may have a wall named, which sends someone to look at it. */
    private static final double FALSE_NAMING = 0.02;

    /** Robust deviations from the median, beyond which a wall is tested. The test itself is stricter. */
    private static final double SUSPECT = 2.5;

    /**
     * A wall that the others do not explain.
     *
     * @param ratio its U over the typical one
     */
    public record OddWall(String wall, double ratio) {}

    /** The work is linear in their number. */
    public static GroupEstimate of(Collection<EstateWall> walls) {
        List<Member> members = new ArrayList<>();
        for (EstateWall wall : walls) {
            MeasuredU u = wall.u();
            if (u != null) {
                members.add(new Member(wall, u, Math.log(u.value())));
            }
        }
        if (members.size() < 2) {
            return new GroupEstimate(members.size(), Estimate.UNKNOWN, Estimate.UNKNOWN, Estimate.UNKNOWN, List.of());
        }
        // Suspects are held against the walls that are not, so that none widens the spread by which it or another is
        // judged. Those that pass go back among them, since the rest are too alike without them.
        List<Member> odd = suspects(members);
        while (true) {
            PooledWalls sound = new PooledWalls(without(members, odd));
            // Any of the walls might have been the one, hence Bonferroni's correction.
            List<Member> failed = odd.stream()
                    .takeWhile(suspect -> sound.tail(suspect) * members.size() < FALSE_NAMING)
                    .toList();
            if (failed.size() == odd.size()) {
                return of(members, sound, odd);
            }
            odd = failed;
        }
    }

    private static GroupEstimate of(List<Member> members, PooledWalls sound, List<Member> odd) {
        return new GroupEstimate(
                members.size(),
                sound.typical(),
                sound.spread(),
                sound.unmeasured(),
                odd.stream()
                        .map(member ->
                                new OddWall(member.wall().id(), member.u().value() / sound.typicalU()))
                        .toList());
    }

    /** The farthest from the median first: one of three walls or more, and at most a quarter of them. */
    private static List<Member> suspects(List<Member> members) {
        if (members.size() < 3) {
            return List.of();
        }
        double[] logs = members.stream().mapToDouble(Member::logU).toArray();
        double median = new Median().evaluate(logs);
        double scatter = square(Statistics.robustRms(
                Arrays.stream(logs).map(log -> log - median).toArray()));
        ToDoubleFunction<Member> deviations = member -> Math.abs(member.logU() - median)
                / Math.sqrt(Math.max(scatter, member.u().totalVariance()));
        return members.stream()
                .filter(member -> deviations.applyAsDouble(member) > SUSPECT)
                .sorted(Comparator.comparingDouble(deviations).reversed())
                .limit(Math.max(1, members.size() / 4))
                .toList();
    }

    private static List<Member> without(List<Member> members, List<Member> some) {
        Set<String> ids = some.stream().map(member -> member.wall().id()).collect(Collectors.toSet());
        return members.stream()
                .filter(member -> !ids.contains(member.wall().id()))
                .toList();
    }
}
