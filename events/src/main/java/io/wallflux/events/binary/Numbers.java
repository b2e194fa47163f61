package io.wallflux.events.binary;

/**
 * Series of doubles, bit for bit. Sensors report decimals, and means of decimals miss a decimal by a few units in the
 * last place, so such a series is written as steps between scaled integers, with those units where needed: one to
 * three bytes a value. Any other series is written as steps between bit patterns, in groups that share a width.
 */
final class Numbers {
    private static final double[] SCALES = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7};
    private static final int PATTERNS = 0xFF;
    private static final int GROUP = 8;
    private static final int MOST_SAMPLED = 16;
    private static final long NEAR = 1 << 12;
    private static final double LARGEST_DECIMAL = 1e9;
    private static final long NAN = Double.doubleToRawLongBits(Double.NaN);

    private static final int EXACT = 0;
    private static final int CORRECTED = 1;
    private static final int MISSING = 2;

    private Numbers() {}

    static void write(Sink sink, double[] values) {
        int digits = digits(values);
        sink.octet(digits);
        if (digits == PATTERNS) {
            writePatterns(sink, values);
        } else {
            writeDecimals(sink, values, SCALES[digits]);
        }
    }

    static double[] read(Source source, int count) {
        double[] values = new double[count];
        int digits = source.octet();
        if (digits == PATTERNS) {
            readPatterns(source, values);
        } else {
            readDecimals(source, values, SCALES[digits]);
        }
        return values;
    }

    /** The fewest decimal places that suit a sample, provided that they suit three in four of all the values. */
    private static int digits(double[] values) {
        int digits = 0;
        for (int i = 0; i < values.length; i += 1 + values.length / MOST_SAMPLED) {
            int own = digits;
            while (own < SCALES.length && !isNear(values[i], SCALES[own])) {
                own++;
            }
            digits = own < SCALES.length ? own : digits;
        }
        int far = 0;
        for (double value : values) {
            if (!isNear(value, SCALES[digits]) && ++far > values.length / 4) {
                return PATTERNS;
            }
        }
        return digits;
    }

    private static boolean isNear(double value, double scale) {
        long miss = miss(value, scaled(value, scale), scale);
        return Double.isNaN(value) || (miss > -NEAR && miss < NEAR);
    }

    private static long scaled(double value, double scale) {
        return Math.abs(value) < LARGEST_DECIMAL ? (long) Math.rint(value * scale) : 0;
    }

    private static long miss(double value, long scaled, double scale) {
        return Double.doubleToRawLongBits(value) - Double.doubleToRawLongBits((double) scaled / scale);
    }

    private static void writeDecimals(Sink sink, double[] values, double scale) {
        long previous = 0;
        for (double value : values) {
            if (Double.isNaN(value)) {
                sink.unsigned(MISSING);
                continue;
            }
            long scaled = scaled(value, scale);
            long miss = miss(value, scaled, scale);
            sink.unsigned((Sink.zigzag(scaled - previous) << 2) | (miss == 0 ? EXACT : CORRECTED));
            if (miss != 0) {
                sink.signed(miss);
            }
            previous = scaled;
        }
    }

    private static void readDecimals(Source source, double[] values, double scale) {
        long scaled = 0;
        for (int i = 0; i < values.length; i++) {
            long code = source.unsigned();
            scaled += Source.unzigzag(code >>> 2);
            double decimal = (double) scaled / scale;
            values[i] = switch ((int) code & 3) {
                case EXACT -> decimal;
                case CORRECTED -> Double.longBitsToDouble(Double.doubleToRawLongBits(decimal) + source.signed());
                default -> Double.NaN;
            };
        }
    }

    private static void writePatterns(Sink sink, double[] values) {
        long[] steps = new long[GROUP];
        long previous = NAN;
        for (int first = 0; first < values.length; first += GROUP) {
            int count = Math.min(GROUP, values.length - first);
            long all = 0;
            for (int i = 0; i < count; i++) {
                long bits = Double.doubleToRawLongBits(values[first + i]);
                steps[i] = Sink.zigzag(bits - previous);
                all |= steps[i];
                previous = bits;
            }
            int width = Long.BYTES - Long.numberOfLeadingZeros(all) / Byte.SIZE;
            sink.octet(width);
            for (int i = 0; i < count; i++) {
                sink.fixed(steps[i], width);
            }
        }
    }

    private static void readPatterns(Source source, double[] values) {
        long bits = NAN;
        int width = 0;
        for (int i = 0; i < values.length; i++) {
            if (i % GROUP == 0) {
                width = source.octet();
            }
            bits += Source.unzigzag(source.fixed(width));
            values[i] = Double.longBitsToDouble(bits);
        }
    }
}
