package io.wallflux.thermal.simulation;

import java.util.SplittableRandom;

/** Independent randomness from one seed, so that a wall, its weather and its noise may share that seed. */
final class Seeds {
    static final int WEATHER = 1;
    static final int NOISE = 2;
    static final int CLIMATE = 3;
    static final int MINUTES = 4;
    static final int SURROUNDINGS = 5;
    static final int CALIBRATION = 6;
    static final int BUILD = 100;

    private Seeds() {}

    static SplittableRandom stream(long seed, int purpose) {
        return new SplittableRandom(hash(seed, purpose));
    }

    /** A number with mean 0 and variance 1 that depends only on the arguments: a sum of four uniform ones. */
    static double draw(long seed, long index) {
        long bits = hash(seed, index);
        long sum = (bits & 0xffff) + (bits >>> 16 & 0xffff) + (bits >>> 32 & 0xffff) + (bits >>> 48);
        return (sum / 65_535.0 - 2) * Math.sqrt(3);
    }

    /** A smooth random curve of about unit variance: a cubic B-spline on random knots this many seconds apart. */
    static double smooth(long key, double seconds, double spacing) {
        double position = seconds / spacing;
        long knot = (long) Math.floor(position);
        double f = position - knot;
        double g = 1 - f;
        double sum = g * g * g * draw(key, knot - 1)
                + (4 - 3 * f * f * (1 + g)) * draw(key, knot)
                + (4 - 3 * g * g * (1 + f)) * draw(key, knot + 1)
                + f * f * f * draw(key, knot + 2);
        return sum / 6 / Math.sqrt(151.0 / 315);
    }

    private static long hash(long seed, long index) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + index).nextLong();
    }
}
