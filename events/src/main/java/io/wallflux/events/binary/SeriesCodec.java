package io.wallflux.events.binary;

/**
 * Series of doubles, bit for bit. Sensors report decimals, and means of decimals miss a decimal by a few units in the
 * last place, so such a series is written as steps between scaled integers, with those units where needed: one to
 * three bytes a value. Any other series is written as steps between bit patterns, in groups that share a width.
 */
final class SeriesCodec {
    private static final double[] SCALES = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7};
    private static final int PATTERNS = 0xFF;
    private static final int GROUP = 8;
    /** These three decide only the size of the bytes, never a value. A correction within the second takes 2 bytes. */
    private static final int MOST_SAMPLED = 16;

    private static final long LARGEST_ULP_ERROR = 1 << 12;
    private static final double LARGEST_DECIMAL = 1e9;
    private static final long NAN = Double.doubleToRawLongBits(Double.NaN);

    private static final int EXACT = 0;
    private static final int CORRECTED = 1;
    private static final int MISSING = 2;

    private SeriesCodec() {}

    static void write(MessageWriter out, double[] values) {
        int digits = digits(values);
        out.unsignedByte(digits);
        if (digits == PATTERNS) {
            writePatterns(out, values);
        } else {
            writeDecimals(out, values, SCALES[digits]);
        }
    }

    static double[] read(MessageReader in, int count) {
        double[] values = new double[count];
        int digits = in.unsignedByte();
        if (digits == PATTERNS) {
            readPatterns(in, values);
        } else {
            readDecimals(in, values, SCALES[digits]);
        }
        return values;
    }

    /** The fewest decimal places that suit a sample, provided that they suit three in four of all the values. */
    private static int digits(double[] values) {
        int digits = 0;
        for (int i = 0; i < values.length; i += 1 + values.length / MOST_SAMPLED) {
            int own = digits;
            while (own < SCALES.length && !isNearlyDecimal(values[i], SCALES[own])) {
                own++;
            }
            digits = own < SCALES.length ? own : digits;
        }
        int far = 0;
        for (double value : values) {
            if (!isNearlyDecimal(value, SCALES[digits]) && ++far > values.length / 4) {
                return PATTERNS;
            }
        }
        return digits;
    }

    private static boolean isNearlyDecimal(double value, double scale) {
        long ulpError = ulpError(value, scaled(value, scale), scale);
        return Double.isNaN(value) || (ulpError > -LARGEST_ULP_ERROR && ulpError < LARGEST_ULP_ERROR);
    }

    private static long scaled(double value, double scale) {
        return Math.abs(value) < LARGEST_DECIMAL ? (long) Math.rint(value * scale) : 0;
    }

    private static long ulpError(double value, long scaled, double scale) {
        return Double.doubleToRawLongBits(value) - Double.doubleToRawLongBits((double) scaled / scale);
    }

    private static void writeDecimals(MessageWriter out, double[] values, double scale) {
        long previous = 0;
        for (double value : values) {
            if (Double.isNaN(value)) {
                out.unsigned(MISSING);
                continue;
            }
            long scaled = scaled(value, scale);
            long ulpError = ulpError(value, scaled, scale);
            out.unsigned((MessageWriter.zigzag(scaled - previous) << 2) | (ulpError == 0 ? EXACT : CORRECTED));
            if (ulpError != 0) {
                out.signed(ulpError);
            }
            previous = scaled;
        }
    }

    private static void readDecimals(MessageReader in, double[] values, double scale) {
        long scaled = 0;
        for (int i = 0; i < values.length; i++) {
            long code = in.unsigned();
            scaled += MessageReader.unzigzag(code >>> 2);
            double decimal = (double) scaled / scale;
            values[i] = switch ((int) code & 3) {
                case EXACT -> decimal;
                case CORRECTED -> Double.longBitsToDouble(Double.doubleToRawLongBits(decimal) + in.signed());
                default -> Double.NaN;
            };
        }
    }

    private static void writePatterns(MessageWriter out, double[] values) {
        long[] steps = new long[GROUP];
        long previous = NAN;
        for (int first = 0; first < values.length; first += GROUP) {
            int count = Math.min(GROUP, values.length - first);
            long all = 0;
            for (int i = 0; i < count; i++) {
                long bits = Double.doubleToRawLongBits(values[first + i]);
                steps[i] = MessageWriter.zigzag(bits - previous);
                all |= steps[i];
                previous = bits;
            }
            int width = Long.BYTES - Long.numberOfLeadingZeros(all) / Byte.SIZE;
            out.unsignedByte(width);
            for (int i = 0; i < count; i++) {
                out.fixed(steps[i], width);
            }
        }
    }

    private static void readPatterns(MessageReader in, double[] values) {
        long bits = NAN;
        int width = 0;
        for (int i = 0; i < values.length; i++) {
            if (i % GROUP == 0) {
                width = in.unsignedByte();
            }
            bits += MessageReader.unzigzag(in.fixed(width));
            values[i] = Double.longBitsToDouble(bits);
        }
    }
}
